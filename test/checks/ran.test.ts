import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { onDisk } from "../support/cli.js";
import { fixture } from "../support/fixture.js";
import { inProcess } from "../support/in-process.js";

const PROJECT = resolve("test/reports/project");
const OPTIONS = { cwd: PROJECT, workspace: true, env: { CARGO_HOME: "/nowhere" } };
const recorded = (...names) => check({ ...OPTIONS, ran: names.map((name) => `../samples/${name}`) });
const lost = ({ ran }) => ran.ranNowhere.map((each) => `${each.package} ${each.kind} ${each.name}`).sort();
const others = ({ findings }) => findings.filter(({ rule }) => rule !== "never-run");

const IN_NO_RUN = [
  "app lib tests::drives",
  "app lib tests::migrates",
  "app lib tests::soaks",
  "app test a_passes",
  "app test b_aborts",
  "app test c_is_never_reached",
];
const DOCTESTS_IN_NO_RUN = [
  "app doc app/src/lib.rs - one (line 13)",
  "app doc app/src/lib.rs - soak (line 24)",
];

describe("on the recorded runs", () => {
  test.each(["cargo.log", "cargo-verbose.log", "cargo-nocapture.log", "libtest-json.log"])(
    "%s",
    async (name) => {
      const report = await recorded(name);
      expect(lost(report)).toEqual([...DOCTESTS_IN_NO_RUN, ...IN_NO_RUN]);
      expect(report.ran.packages).toEqual([
        { name: "app", tests: 18, ran: 10, ranNowhere: 8, unknown: 0 },
        { name: "core-lib", tests: 5, ran: 5, ranNowhere: 0, unknown: 0 },
      ]);
      expect([report.ran.namesakes, others(report)]).toEqual([[], []]);
    },
  );

  test.each(["nextest.log", "nextest.xml"])("%s shows no doctest", async (name) => {
    const report = await recorded(name);
    expect(lost(report).filter((each) => !each.includes(" doc "))).toEqual(IN_NO_RUN);
    expect(report.ran.total).toEqual({ tests: 23, ran: 9, ranNowhere: 14, unknown: 0 });
    expect([report.ran.namesakes, others(report)]).toEqual([[], []]);
  });

  test.each([
    ["libtest.json", ["starts"]],
    ["nextest.json", ["tests::shared"]],
  ])("%s cannot tell %s apart", async (name, names) => {
    const report = await recorded(name);
    expect(lost(report).filter((each) => !each.includes(" doc "))).toEqual(IN_NO_RUN);
    expect(report.ran.namesakes.map((each) => each.name)).toEqual(names);
  });

  test("a report that tells namesakes apart settles what another left open", async () => {
    expect((await recorded("libtest.json", "nextest.xml")).ran.namesakes).toEqual([]);
  });

  test("a run of one package does not count for the namesakes in another", async () => {
    expect(lost(await recorded("cargo-slow.log"))).toEqual(
      expect.arrayContaining(["core-lib test starts", "core-lib lib tests::shared"]),
    );
  });

  test("each finding has its cause and its command", async () => {
    const { findings } = await recorded("cargo.log");
    expect(findings.map(({ message, help }) => `${message}\n  ${help}`).join("\n")).toMatchInlineSnapshot(`
      "\`app/src/lib.rs - one (line 13)\` ran nowhere: it is ignored
        run \`cargo test -p app --doc -- --ignored\`
      \`app/src/lib.rs - soak (line 24)\` ran nowhere: it needs a build that no report shows (under \`cfg(feature = "slow")\`)
        run \`cargo test -p app --doc --features slow\`
      \`tests::migrates\` ran nowhere: it is ignored
        run \`cargo test -p app --lib -- --ignored --exact tests::migrates\`
      \`tests::soaks\` ran nowhere: it needs a build that no report shows (under \`cfg(feature = "slow")\`)
        run \`cargo test -p app --lib --features slow -- --exact tests::soaks\`
      \`tests::drives\` ran nowhere: it needs a build that no report shows (on Windows, under \`cfg(windows)\`)
        run \`cargo test -p app --lib --target x86_64-pc-windows-msvc -- --exact tests::drives\`
      \`a_passes\` and 2 more ran nowhere: no report shows a run of the test target \`crash\` (under \`cfg(feature = "crash")\`)
        run \`cargo test -p app --test crash --features crash\`"
    `);
  });

  test("the reports of a folder add up", async () => {
    const report = await recorded("");
    expect(lost(report)).toEqual([DOCTESTS_IN_NO_RUN[0], "app test b_aborts", "app test c_is_never_reached"]);
    // The quiet runs do not name their tests.
    expect(report.ran.unknown.map(({ name }) => name)).toEqual(["tests::drives"]);
    expect(report.ran.otherFiles).toEqual(["../samples/cargo-list.log"]);
    expect(report.ran.reports.filter(({ truncated }) => truncated).map(({ file }) => file)).toEqual([
      "../samples/cargo-crash.log",
    ]);
  });

  test.each([
    ["cargo-list.log", /no readable report.*cargo-list.log: it shows no run/s],
    ["cargo-quiet.log", /no readable report.*does not name 4 of its 5 tests/s],
    ["nextest-failures-only.log", /no readable report.*does not name 8 of its 9 tests/s],
    ["absent.log", /absent.log: there is no such file/],
  ])("%s alone is no pass", (name, error) => expect(recorded(name)).rejects.toThrow(error));
});

function log(binary, results, { end = true, count = results.length } = {}) {
  const [root, name] = binary.split(" ");
  const lines = results.map((result) => `test ${result.includes("...") ? result : `${result} ... ok`}`);
  const summary = `test result: ok. ${count} passed; 0 failed; 0 ignored; 0 measured; 0 filtered out; finished in 0.00s`;
  const header = name
    ? `Running ${root} (target/debug/deps/${name.replace(/(\.exe)?$/, "-0123456789abcdef$1")})`
    : `Doc-tests ${root}`;
  return `${[`     ${header}`, `running ${count} tests`, ...lines, ...(end ? [summary] : [])].join("\n")}\n`;
}

const LIB = "src/lib.rs demo";
const against = (source, ...logs) =>
  check({ ...fixture(source), ran: logs.map((text, at) => ({ name: `${at}.log`, chunks: () => [text] })) });

test("a reported test that the source lacks is stale, unless a gap may hold it", async () => {
  const stale = await against("#[test] fn a() {}", log(LIB, ["a", "gone"]) + log("tests/old.rs old", ["b"]));
  expect(stale.findings.map(({ rule, file, line, message }) => [rule, `${file}:${line}`, message])).toEqual([
    ["stale-report", "0.log:2", "the report names `gone`, which is not in the library of `demo`"],
    ["stale-report", "0.log:7", "the report names `b` in `old`, but the workspace has no such target"],
  ]);
  const source =
    '#[other::cases] #[test] fn a() {}\n#[test] fn b() {}\n//- Cargo.toml\n[dev-dependencies]\nother = "1"';
  const { ran, findings } = await against(source, log(LIB, ["a_1"]));
  expect(ran.notInSource).toMatchObject([{ name: "a_1", cause: "gap" }]);
  expect(ran.total).toEqual({ tests: 2, ran: 0, ranNowhere: 1, unknown: 1 });
  expect(findings.map(({ rule }) => rule)).toEqual(["never-run"]);
});

test("a truncated report is named, and so is a file that is no report", async () => {
  const cut = log(LIB, ["a"], { end: false, count: 2 });
  const { findings } = await against("#[test] fn a() {} #[test] fn b() {}", cut, "");
  expect(findings).toMatchObject([
    { rule: "incomplete-report", file: "0.log", line: 2, message: expect.stringContaining("is truncated") },
    { rule: "incomplete-report", file: "1.log", message: expect.stringContaining("no run of tests") },
    { rule: "never-run", notes: [{ file: "0.log", message: expect.stringContaining("cut short") }] },
  ]);
});

test("a run that does not name its tests leaves those of its target unknown", async () => {
  const source = "#[test] fn a() {}\n//- tests/t.rs\n#[test] fn b() {}";
  const { ran } = await against(source, log(LIB, ["a"]) + log("tests/t.rs t", [], { count: 1 }));
  expect(ran.unknown.map(({ name }) => name)).toEqual(["b"]);
});

test("namesakes under two `cfg`s are told apart by the platform, or by the rest of the run", async () => {
  const lines = async (source, text) => {
    const { ran } = await against(`${source}\n//- Cargo.toml\n[features]\nx = []`, text);
    return [ran.ranNowhere.map(({ line }) => line), ran.namesakes.length];
  };
  const platforms = "#[cfg(unix)] #[test] fn a() {}\n#[cfg(windows)] #[test] fn a() {}";
  expect(await lines(platforms, log(LIB, ["a"]))).toEqual([[2], 0]);
  expect(await lines(platforms, log(`${LIB}.exe`, ["a"]))).toEqual([[1], 0]);
  const features = '#[cfg(feature = "x")] #[test] fn a() {}\n#[cfg(not(feature = "x"))] #[test] fn a() {}';
  expect(await lines(features, log(LIB, ["a"]))).toEqual([[], 1]);
  expect(await lines(`${features}\n#[cfg(feature = "x")] #[test] fn b() {}`, log(LIB, ["a", "b"]))).toEqual([
    [2],
    0,
  ]);
});

test.each(["src\\lib.rs - f (line 1)", "/ci/demo/src/lib.rs - f (line 1)"])(
  "a doctest may be named %s",
  async (name) => {
    expect((await against("/// ```\n/// f()\n/// ```\nfn f() {}", log("demo", [name]))).findings).toEqual([]);
  },
);

test("`ignored-never-run` takes the ignored tests once it has a level", async () => {
  const rules = async (setting) => {
    const source = `#[test] #[ignore] fn a() {}\n//- Cargo.toml\n[package.metadata.everycase.checks]\n${setting}`;
    return (await against(source, log(LIB, ["a ... ignored"]))).findings.map(({ rule }) => rule);
  };
  expect(await rules("")).toEqual(["never-run"]);
  expect(await rules('ignored-never-run = "deny"')).toEqual(["ignored-never-run"]);
  expect(await rules('ignored-never-run = "allow"')).toEqual([]);
});

test("a test that exists only on WebAssembly is expected too", async () => {
  const source = `#[wasm_bindgen_test::wasm_bindgen_test] fn w() {}\n//- Cargo.toml\n[dev-dependencies]\nwasm-bindgen-test = "0.3"`;
  expect((await against(source, log(LIB, []))).findings).toMatchObject([
    {
      rule: "never-run",
      condition: 'target_family = "wasm"',
      help: expect.stringContaining("--target wasm32"),
    },
  ]);
  expect((await against(source, log(LIB, ["w"]))).findings).toEqual([]);
});

describe("the command line", () => {
  const run = (...args) =>
    inProcess([
      "check",
      "--manifest-path",
      `${PROJECT}/Cargo.toml`,
      "--ran",
      "test/reports/samples/libtest.json",
      ...args,
    ]);

  test("ends with the table, and fails on warnings only when asked", async () => {
    const { stdout, stderr, status } = await run();
    expect(stdout.split("\n\n").at(-1) + stderr).toMatchInlineSnapshot(`
      "package   tests  ran somewhere  ran nowhere  unknown
      app          18             10            8        0
      core-lib      5              5            0        0
      total        23             15            8        0
      note: read 1 report
      note: ../samples/libtest.json cannot tell apart the tests named \`starts\` at \`app/tests/smoke.rs:2 (app, test smoke)\` and \`core-lib/tests/smoke.rs:2 (core-lib, test smoke)\`, so it counts for both
      0 errors, 6 warnings
      "
    `);
    expect([status, (await run("--deny", "warnings")).status]).toEqual([0, 1]);
  });

  test("gives Markdown", async () => {
    const { stdout } = await run("-T", "markdown");
    expect(stdout).toContain("| package | tests | ran somewhere | ran nowhere | unknown |\n| --- |");
    expect(stdout).toContain("| app | 18 | 10 | 8 | 0 |\n");
    expect(stdout).toContain("- **warning** (never-run) at `app/tests/crash.rs:2`: `a_passes` and 2 more");
  });

  test("says which rules are off and which members were left out", async () => {
    const member = (name) => `//- ${name}/Cargo.toml\n[package]\nname = "${name}"\n//- ${name}/src/lib.rs\n`;
    const folder = onDisk(`//- Cargo.toml
[workspace]
members = ["a", "b"]
default-members = ["a"]
[workspace.metadata.everycase.checks]
stale-files = "allow"
${member("a")}${member("b")}`);
    const { stderr } = await inProcess(["check", "--manifest-path", `${folder}/Cargo.toml`]);
    expect(stderr).toContain('note: `stale-files` is switched off: Cargo.toml sets it to "allow"\n');
    expect(stderr).toContain("note: 1 member of the workspace was left out (`b`); --workspace checks all\n");
  });
});

test("the command does not name a package that has a namesake among its dependencies", async () => {
  const source = `#[test] fn a() {}\n#[test] fn b() {}\n//- Cargo.toml\n[dev-dependencies]\nold = { package = "demo", version = "0.0.1" }\n`;
  const log =
    "running 1 test\ntest a ... ok\n\ntest result: ok. 1 passed; 0 failed; 0 ignored; 0 measured; 1 filtered out; finished in 0.00s\n";
  const { findings } = await check({ ...fixture(source), ran: [{ name: "log", chunks: () => [log] }] });
  expect(findings.map(({ help }) => help)).toEqual(["run `cargo test --lib -- --exact b`"]);
});
