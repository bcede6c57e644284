import { expect, test } from "vitest";
import { commandLine, connect } from "./client.js";

const SOURCE = `#[cfg(feature = "slow")] #[test] fn soaks() {}
#[cfg(target_os = "haiku")] #[test] fn elsewhere() {}
/// \`\`\`
/// \`\`\`
pub fn add() {}
/// \`\`\`
/// \`\`\`
pub fn add_all() {}
//- Cargo.toml
[features]
slow = []
`;

const naming = (...commands) => ({ capabilities: { experimental: { commands: { commands } } } });

test("a test behind a feature has a lens that turns it on, and one for another platform only says so", async () => {
  const client = await connect(SOURCE);
  const [soaks, elsewhere] = await client.ask("textDocument/codeLens", "src/lib.rs");
  expect(soaks.command.title).toContain("needs --features slow");
  expect(commandLine(soaks.command.arguments[0])).toContain("--features slow --lib -- soaks --exact");
  expect(elsewhere.command).toEqual({ title: 'test (only under cfg(target_os = "haiku"))', command: "" });
  expect(await client.hover("#[test]")).toContain("--features slow");
});

test("the explorer gets gated tests and doctests only if it asks", async () => {
  const client = await connect(SOURCE);
  const rows = async (query) =>
    (await client.request("everycase/tests", query)).targets.flatMap(({ tests }) =>
      tests.map(({ name, needs }) => [name, needs?.canRun]),
    );
  expect(await rows({})).toEqual([]);
  expect(await rows({ gated: true, doctests: true })).toEqual([
    ["elsewhere", false],
    ["soaks", true],
    ["src/lib.rs - add (line 3)", undefined],
    ["src/lib.rs - add_all (line 6)", undefined],
  ]);
});

test("a doctest's filters pick it and no other", async () => {
  const client = await connect(SOURCE);
  const [{ args, doctests }] = await client.ask("experimental/runnables", "src/lib.rs", {
    position: { line: 2, character: 0 },
  });
  const words = args.executableArgs.filter((word) => !["--nocapture", "--include-ignored"].includes(word));
  const skips = words.filter((_, index) => words[index - 1] === "--skip");
  const filters = words.filter((word, index) => word !== "--skip" && words[index - 1] !== "--skip");
  const runs = (name) =>
    filters.some((each) => name.includes(each)) && !skips.some((each) => name.includes(each));
  expect(words.join("")).not.toContain(" ");
  expect(["src/lib.rs - add (line 3)", "src/lib.rs - add_all (line 6)"].filter(runs)).toEqual(doctests);
  expect(doctests).toEqual(["src/lib.rs - add (line 3)"]);
});

test("rust-analyzer's features count where ours are not set", async () => {
  const answers = {
    "workspace/configuration": ({ items }) =>
      items.map(({ section }) => (section === "everycase" ? {} : { cargo: { features: "all" } })),
  };
  const client = await connect(SOURCE, { capabilities: { workspace: { configuration: true } }, answers });
  const [{ command }] = await client.ask("textDocument/codeLens", "src/lib.rs");
  expect(command.title).toMatch(/Run test$/);
});

test("a client that names rust-analyzer's debug command gets it, with the variables and arguments of the settings", async () => {
  const settings = { env: { LOG: "1" }, cargoArgs: ["--locked"], testArgs: ["--test-threads=1"] };
  const client = await connect("#[test] fn one() {}", { ...naming("rust-analyzer.debugSingle"), settings });
  const [, { command }] = await client.ask("textDocument/codeLens", "src/lib.rs");
  expect(command).toMatchObject({
    title: "Debug",
    command: "rust-analyzer.debugSingle",
    arguments: [{ args: { environment: { LOG: "1" } } }],
  });
  expect(commandLine(command.arguments[0])).toMatch(/--locked -- one .*--test-threads=1$/);
});

test("beside rust-analyzer, only the cases that it does not mark have a lens", async () => {
  const source = `#[rstest::rstest]\n#[case(1)]\nfn f(#[case] n: u8) {}\n#[test_casing::test_casing(1, [1])]\nfn g(n: u8) {}
//- Cargo.toml\n[dev-dependencies]\nrstest = "0.26"\ntest-casing = "0.2"\n`;
  expect(await (await connect(source, { settings: { lenses: "complement" } })).lenses()).toEqual([
    "2 Run case_1",
  ]);
  expect(await (await connect(source, { settings: { lenses: "off" } })).lenses()).toEqual([]);
});

test("a gap that a build would close has a quick fix, and the server builds nothing before it is taken", async () => {
  const client = await connect(
    `#[cfg(probed)] #[test] fn f() {}\n//- build.rs\nfn main() { println!("cargo::rustc-cfg=probed") }\n`,
  );
  const start = await client.position("src/lib.rs", "probed");
  const context = { diagnostics: [], only: ["quickfix"] };
  const fixes = await client.ask("textDocument/codeAction", "src/lib.rs", {
    range: { start, end: start },
    context,
  });
  expect(fixes.map(({ command }) => command?.command)).toEqual(["everycase.allowBuilds"]);
  expect(client.sent("window/workDoneProgress/create")).toEqual([]);
});

test("the expansion of a document says where each of its lines has gone", async () => {
  const client = await connect(
    "macro_rules! m { () => { #[test] fn a() {} #[test] fn b() {} } }\nm!();\nfn after() {}\n",
  );
  const { text, lineMap } = await client.ask("everycase/expand", "src/lib.rs");
  expect(lineMap.slice(1, 3).map((line) => text.split("\n")[line])).toEqual(["#[test]", "fn after() {}"]);
});
