// The rules that look at how files are put together into targets.

import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const TEST = "#[test] fn t() {}";

async function messages(files, manifest = "") {
  const text = Object.entries({ "src/lib.rs": "", ...files, "Cargo.toml": manifest })
    .map(([path, content]) => `//- ${path}\n${content}\n`)
    .join("");
  return (await check(fixture(text))).findings.map(
    ({ rule, file, message }) => `${rule} ${file}: ${message}`,
  );
}

describe("uncollected-test", () => {
  const OWN = '[[test]]\nname = "a"\nharness = false';
  const CRITERION = '[dev-dependencies]\ncriterion = "0.5"';

  test("finds tests without a harness", async () => {
    expect(await messages({ "tests/a.rs": `fn main() {} ${TEST} #[test] fn u() {}` }, OWN)).toEqual([
      "uncollected-test tests/a.rs: `t` and 1 more are never collected: the test target `a` has `harness = false`",
    ]);
  });

  test("finds a `main` that libtest replaces", async () => {
    const files = { "tests/a.rs": "fn main() { run() }", "benches/b.rs": "criterion::criterion_main!(all);" };
    expect(await messages(files, CRITERION)).toEqual([
      "uncollected-test benches/b.rs: the `main` that `criterion_main!` writes is never called: libtest replaces it in the bench `b`",
      "uncollected-test tests/a.rs: `main` is never called: libtest replaces it in the test target `a`",
    ]);
  });

  test.each([
    [
      { "tests/a.rs": "mod common; fn main() {}", "tests/b.rs": "mod common;", "tests/common/mod.rs": TEST },
      OWN,
    ],
    [{ "tests/a.rs": "fn main() { run() }" }, OWN],
    [{ "tests/a.rs": "fn main() {}" }, ""],
    [{ "tests/a.rs": "#[test] fn main() { run() }" }, ""],
    [{ "tests/a.rs": `fn main() { run() } ${TEST}` }, ""],
    [{ "tests/a.rs": "#[cfg(not(test))] fn main() { run() }" }, ""],
    [{ "tests/a.rs": "#[other::test] fn main() { run() }" }, '[dev-dependencies]\nother = "1"'],
    [{ "src/main.rs": "fn main() { run() }", "examples/a.rs": "fn main() { run() }" }, ""],
  ])("leaves %j alone", async (files, manifest) => expect(await messages(files, manifest)).toEqual([]));
});

describe("repeated-test", () => {
  const sharing = (common, a = "", b = "") => ({
    "tests/a.rs": `${a} mod common;`,
    "tests/b.rs": `${b} mod common;`,
    "tests/common/mod.rs": common,
  });

  test.each([
    sharing(TEST),
    sharing(`fn help() {} mod inner { use super::*; ${TEST} }`),
    sharing("#[test] fn t() { crate::common::help() }", "fn only_here() {}"),
  ])("finds %j", async (files) => {
    expect(await messages(files)).toEqual([
      expect.stringMatching(
        /^repeated-test tests.common.mod.rs: .* runs twice: in the test target `a` and the test target `b`$/,
      ),
    ]);
  });

  test("finds a file that is a target and a module, and a module of both a library and a binary", async () => {
    const files = {
      ...{ "tests/all.rs": "mod cli;", "tests/cli.rs": TEST },
      ...{ "src/lib.rs": "mod m;", "src/main.rs": "mod m;", "src/m.rs": TEST },
    };
    expect((await messages(files)).map((text) => text.split(":")[0])).toEqual([
      "repeated-test src/m.rs",
      "repeated-test tests/cli.rs",
    ]);
  });

  test.each([
    sharing("#[test] fn t() { crate::backend() }", "fn backend() {}", "fn backend() { other() }"),
    sharing(`use super::Backend; ${TEST}`, "type Backend = A;", "type Backend = B;"),
    sharing(`mod inner { use super::super::Backend; ${TEST} }`, "type Backend = A;", "type Backend = B;"),
    sharing("#[test] fn t() { go!() }", "macro_rules! go { () => { 1 } }", "macro_rules! go { () => { 2 } }"),
    sharing(TEST, "#[global_allocator] static A: B = B;"),
    sharing(TEST, "#[cfg(unix)]", "#[cfg(windows)]"),
    sharing('#[test] fn t() { env!("CARGO_CRATE_NAME") }'),
    { "tests/a.rs": 'include!("in/c.rs");', "tests/b.rs": 'include!("in/c.rs");', "tests/in/c.rs": TEST },
  ])("tells the copies apart in %j", async (files) => expect(await messages(files)).toEqual([]));

  test("tells them apart by their required features", async () => {
    const manifest = '[features]\nx = []\n[[test]]\nname = "a"\nrequired-features = ["x"]';
    expect(await messages(sharing(TEST), manifest)).toEqual([]);
  });
});

describe("uncollected-doctest", () => {
  const DOC = "/// ```\n/// f();\n/// ```\n";
  const ON = '[package.metadata.everycase.checks]\nuncollected-doctest = "warn"\n';

  test.each([
    [{ "src/main.rs": `${DOC}fn main() {}` }, "", "cargo runs no doctests of the bin `demo`"],
    [{ "src/lib.rs": `${DOC}fn f() {}` }, '[lib]\ncrate-type = ["cdylib"]', "only a `cdylib`"],
    [{ "src/lib.rs": `#[cfg(test)] mod m {\n${DOC}fn f() {} }` }, "", "does not set `cfg(test)`"],
  ])("finds %j, once it is on", async (files, manifest, reason) => {
    expect(await messages(files, ON + manifest)).toEqual([expect.stringContaining(reason)]);
    expect(await messages(files, manifest)).toEqual([]);
  });

  test.each([
    { "src/lib.rs": `${DOC}#[cfg(windows)] fn f() {}\n${DOC}#[cfg(any(test, doctest))] fn g() {}` },
    { "src/lib.rs": "mod m;", "src/main.rs": "mod m;", "src/m.rs": `${DOC}fn f() {}` },
    { "src/main.rs": "/// ```text\n/// f\n/// ```\n/// ```ignore\n/// f\n/// ```\nfn main() {}" },
  ])("leaves %j alone", async (files) => expect(await messages(files, ON)).toEqual([]));
});

test.each([
  [TEST, "its 1 test never runs"],
  [`${TEST} mod m { ${TEST} }`, "its 2 tests never run"],
  ["#[rstest::rstest] #[case(1)] #[case(2)] #[case(3)] fn f(#[case] n: u8) {}", "its 3 tests never run"],
  ["use super::*; #[rstest] #[case(1)] #[case(2)] fn f(#[case] n: u8) {}", "its 1 test function never runs"],
])("an orphan file with %s says %s", async (source, count) => {
  expect(await messages({ "src/lost.rs": source }, '[dev-dependencies]\nrstest = "0.29"')).toEqual([
    `unreachable-test-file src/lost.rs: no target reaches this file, so ${count}`,
  ]);
});
