import { expect, test } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { list } from "../../src/index.js";
import { fixtureFiles, summary } from "../support/fixture.js";

const DOC = "/// ```\n/// ```\n";
const FENCE = "```\n```\n";

async function namesAt(root, text) {
  const files = Object.entries(fixtureFiles(text)).map(([name, content]) => [`${root}/${name}`, content]);
  const { targets } = await list({
    cwd: root,
    files: memoryFiles(Object.fromEntries(files)),
    env: {},
    doc: true,
  });
  return targets.flatMap(({ tests }) => tests.map(({ name }) => name.replace(/ - .*/, "")));
}

const PROJECT = `#![doc = include_str!("../README.md")]
mod a;
#[path = "x/y/z.rs"] mod z;
#[doc = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/more.md"))] fn f() {}
//- src/a/mod.rs
${DOC}mod b;
//- src/a/b.rs
//- src/x/y/z.rs
mod w;
//- src/x/y/w.rs
${DOC}fn w() {}
//- README.md
${FENCE}//- more.md
${FENCE}//- Cargo.toml
[package]
name = "p"
edition = "2024"
`;

test("a name keeps the path as rustc joined it", async () =>
  expect(await namesAt("/p", PROJECT)).toEqual([
    "/p/more.md",
    "src/../README.md",
    "src/a/mod.rs",
    "src/x/y/w.rs",
  ]));

test("on Windows, only the slashes that the source wrote stay", async () =>
  expect(await namesAt("C:/p", PROJECT)).toEqual([
    String.raw`C:\p/more.md`,
    String.raw`src\../README.md`,
    String.raw`src\a\mod.rs`,
    String.raw`src\x/y\w.rs`,
  ]));

test("an item in an array length or a discriminant is a gap", async () => {
  const block = `{\n${DOC}fn f() {} 1 }`;
  for (const item of [`struct S([u8; ${block}]);`, `enum E { A = ${block} }`, `fn g(_: [u8; ${block}]) {}`])
    expect(await summary(item, { doc: true })).toContain("doctest-name src/lib.rs:1");
});

test("a signature that may hide a lifetime is a gap", async () => {
  const names = (type) => summary(`impl<A> T for ${type} {\n${DOC}fn f() {} }`, { doc: true });
  expect(await names("fn(Formatter)")).toContain("doctest-name src/lib.rs:1");
  expect(await names("fn(A, u8) -> String")).toEqual(["src/lib.rs - fn(A,u8)->String::f (line 2)"]);
});
