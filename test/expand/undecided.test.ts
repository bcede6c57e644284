import { beforeAll, describe, expect, test } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { spellPredicate } from "../../src/cfg/predicate.js";
import { collectTests } from "../../src/inventory/tests.js";
import { loadParser } from "../../src/node/parser.js";
import { fixture, summary } from "../support/fixture.js";

beforeAll(() => loadParser());

/** Each test of any branch with its condition, and then each problem. */
function branches(text) {
  const analysis = new Analysis(fixture(text), { lib: true });
  const expansion = analysis.expand(analysis.testCrates()[0], { allBranches: true });
  const tests = collectTests(expansion).tests.map(
    ({ name, condition }) => `${name} if ${spellPredicate(condition)}`,
  );
  return [...tests.sort(), ...expansion.problems.map(({ message }) => message)];
}

describe("a `path` under `cfg_attr`", () => {
  const files = (names) => names.map((name) => `\n//- src/${name}.rs\n#[test] fn ${name}() {}`).join("");
  const paths = (names) => names.map((name) => `#[cfg_attr(${name}, path = "${name}.rs")]`).join(" ");

  test("needs no file for the case that none holds", async () => {
    const script =
      '\n//- build.rs\nfn main() { println!("cargo::rustc-cfg=a"); println!("cargo::rustc-cfg=b"); }';
    const source = `${paths(["a", "b"])} mod m;${files(["a", "b"])}${script}`;
    expect(await summary(source)).toEqual(["unknown-cfg src/lib.rs:1"]);
    expect(await summary(source, { cfg: ["!a", "!b"] })).toEqual(["missing-file src/lib.rs:1"]);
  });

  test("gives one form for each, however many there are", () => {
    const names = ["a", "b", "c", "d", "e", "f"];
    const found = branches(`${paths(names)} mod m;${files([...names, "m"])}`);
    expect(found.map((line) => line.split(" ")[0])).toEqual([...names, "m"].map((name) => `m::${name}`));
    expect(found[1]).toBe("m::b if all(not(a), b)");
  });

  test("still needs each file that it names", () => {
    expect(branches(`${paths(["a", "b"])} mod m;${files(["a"])}`)).toEqual([
      "m::a if a",
      "no file for module `m` at `src/b.rs`",
    ]);
  });
});

describe("a macro name whose meaning a `cfg` chooses", () => {
  const macros = `macro_rules! one { () => { #[test] fn one() {} } } macro_rules! two { () => { #[test] fn two() {} } }
    mod first { pub(crate) use one as m; } mod second { pub(crate) use two as m; }`;

  test.each([
    [
      "imports",
      "mod c { #[cfg(a)] pub(crate) use one as m; #[cfg(not(a))] pub(crate) use two as m; } c::m!();",
    ],
    ["globs", "#[cfg(a)] use first::*; #[cfg(not(a))] use second::*; m!();"],
    [
      "modules",
      "mod c { #[cfg(a)] pub(crate) use crate::first as d; #[cfg(not(a))] pub(crate) use crate::second as d; } use c::d; d::m!();",
    ],
    [
      "definitions behind one import",
      "mod c { #[cfg(a)] macro_rules! m { () => { one!(); } } #[cfg(not(a))] macro_rules! m { () => { two!(); } } pub(crate) use m; } c::m!();",
    ],
  ])("has every meaning through %s", (_, source) => {
    expect(branches(`${macros}\n${source}`)).toEqual(["one if a", "two if not(a)"]);
  });

  test("has only the meaning that goes with the call", () => {
    const source = "#[cfg(a)] use first::m; #[cfg(not(a))] use second::m; #[cfg(not(a))] m!();";
    expect(branches(`${macros}\n${source}`)).toEqual(["two if not(a)"]);
  });

  test("may be an attribute", () => {
    const source = `#[cfg(a)] use tokio::test; #[cfg(not(a))] use rstest::rstest as test;
      #[test] async fn f() {}\n//- Cargo.toml\n[dev-dependencies]\ntokio = "1"\nrstest = "0.24"\nasync-std = "1"`;
    expect(branches(source)).toEqual(["f if a", "f if not(a)"]);
  });
});
