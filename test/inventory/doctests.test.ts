// What rustdoc cannot judge: gaps and places. Names are held to rustdoc's by test-corpus/doctests.

import { describe, expect, test } from "vitest";
import { list } from "../../src/index.js";
import { fixture, summary } from "../support/fixture.js";

/** Fences are written as tildes, which need no escape in a template. */
const EXAMPLE = '#[doc = "~~~"]';
const BUILD_SCRIPT = '//- build.rs\nfn main() { println!("cargo::rustc-cfg=fast"); }\n';
const UNREADABLE = '//- Cargo.toml\n[dependencies]\nother = "1"\n';

async function sites(source: string): Promise<string[]> {
  const { targets } = await list(fixture(source));
  return targets.flatMap(({ tests }) => tests.map(({ file, line }) => `${file}:${line}`));
}

describe("docs that cannot be known", () => {
  test.each([
    '#[doc = include_str!(concat!(env!("OUT_DIR"), "/api.md"))]',
    '#[doc = include_str!("missing.md")]',
    '#[doc = concat!("~~~\\n", other::code!())]',
  ])("are a gap in %s", async (attribute) => {
    expect(await summary(`${attribute} fn f() {}\n${UNREADABLE}`)).toEqual(["unknown-doc src/lib.rs:1"]);
  });

  test("are a gap if they move an example", async () => {
    const source = `#[doc = other::table!()]\n${EXAMPLE} fn f() {}\n${UNREADABLE}`;
    expect(await summary(source)).toEqual(["src/lib.rs - f (line 2)", "unknown-doc src/lib.rs:1"]);
  });

  test("are no gap after the last example, or where there is none", async () => {
    const source = `/// ~~~\n/// ~~~\n#[doc = other::table!()] fn f() {}\n#[doc = env!("BUILT_AT")] fn g() {}`;
    expect(await summary(`${source}\n${UNREADABLE}`)).toEqual(["src/lib.rs - f (line 1)"]);
  });
});

describe("a cfg of the build script", () => {
  test.each([
    `#[cfg(fast)] ${EXAMPLE} fn f() {}`,
    `#[cfg(any(fast, doc))] ${EXAMPLE} fn f() {}`,
    `#[cfg_attr(fast, doc = "Text.")] ${EXAMPLE} fn f() {}`,
    `struct S(#[cfg(fast)] u8, ${EXAMPLE} u8);`,
  ])("is a gap in %s", async (item) => {
    expect(await summary(`${item}\n${BUILD_SCRIPT}`)).toEqual(["unknown-cfg src/lib.rs:1"]);
  });

  test("is no gap where it decides no doctest", async () => {
    const source = `/// ~~~\n/// ~~~\n#[cfg_attr(fast, doc = "Text.")] fn f() {}\n/// Text.\n#[cfg(fast)] fn g() {}`;
    expect(await summary(`${source}\n${BUILD_SCRIPT}`)).toEqual(["src/lib.rs - f (line 1)"]);
  });
});

describe("a self type that cannot be named", () => {
  const types = ["Vec<element!()>", `(${"Element, ".repeat(10)})`];

  test.each(types)("is a gap in an impl for %s", async (type) => {
    expect(await summary(`impl A for ${type} {\n${EXAMPLE} fn f() {} }`)).toContain(
      "doctest-name src/lib.rs:1",
    );
  });

  test.each(types)("is none in an impl for %s without doctests", async (type) => {
    expect(await summary(`impl A for ${type} {\n/// ~~~text\nfn f() {} }`)).toEqual([]);
  });
});

test("a macro that cannot be read is a gap if it is given an example", async () => {
  const source = `other::m! { /** Text. */ a }\nimpl S { other::m! { ${EXAMPLE} b } }\nother::m! { ${EXAMPLE} c }`;
  expect((await summary(`${source}\n${UNREADABLE}`)).sort()).toEqual([
    "unknown-macro src/lib.rs:2",
    "unknown-macro src/lib.rs:3",
  ]);
});

test("an item that cannot be read does not hide the others", async () => {
  const source = `macro_rules! m { () => { struct S { ${EXAMPLE} a b } } }\nm!();\n${EXAMPLE} fn f() {}`;
  expect(await summary(source)).toEqual(["src/lib.rs - f (line 3)", "macro-error src/lib.rs:1"]);
});

describe("a doctest's place", () => {
  test("is its fence, whatever line its name has", async () => {
    expect(await sites("/// Text.\n\n#[inline]\n/// ~~~\nfn f() {}\n/**\n\n~~~\n*/\nfn g() {}")).toEqual([
      "src/lib.rs:4",
      "src/lib.rs:8",
    ]);
  });

  test("is in the file that is included", async () => {
    const source = '#![doc = include_str!("../README.md")]\n//- README.md\n# Title\n\n~~~\n';
    expect(await sites(source)).toEqual(["README.md:3"]);
  });

  test("is the call of a macro that wrote it", async () => {
    expect(await sites("macro_rules! m { () => {\n/// ~~~\nfn f() {} } }\n\nm!();")).toEqual([
      "src/lib.rs:5",
    ]);
  });

  test("is its fence when a macro only passes it on", async () => {
    const source =
      "macro_rules! m { ($(#[$a:meta])*) => { $(#[$a])* fn f() {} } }\nm! {\n/// Text.\n/// ~~~\n}";
    expect(await sites(source)).toEqual(["src/lib.rs:4"]);
  });
});
