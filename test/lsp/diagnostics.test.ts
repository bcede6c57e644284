import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { connect, DEPENDENCIES, eventually } from "./client.js";

const codes = (client, name) =>
  client.diagnostics(name)?.map(({ code, severity, range }) => `${range.start.line + 1} ${code} ${severity}`);

test("a finding comes as the user types, and its quick fix takes it away", async () => {
  const client = await connect(`fn sound() {}\n${DEPENDENCIES}`);
  const text = "/* é🦀 */ #[test]\r\n#[test]\r\nfn twice() {}\r\n";
  await client.edit("src/lib.rs", text);
  await eventually(() =>
    expect(client.diagnostics()).toMatchObject([{ code: "duplicate-test", source: "everycase" }]),
  );
  const [{ range }] = client.diagnostics();
  const context = { diagnostics: client.diagnostics(), only: ["quickfix"] };
  const [fix, ...others] = await client.ask("textDocument/codeAction", "src/lib.rs", { range, context });
  expect(others).toEqual([]);
  const fixed = TextDocument.applyEdits(
    TextDocument.create("", "", 0, text),
    fix.edit.changes[client.uri("src/lib.rs")],
  );
  expect(fixed).toBe("/* é🦀 */ #[test]\r\nfn twice() {}\r\n");
  await client.edit("src/lib.rs", fixed);
  await eventually(() => expect(client.diagnostics()).toEqual([]));
});

test("a gap is a hint, a refusal an error, and both go when the file is closed", async () => {
  const client = await connect(`#[cfg(test)]\n#[mystery::test]\nfn a() {}\n#[test]\nfn b(x: u8) {}\n`);
  await client.edit("src/lib.rs");
  await eventually(() => expect(codes(client)).toEqual(["5 macro-error 1", "2 unknown-attribute 4"]));
  await client.notify("textDocument/didClose", { textDocument: { uri: client.uri("src/lib.rs") } });
  await eventually(() => expect(client.diagnostics()).toEqual([]));
});

test("a file that no target reaches is reported, open or not, until it is declared", async () => {
  const client = await connect("fn f() {}\n//- src/lost.rs\n#[test]\nfn lost() {}\n");
  await client.edit("src/lib.rs");
  await eventually(() => expect(codes(client, "src/lost.rs")).toEqual(["2 unreachable-test-file 1"]));
  await client.edit("src/lib.rs", "mod lost;\n");
  await eventually(() => expect(client.diagnostics("src/lost.rs")).toEqual([]));
  expect(client.sent("everycase/testsChanged").length).toBeGreaterThanOrEqual(2);
});

test("a file under a false cfg is checked too", async () => {
  const client = await connect(
    '#[cfg(feature = "x")] mod off;\n//- src/off.rs\n#[test]\n#[test]\nfn f() {}\n//- Cargo.toml\n[features]\nx = []\n',
  );
  await client.edit("src/off.rs");
  await eventually(() =>
    expect(client.diagnostics("src/off.rs")).toMatchObject([{ code: "duplicate-test" }]),
  );
});

test("a broken manifest is named, and a file event brings the tests back", async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const client = await connect("#[test] fn f() {}\n//- Cargo.toml\n[package]\nname = \n", { capabilities });
  expect(await client.hover("#[test]")).toBeUndefined();
  await eventually(() => expect(client.diagnostics()?.[0].message).toContain("Cargo.toml:2"));
  expect((await client.request("everycase/tests", {})).errors).toEqual([
    expect.stringContaining("Cargo.toml:2"),
  ]);
  expect(client.sent("client/registerCapability")[0].registrations[0].method).toBe(
    "workspace/didChangeWatchedFiles",
  );
  writeFileSync(join(client.root, "Cargo.toml"), '[package]\nname = "mended"\n');
  await client.notify("workspace/didChangeWatchedFiles", {
    changes: [{ uri: client.uri("Cargo.toml"), type: 2 }],
  });
  await eventually(() => expect(client.diagnostics()).toEqual([]));
  expect(await client.commandLines("f()")).toEqual([expect.stringContaining("--package mended")]);
});

test("a dead filter in a workflow is reported once, however many packages are open", async () => {
  const member = (name) =>
    `//- ${name}/Cargo.toml\n[package]\nname = "${name}"\n//- ${name}/src/lib.rs\n#[test] fn f() {}\n`;
  const workflow = ".github/workflows/ci.yml";
  const steps =
    "on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n      - run: cargo test gone\n";
  const client = await connect(
    `//- Cargo.toml\n[workspace]\nmembers = ["a", "b"]\n${member("a")}${member("b")}//- ${workflow}\n${steps}`,
  );
  for (const name of ["a", "b"]) await client.edit(`${name}/src/lib.rs`);
  await eventually(() => expect(codes(client, workflow)).toEqual(["6 filter-matches-nothing 1"]));
});
