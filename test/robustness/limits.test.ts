// Each hostile input stands before a plain test, which must still be listed. Without its guard, one would hang.

import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS, spellLimit } from "../../src/base/limits.js";
import { expand, list } from "../../src/index.js";
import { Budget } from "../../src/macros/emulator.js";
import { lexText } from "../../src/tokens/lexer.js";
import { SourceFile } from "../../src/tokens/span.js";
import { fixture } from "../support/fixture.js";
import { summaryOf } from "./support.js";

const DEPENDENCIES = ["crossroads", "rstest", "test-case"].map((name) => `${name} = "*"\n`).join("");

function many(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join("");
}

function project(source: string, files = ""): ReturnType<typeof fixture> {
  return fixture(
    `${source}\n#[test] fn rest() {}\n${files}\n//- Cargo.toml\n[dev-dependencies]\n${DEPENDENCIES}`,
  );
}

const forks = (count: number): string => "match fork!() { a => {}, b => {} };".repeat(count);
const values = (count: number): string => many(count, (n) => `#[values(0,1,2,3,4,5,6,7,8,9)] a${n}: u8,`);
const doubling = (line: (next: string) => string): string =>
  many(40, (n) => `//- src/f${n}.rs\n${line(`"f${n + 1}.rs"`)} // ${"x".repeat(50_000)}\n`);

test.each([
  [
    "a macro that doubles a group",
    "macro_rules! d { ($t:tt) => { d!{($t $t)} } } d!{a}",
    "10,000,000 tokens",
  ],
  ["one that cannot share tokens", "macro_rules! d { ($($t:tt)*) => { d!{$($t $t)*} } } d!{a}", "of 200,000"],
  ["one that never ends", "macro_rules! d { () => { d!{} } } d!{}", "recursion limit of 128"],
  ["an ambiguous rule", `macro_rules! d { ($($(a)+)+ b) => {} } d!{${"a ".repeat(40)}}`, "10,000 ways"],
  ["forty forks", `#[crossroads::crossroads] #[test] fn f() { ${forks(40)} }`, "limit of 100,000"],
  ["a billion values", `#[rstest::rstest] fn f(${values(9)}) {}`, "limit of 100,000"],
  [
    "a billion in ranges",
    "#[test_case::test_matrix(0..99999, 0..99999)] fn f(a: u8, b: u8) {}",
    "of 100,000",
  ],
  [
    "macros that multiply each other's cases",
    `#[crossroads::crossroads] #[rstest::rstest] fn f(${values(5)}) { ${forks(1)} }`,
    "limit of 100,000",
  ],
  ["nested brackets", `const A: u8 = ${"(".repeat(100_000)}1${")".repeat(100_000)};`, "limit of 512"],
  [
    "a chain of imports",
    `${many(5000, (n) => `use crate::m${n + 1} as m${n};`)} m0!();`,
    "nested too deeply",
  ],
  ["a module in itself", '#[path = "lib.rs"] mod again;', "reached from inside itself"],
  ["a file that includes itself", 'include!("../src/lib.rs");', "reached from inside itself"],
  ["nested Markdown", `/// ${"- ".repeat(50_000)}\`\`\`\npub fn f() {}`, "limit of 512 columns"],
])("%s is refused", async (_, source, cause) => {
  expect(await summaryOf(project(source))).toEqual(["rest", expect.stringContaining(cause)]);
});

test.each([
  ["modules", doubling((next) => `#[path = ${next}] mod a; #[path = ${next}] mod b;`)],
  ["includes", doubling((next) => `include!(${next}); include!(${next});`)],
])("%s that double at each step are refused", async (_, files) => {
  const summary = await summaryOf({ ...project("mod f0;", `${files}//- src/f40.rs\n`), lib: true });
  expect(summary).toContain("rest");
  expect(summary.at(-1)).toContain("again for more than the limit of 16 MiB");
});

test("a file past the limit is not read", async () => {
  const options = project("mod big;", "//- src/big.rs\n");
  const size = (path: string) => (path.endsWith("big.rs") ? LIMITS.fileSize + 1 : options.files.size(path));
  expect(await summaryOf({ ...options, files: { ...options.files, size } })).toEqual([
    "rest",
    "src/big.rs: the file is larger than the limit of 32 MiB",
  ]);
});

test("tree-sitter is called off when it takes too long", async () => {
  let user = 0;
  const clock = vi.spyOn(process, "cpuUsage").mockImplementation(() => ({ user: ++user * 1e7, system: 0 }));
  onTestFinished(() => clock.mockRestore());
  const summary = await summaryOf(project(`${"a b < , ".repeat(4000)};`));
  expect(summary).toEqual(["rest", "src/lib.rs: expected an item, found `a`"]);
});

test("a file too long for tree-sitter still has its tests and its faults", async () => {
  const source = `mod m { #[test] fn a() {} const ${"A".repeat(2 ** 21)}: u8 = 0; 7 }`;
  expect(await summaryOf(project(source))).toEqual([
    "m::a",
    "rest",
    "src/lib.rs: expected an item, found `7`",
  ]);
});

test.each([
  ["cycles of imports", "use a as b; use b as a; mod x { pub use super::*; } use x::*; #[a] fn f() {}"],
  ["a clique of globs", many(20, (n) => `mod m${n} { ${many(20, (m) => `pub use crate::m${m}::*;`)} z!{} }`)],
  ["many conditions", `${many(10_000, (n) => `#[cfg(not(a${n}))]`)} fn f() {}`],
  ["blanks in a heading", `/// # a${" ".repeat(500_000)}b\npub fn f() {}`],
  [
    "text that doubles",
    `macro_rules! d { (; $e:expr) => { $e }; (x $($t:ident)*; $e:expr) => { d!($($t)*; concat!($e, $e)) } }
     #[doc = d!(${"x ".repeat(17)}; "${"a".repeat(100_000)}")] pub fn f() {}`,
  ],
])("%s cost nothing", async (_, source) => {
  expect(await summaryOf(project(source))).toEqual(["rest"]);
});

test("patterns do not backtrack", async () => {
  const source = `#[rstest::rstest] fn f(#[files("d/${"*a".repeat(30)}*")] #[exclude("(a+)+$")] p: PathBuf) {}`;
  const summary = await summaryOf(project(source, `//- d/${"a".repeat(50)}b\n//- d/${"a".repeat(50)}\n`));
  expect(summary).toEqual([`f::p_1_d_${"a".repeat(50)}b`, "rest"]);
});

test("a chain longer than the stack is listed and expanded", async () => {
  const options = project(`#[rstest::rstest] #[case(${"a + ".repeat(15_000)}z)] fn f(#[case] n: u8) {}`);
  expect(await summaryOf(options)).toEqual(["f::case_1", "rest"]);
  expect((await expand({ ...options, name: "case_1" })).code).toMatch(/\+\s+z\b/);
});

test("more modules glob each other than the stack could open inside one another", async () => {
  const module = (n) => `pub use m${n}::*; mod m${n} { use super::*; #[test] fn a() {} last!(); }`;
  const maker = `pub(crate) use maker::*; mod maker {
    macro_rules! make { () => { macro_rules! last { () => { #[test] fn b() {} } } pub(crate) use last; } }
    make!();
  }`;
  const names = Array.from({ length: 500 }, (_, n) => [`m${n}::a`, `m${n}::b`]).flat();
  expect(await summaryOf(project(many(500, module) + maker))).toEqual([...names.sort(), "rest"]);
});

test.each([
  ["`#[macro_use]`", "#[macro_use]", "", () => "m0"],
  ["`#[macro_export]`", "", "#[macro_export]", (n) => `crate::m${(n + 1) % 1000}`],
])("as many use each other's macros through %s", async (_, onModule, onMacro, called) => {
  const file = (n) =>
    `//- src/m${n}.rs\n${onMacro} macro_rules! m${n} { () => { #[test] fn a() {} } } ${called(n)}!();\n`;
  const root = `${many(1000, (n) => `${onModule} mod m${n};`)} ${called(0)}!();`;
  const names = Array.from({ length: 1000 }, (_, n) => `m${n}::a`);
  expect(await summaryOf(project(root, many(1000, file)))).toEqual(["a", ...names.sort(), "rest"]);
});

test("groups that a macro nests deeper than the stack are refused", async () => {
  const options = project(`#![recursion_limit = "20000"]
    macro_rules! d {
      ([] $e:tt) => { #[test_case::test_case($e)] fn f(n: u8) { $e } };
      ([x $($t:tt)*] $e:tt) => { d!{[$($t)*] ($e)} };
    }
    d!{[${"x ".repeat(10_000)}] 1}`);
  const [name, ...gaps] = await summaryOf(options);
  expect(name).toBe("rest");
  expect(gaps).toContainEqual(expect.stringContaining("nested more than 512 deep"));
  expect((await expand({ ...options, file: "src/lib.rs" })).code).toContain("fn rest()");
});

test("exactly the most cases are listed", async () => {
  const source = "#[test_case::test_matrix(0..1000, 0..100)] fn f(a: u8, b: u8) {}";
  const { complete, targets } = await list({ ...project(source), lib: true });
  expect([complete, targets[0]?.tests.length]).toEqual([true, LIMITS.casesPerFunction + 1]);
});

test("once a crate's macros have made too much, only small calls go on, and then none", () => {
  const crate = { tokens: 0 };
  const spend = (tokens: number): void =>
    new Budget({ file: new SourceFile("", ""), start: 0, end: 0 }, crate).spend(tokens);
  for (let call = 0; call < 3; call++) spend(LIMITS.expansionTokens);
  const refusal = (limit: string) => expect.objectContaining({ message: expect.stringContaining(limit) });
  expect(() => spend(LIMITS.smallExpansionTokens + 1)).toThrow(refusal("30,000,000"));
  for (let call = 0; call < 1000; call++) spend(LIMITS.smallExpansionTokens);
  expect(() => spend(1)).toThrow(refusal("40,000,000"));
});

test("a fault in a manifest is placed, even after a very long string", async () => {
  const options = fixture(`//- Cargo.toml\ndescription = "${"a".repeat(10_000_000)}"\n[lib]\npath = 1`);
  await expect(list(options)).rejects.toThrow("Cargo.toml:7: `lib.path` must be a string");
});

test("a column counts code points", () => {
  const [, , last] = lexText("'🦀'\n'🦀' /* 🦀🦀 */ a");
  expect(last?.span.file.positionOf(last.span.start)).toEqual({ line: 2, column: 14 });
});

test("the docs state every limit, in order", () => {
  const stated = [...readFileSync("docs/limits.md", "utf8").matchAll(/\| (\d[^|]*?) +\|$/gm)];
  const names = Object.keys(LIMITS) as (keyof typeof LIMITS)[];
  expect(stated.map(([, limit]) => limit)).toEqual(names.map(spellLimit));
});
