import { expect, test } from "vitest";
import { commandLine, connect, DEPENDENCIES, eventually } from "./client.js";

const CASES = `#[rstest::rstest]
#[case(1)]
#[ignore]
#[case::slow(2)]
fn parse(#[case] number: u8) {}

#[rstest::rstest]
fn pairs(#[values(1, 2)] a: u8, #[values(3)] b: u8) {}

#[test]
fn plain() {}
${DEPENDENCIES}`;

const naming = (...commands) => ({ capabilities: { experimental: { commands: { commands } } } });

test("each case has a lens on its own line, and so has each function", async () => {
  expect(await (await connect(CASES)).lenses()).toMatchInlineSnapshot(`
    [
      "2 Run case_1",
      "4 Run case_2_slow",
      "5 Run all 2 tests",
      "8 Run all 2 tests",
      "8 Run a_1_1",
      "8 Run a_2_2",
      "8 Run b_1_3 (2 tests)",
      "11 Run test",
      "1 Run all 5 tests in this file",
    ]
  `);
});

test("cases without a place of their own are offered where they come from", async () => {
  const source = `const CASES: [u8; 2] = [1, 2];\n#[test_casing::test_casing(2, CASES)]\nfn f(n: u8) {}\n${DEPENDENCIES}`;
  expect(await (await connect(source)).lenses()).toEqual([
    "2 Run 2 tests",
    "2 Run case_0",
    "2 Run case_1",
    "3 Run all 2 tests",
  ]);
});

test("a case runs alone, even an ignored one, and a function names all its tests", async () => {
  const client = await connect(CASES);
  expect(await client.commandLines("slow")).toEqual([
    "test --package demo --lib -- parse::case_2_slow --exact --nocapture --include-ignored",
    "test --package demo --lib -- parse::case_1 parse::case_2_slow --exact",
    "test --package demo --lib -- parse::case_1 parse::case_2_slow pairs::a_1_1::b_1_3 pairs::a_2_2::b_1_3 plain --exact",
  ]);
});

test("a runnable has the shape of rust-analyzer's", async () => {
  const client = await connect(CASES);
  const position = await client.position("src/lib.rs", "plain");
  expect(await client.ask("experimental/runnables", "src/lib.rs", { position })).toEqual([
    {
      label: "test plain",
      kind: "cargo",
      location: {
        targetUri: client.uri("src/lib.rs"),
        targetRange: { start: { line: 9, character: 0 }, end: { line: 10, character: 13 } },
        targetSelectionRange: { start: position, end: { line: 10, character: 8 } },
      },
      args: {
        cwd: client.root,
        workspaceRoot: client.root,
        cargoArgs: ["test", "--package", "demo", "--lib"],
        executableArgs: ["plain", "--exact", "--nocapture", "--include-ignored"],
      },
    },
    expect.objectContaining({ label: "test * (5 tests)" }),
  ]);
  expect(await client.ask("experimental/runnables", "src/lib.rs")).toHaveLength(9);
});

test.each([
  [[], "everycase.run"],
  [["rust-analyzer.runSingle"], "rust-analyzer.runSingle"],
  [["rust-analyzer.runSingle", "everycase.run"], "everycase.run"],
])("a client that handles %j is given %s", async (commands, expected) => {
  const client = await connect(CASES, naming(...commands));
  const [{ command }] = await client.ask("textDocument/codeLens", "src/lib.rs");
  expect(command).toMatchObject({ command: expected, arguments: [{ label: "test parse::case_1" }] });
});

test("code actions offer the cases of the line, then the function, and then the file", async () => {
  const client = await connect(CASES);
  const titles = async (piece, only) => {
    const start = await client.position("src/lib.rs", piece);
    const params = { range: { start, end: start }, context: { diagnostics: [], only } };
    return (await client.ask("textDocument/codeAction", "src/lib.rs", params)).map(({ title }) => title);
  };
  expect(await titles("slow")).toEqual([
    "Run case_2_slow",
    "Run all 2 tests",
    "Run all 5 tests in this file",
  ]);
  expect(await titles("2)] a")).toEqual(["Run a_2_2", "Run all 2 tests", "Run all 5 tests in this file"]);
  expect(await titles("pairs")).toEqual([
    "Run a_1_1",
    "Run a_2_2",
    "Run b_1_3 (2 tests)",
    "Run all 2 tests",
    "Run all 5 tests in this file",
  ]);
  expect(await titles("slow", ["source.organizeImports"])).toEqual([]);
});

const WORKSPACE = `//- Cargo.toml
[workspace]
members = ["a", "b"]
resolver = "2"
//- a/Cargo.toml
[package]
name = "a"
edition = "2021"
[features]
extra = []
db = []
[[test]]
name = "with-db"
path = "tests/db.rs"
required-features = ["db"]
//- a/src/lib.rs
#[cfg(feature = "extra")] #[test] fn extra() {}
//- a/tests/db.rs
#![cfg(feature = "db")]
#[test] fn stores() {}
//- b/Cargo.toml
[package]
name = "b"
edition = "2021"
//- b/src/main.rs
mod inner;
//- b/src/inner.rs
#[test] fn deep() {}
`;

test("a command has its target's required features, and of the settings' those that its package has", async () => {
  const client = await connect(WORKSPACE, { settings: { features: ["extra"], runner: "nextest" } });
  const heads = async (piece, name) =>
    (await client.commandLines(piece, name)).map((line) => line.split(" --exact")[0]);
  const nextest = "nextest run --ignore-default-filter";
  expect(await heads("stores", "a/tests/db.rs")).toEqual([
    `${nextest} --package a --features extra --features db --test with-db -- stores`,
  ]);
  expect(await heads("deep", "b/src/inner.rs")).toEqual([`${nextest} --package b --bin b -- inner::deep`]);
});

test.each([
  ["", "test --lib"],
  ['[workspace]\ndefault-members = ["."]\n', "test --package demo@0.1.0 --lib"],
])("a package that depends on a namesake is not named ambiguously", async (workspace, head) => {
  const manifest = `[package]\nname = "demo"\nversion = "0.1.0"\n[dev-dependencies]\nold = { package = "demo", version = "0.0.1" }\n`;
  const client = await connect(`#[test] fn f() {}\n//- Cargo.toml\n${manifest}${workspace}`);
  expect((await client.commandLines("f()"))[0].split(" -- ")[0]).toBe(head);
});

test("settings are asked for, and asked for again when they change", async () => {
  let settings = {};
  const client = await connect(WORKSPACE, {
    capabilities: { workspace: { configuration: true, codeLens: { refreshSupport: true } } },
    answers: { "workspace/configuration": () => [settings] },
  });
  expect(await client.lenses("a/src/lib.rs")).toEqual(["1 Run test (needs --features extra)"]);
  settings = { features: ["a/extra"], runner: "make", allFeature: true };
  await client.notify("workspace/didChangeConfiguration", { settings: null });
  expect(await client.lenses("a/src/lib.rs")).toEqual(["1 Run test"]);
  expect(client.sent("window/showMessage").map(({ message }) => message)).toMatchInlineSnapshot(`
    [
      "everycase: the setting \`runner\` must be "cargo" or "nextest"",
      "everycase: there is no setting \`allFeature\`; did you mean \`allFeatures\`?",
    ]
  `);
  await eventually(() => expect(client.sent("workspace/codeLens/refresh")).not.toEqual([]));
});

test("the explorer gets every target with tests, and commands for any of them", async () => {
  const client = await connect(WORKSPACE);
  const { targets, errors } = await client.request("everycase/tests", {});
  expect(errors).toEqual([]);
  expect(targets.map(({ kind, name, tests }) => [kind, name, tests.map((each) => each.name)])).toEqual([
    ["test", "with-db", ["stores"]],
    ["bin", "b", ["inner::deep"]],
  ]);
  const lines = async (params) =>
    (await client.request("everycase/runnablesFor", { target: targets[0].id, ...params })).map(commandLine);
  const head = "test --package a --features db --test with-db --";
  expect(await lines({})).toEqual([head]);
  expect(await lines({ tests: ["stores"] })).toEqual([`${head} stores --exact --include-ignored`]);
  expect(await lines({ tests: [] })).toEqual([]);
  await expect(lines({ tests: ["--list"] })).rejects.toThrow("`--list` is no name of a test");
  await expect(lines({ target: "gone" })).rejects.toThrow("there is no target `gone`");
});

test("a generated test leads to its function", async () => {
  const { targets } = await (await connect(CASES)).request("everycase/tests", {});
  const functions = targets[0].tests.map(
    (each) => each.function && `${each.function.name} ${each.function.location.range.start.line}`,
  );
  expect(functions).toEqual(["pairs 7", "pairs 7", "parse 4", "parse 4", undefined]);
});

test("names that overflow a command line are run in turn, and such lenses are filled in on demand", async () => {
  const values = `#[values(${Array.from({ length: 16 }, (_, index) => index)})]`;
  const source = `#[rstest::rstest]\nfn big(${values} a: u8, ${values} b: u8, ${values} c: u8) {}\n${DEPENDENCIES}`;
  const client = await connect(source, naming("rust-analyzer.runSingle"));
  const [lens] = await client.ask("textDocument/codeLens", "src/lib.rs");
  expect(lens.command).toBeUndefined();
  const { command } = await client.request("codeLens/resolve", lens);
  expect(command.command).toBe("everycase.run");
  const parts = command.arguments.map(({ args }) => args.executableArgs);
  for (const part of parts) expect(part.join(" ").length).toBeLessThan(101_000);
  expect(new Set(parts.flat().filter((word) => word.startsWith("big::"))).size).toBe(4096);
});
