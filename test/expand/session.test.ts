import { beforeAll, expect, test } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { spellPredicate } from "../../src/cfg/predicate.js";
import { collectTests } from "../../src/inventory/tests.js";
import { loadParser } from "../../src/syntax/tree-sitter.js";
import { fixture } from "../support/fixture.js";

beforeAll(() => loadParser());

function expandLib(text, options) {
  const analysis = new Analysis(fixture(text), { lib: true });
  return analysis.expand(analysis.testCrates()[0], options);
}

test("a focus opens only the files on its way and those that define its macros", () => {
  const expansion = expandLib(
    `mod unrelated; mod near; mod macros;
//- src/unrelated.rs
#[test] fn no() {}
//- src/macros.rs
#[macro_export] macro_rules! case { ($name:ident) => { #[test] fn $name() {} } }
//- src/near.rs
crate::case!(yes);`,
    { focus: "/p/src/near.rs" },
  );
  expect(expansion.files.map(({ path }) => path)).toEqual([
    "/p/src/lib.rs",
    "/p/src/near.rs",
    "/p/src/macros.rs",
  ]);
  expect(collectTests(expansion).tests.map(({ name }) => name)).toEqual(["near::yes"]);
  expect(expansion.dependsOn("/p/src/near/mod.rs")).toBe(true);
});

test("with all branches, each test carries its condition", () => {
  const expansion = expandLib(
    `#[cfg(windows)] mod m { #[cfg(feature = "x")] #[test] fn a() {} }
     #[cfg_attr(unix, test)] #[cfg_attr(not(unix), test)] fn b() {}`,
    { allBranches: true },
  );
  const tests = collectTests(expansion).tests.map(
    ({ name, condition }) => `${name} if ${spellPredicate(condition)}`,
  );
  expect(tests.sort()).toEqual(["b if not(unix)", "b if unix", 'm::a if all(windows, feature = "x")']);
});
