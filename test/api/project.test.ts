import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as inBrowser from "../../src/browser.js";
import * as library from "../../src/index.js";
import { onDisk } from "../support/cli.js";
import { fixture } from "../support/fixture.js";

const namesOf = ({ targets }) => targets.flatMap(({ tests }) => tests.map(({ name }) => name));

test("an open project follows edits, new files and deleted files", async () => {
  const cwd = onDisk("mod a;\n//- src/a.rs\n#[test] fn one() {}\n");
  const project = await library.openProject({ cwd, env: {} });
  const before = await project.list();
  writeFileSync(join(cwd, "src/a.rs"), "#[test] fn two() { edited() }\n");
  expect(await project.changedFiles()).toEqual([expect.stringMatching(/src\/a\.rs$/)]);
  expect(await project.diff(before)).toMatchObject({
    added: [{ name: "a::two" }],
    removed: [{ name: "a::one" }],
  });
  mkdirSync(join(cwd, "tests"));
  writeFileSync(join(cwd, "tests/t.rs"), "#[test] fn three() {}\n");
  expect(namesOf(await project.list())).toEqual(["a::two", "three"]);
  rmSync(join(cwd, "src/a.rs"));
  expect((await project.list()).targets[0].gaps).toMatchObject([{ reason: "missing-file" }]);
});

test("an unsaved text hides its file until it is taken back", async () => {
  const project = await library.openProject(fixture("#[test] fn saved() {}"));
  project.setText("src/lib.rs", "#[test] fn unsaved() {}");
  expect(namesOf(await project.list())).toEqual(["unsaved"]);
  project.setText("src/lib.rs", undefined);
  expect(namesOf(await project.list())).toEqual(["saved"]);
});

test("nextest's selection leaves out ignored tests", async () => {
  const listing = await library.listForNextest(fixture("#[test] fn a() {}\n#[test] #[ignore] fn b() {}"));
  const { a, b } = listing["rust-suites"].demo.testcases;
  expect([a, b].map((each) => each["filter-match"].status)).toEqual(["matches", "mismatch"]);
});

test("each export is there on purpose", () => {
  const shared =
    "EverycaseError check diff expand formatListing list listForNextest macros openProject testsAt".split(
      " ",
    );
  expect(Object.keys(library).sort()).toEqual([...shared, "verify"]);
  expect(Object.keys(inBrowser).sort()).toEqual([...shared, "loadParser", "memoryFiles"].sort());
});

test("in a browser, `build` is refused", async () => {
  await expect(inBrowser.list({ ...fixture(""), build: true })).rejects.toThrow("nothing can be built here");
});

test("`verify` says so if there is no cargo", async () => {
  const options = { cwd: onDisk("#[test] fn a() {}"), env: { PATH: "", CARGO_HOME: "/nowhere" } };
  await expect(library.verify(options)).rejects.toThrow(/cargo/);
});
