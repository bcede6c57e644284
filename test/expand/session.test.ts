import { beforeAll, expect, test } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { spellPredicate } from "../../src/cfg/predicate.js";
import { Session } from "../../src/expand/session.js";
import { collectTests } from "../../src/inventory/tests.js";
import { makesOneTest } from "../../src/macros/known/index.js";
import { MacroRegistry } from "../../src/macros/registry.js";
import { loadParser } from "../../src/node/parser.js";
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

test("a call is retried once a later macro has defined its name", () => {
  const expansion = expandLib(`case!(a);
define_case!();
mod b { case!(b); }
#[macro_export] macro_rules! define_case {
  () => { macro_rules! case { ($name:ident) => { #[test] fn $name() {} } } pub(crate) use case; }
}`);
  expect(collectTests(expansion).tests.map(({ name }) => name)).toEqual(["a", "b::b"]);
  expect(expansion.problems).toEqual([]);
});

test("an expansion knows what it and its dependencies have read", () => {
  const expansion = expandLib(`#[cfg(feature = "x")] mod off;
other::case!();
#[test] #[ignore = env!("CARGO_PKG_NAME")] fn b() {}
//- Cargo.toml
[dependencies]
other = { path = "other" }
//- other/Cargo.toml
[package]
name = "other"
version = "1.0.0"
//- other/src/lib.rs
#[cfg(not(windows))] mod macros;
//- other/src/macros.rs
#[macro_export] macro_rules! case { () => { #[test] fn a() {} } }`);
  const { files, folders, variables, cfgs } = expansion.reads.toReads();
  expect(files).toEqual(expect.arrayContaining(["/p/src/lib.rs", "/p/other/src/macros.rs"]));
  expect(folders).toContain("/p/other/src");
  expect(variables).toEqual([["CARGO_PKG_NAME", "demo"]]);
  expect(cfgs).toContainEqual(['demo 0.1.0 test: feature = "x"', false]);
  expect(cfgs.map(([option]) => option)).toContain("other 1.0.0 dependency: windows");
  expect(expansion.dependsOn("/p/other/src/macros.rs")).toBe(false);
});

test("a session applies the macros of the registry that it is given", () => {
  const host = fixture('#[mine::t] fn a() {}\n//- Cargo.toml\n[dependencies]\nmine = "1"');
  const mine = { name: "mine", checked: [], makesNames: false, macros: { t: makesOneTest } };
  const session = new Session(host.files, undefined, new MacroRegistry([mine]));
  const analysis = new Analysis(host, { lib: true }, session);
  expect(collectTests(analysis.expand(analysis.testCrates()[0])).tests.map(({ name }) => name)).toEqual([
    "a",
  ]);
});
