import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pathOf, uriOf } from "../../src/service/editor/uris.js";
import { connect, DEPENDENCIES } from "./client.js";

const cases = Array.from({ length: 17 }, (_, index) => `#[case(${index})]`).join("\n");

test.each([
  "parse::case_17",
  "tests::parse::case_17",
  "test tests::parse::case_17 ... FAILED",
  "---- tests::parse::case_17 stdout ----",
  "thread 'tests::parse::case_17' panicked at src/tests.rs:1:1:",
  "        FAIL [   0.004s] (1/1) demo tests::parse::case_17",
])("%j leads to its case", async (query) => {
  const client = await connect(
    `mod tests;\n//- src/tests.rs\n#[rstest::rstest]\n${cases}\nfn parse(#[case] n: u8) {}\n${DEPENDENCIES}`,
  );
  expect(await client.request("workspace/symbol", { query })).toMatchObject([
    {
      name: "tests::parse::case_17",
      location: { uri: client.uri("src/tests.rs"), range: { start: { line: 17 } } },
    },
  ]);
});

test("the best match comes first, and a byte-order mark on the disk takes no column", async () => {
  const client = await connect("\ufeff#[test] fn a_b() {} mod a { #[test] fn b() {} } #[test] fn b() {}\n");
  const symbols = await client.request("workspace/symbol", { query: "B" });
  expect(symbols.map(({ name }) => name)).toEqual(["b", "a::b", "a_b"]);
  expect(symbols[2].location.range.start).toEqual({ line: 0, character: 11 });
});

test("several folders are searched, as they come and go, also below their tops", async () => {
  const pkg = (folder, name) =>
    `//- ${folder}/Cargo.toml\n[package]\nname = "${name}"\n//- ${folder}/src/lib.rs\n#[test] fn ${name}() {}\n`;
  const client = await connect(pkg("one", "first") + pkg("two/backend", "second") + pkg("three", "third"), {
    folders: ["one", "two"],
    capabilities: { workspace: { workspaceFolders: true } },
  });
  rmSync(join(client.root, "Cargo.toml"));
  const names = async () => (await client.request("workspace/symbol", { query: "" })).map(({ name }) => name);
  expect(await names()).toEqual(["first", "second"]);
  const folder = (name) => [{ name, uri: client.uri(name) }];
  await client.notify("workspace/didChangeWorkspaceFolders", {
    event: { added: folder("three"), removed: folder("one") },
  });
  expect(await names()).toEqual(["second", "third"]);
});

test.each([
  ["file:///c%3A/My%20Code/lib.rs", "C:/My Code/lib.rs"],
  ["file:///C:/code/lib.rs", "C:/code/lib.rs"],
  ["file://server/share/lib.rs", "//server/share/lib.rs"],
  ["file:///home/%C3%A9%23/lib.rs", "/home/é#/lib.rs"],
])("%s is the path %s", (uri, path) => {
  expect(pathOf(uri)).toBe(path);
  expect(pathOf(uriOf(path))).toBe(path);
});
