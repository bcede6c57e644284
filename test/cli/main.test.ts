import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERSION } from "../../src/base/version.js";
import { parseLibtestFlags } from "../../src/cli/libtest-flags.js";
import { inert } from "../../src/cli/terminal.js";
import { everycase, onDisk } from "../support/cli.js";

const PROJECT = "#[test] fn a() {}\n#[test] #[ignore] fn b() {}\nmod absent;";

test("the listing goes to standard output, and headers and gaps to standard error", () => {
  const { stdout, stderr, status } = everycase(["list", "--lib"], { cwd: onDisk(PROJECT) });
  expect([stdout, status]).toEqual(["a: test\nb: test\n\n2 tests, 0 benchmarks\n", 0]);
  expect(stderr).toMatch(
    /unittests src\/lib.rs\ngap\[missing-file\]: .*\n {2}--> src\/lib.rs:3:5\n {2}= help: /,
  );
});

test("as a cargo subcommand, with libtest's flags, --strict turns a gap into status 1", () => {
  const args = ["everycase", "list", "--strict", "-q", "--", "--ignored"];
  const { stdout, status } = everycase(args, { cwd: onDisk(PROJECT), bin: "cargo-everycase" });
  expect([stdout, status]).toEqual(["b: test\n", 1]);
});

test("standard input is a crate root", () => {
  const input = "#[crossroads::crossroads] fn f() { match fork!() { a => 1, b => 2 }; }";
  expect(everycase(["expand", "-"], { input }).stdout.match(/fn \w+/g)).toEqual(["fn f_a", "fn f_b"]);
});

test("a mistyped test name gets a suggestion, and cargo's empty listing", () => {
  const { stdout, stderr } = everycase(["list", "prase"], { cwd: onDisk("mod parse { #[test] fn a() {} }") });
  expect([stdout, stderr]).toEqual([
    "0 tests, 0 benchmarks\n",
    expect.stringContaining("did you mean `parse`?"),
  ]);
});

test("a mistyped flag gets a suggestion and status 2", () => {
  const { stderr, status } = everycase(["list", "--workspce"]);
  expect([stderr, status]).toEqual([expect.stringContaining("--workspace"), 2]);
});

test.each([
  [["--ignored", "--include-ignored"], "cannot be used together"],
  [["--ignored", "--ignored"], "given twice"],
  [["--exakt"], "did you mean `--exact`?"],
  [["--skip"], "needs a value"],
  [["--format", "junit"], "no format `junit`"],
])("libtest's flags %j are refused", (args, message) =>
  expect(() => parseLibtestFlags(args)).toThrow(message),
);

test("an explicit format wins over -q", () => {
  const flags = parseLibtestFlags(["a", "-q", "-Zunstable-options", "--skip", "", "--format=pretty", "b"]);
  expect(flags).toMatchObject({ filters: ["a", "b"], skip: [""], format: "pretty" });
});

test("text from a project cannot steer a terminal or a CI log", () => {
  expect(inert("a\x1b[2J\n  ::error::x ##[group] a::b::c")).toBe(
    "a\\u{1b}[2J\n  \\u{3a}:error::x \\u{23}#[group] a::b::c",
  );
});

test("the version is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});
