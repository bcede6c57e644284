import { describe, expect, test } from "vitest";
import { list, openProject } from "../../src/index.js";
import { fixture, summary } from "../support/fixture.js";

const manifest = (name, more = "") =>
  `//- ${name}/Cargo.toml\n[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${more}\n`;

/** A package that uses the procedural macros of `made`, which may call the library `helper`. */
const project = (code, macros, helper = "") => `${code}
//- Cargo.toml
[dependencies]
made = { path = "made" }
${manifest("made", '[lib]\nproc-macro = true\n[dependencies]\nquote = "1"\nhelper = { path = "../helper" }')}${manifest("helper")}//- helper/src/lib.rs
${helper}
//- made/src/lib.rs
${macros}`;
const attribute = (body, rest = "") =>
  `#[proc_macro_attribute] pub fn x(_: T, item: T) -> T { ${body} }\n${rest}`;
const TEMPLATE = "quote! { #[test] fn made() {} }";

describe("a macro that can make a test is a gap on a type", () => {
  test.each([
    ["in a template", attribute(TEMPLATE)],
    ["in a string", attribute('format!("#[{path}::test] fn a() {{}}").parse()')],
    ["in a cfg_attr", attribute("quote! { #[cfg_attr(unix, tokio::test)] #item }")],
    ["as another crate's macro", attribute("quote! { #[rstest::rstest] #item }")],
    ["as a bare path", attribute("let a = quote!(::#name::test); quote!(#[#a] #item)")],
    ["as a name", attribute('let a = Ident::new("test", span); quote!(#[#a] #item)')],
    ["as a module file", attribute("quote! { mod #name; }")],
    [
      "through a call",
      attribute("a::make()", `mod a { pub use super::b::*; } mod b { pub fn make() { ${TEMPLATE} } }`),
    ],
    [
      "through an import in the body",
      attribute("use a::b as c; c::make()", `mod a { pub mod b { pub fn make() { ${TEMPLATE} } } }`),
    ],
    [
      "through a method",
      attribute("Plan::new().render()", `struct Plan; impl Plan { fn render(&self) { ${TEMPLATE} } }`),
    ],
    [
      "through a trait of a library",
      attribute(
        "let p: Plan = parse(item); quote!(#p)",
        `struct Plan; impl ToTokens for Plan { fn to_tokens(&self) { ${TEMPLATE} } }`,
      ),
    ],
    [
      "through a trait's default method",
      attribute("item.render()", `trait Render { fn render(&self) { ${TEMPLATE} } }`),
    ],
    ["through a constant", attribute("TEXT.parse()", 'const TEXT: &str = "#[test] fn a() {}";')],
    ["through a macro_rules!", `macro_rules! make { () => { ${TEMPLATE} } }\n${attribute("make!()")}`],
    [
      "in a file named tests.rs",
      attribute("tests::make()", `mod tests;\n//- made/src/tests.rs\npub fn make() { ${TEMPLATE} }`),
    ],
    [
      "in an included file",
      attribute('include_str!("a.txt").parse()', "//- made/src/a.txt\n#[test] fn a() {}"),
    ],
    [
      "from an entry that a macro makes",
      `macro_rules! entry { ($n:ident) => { #[proc_macro_attribute] pub fn $n(_: T, i: T) -> T { ${TEMPLATE} } } } entry!(x);`,
    ],
  ])("%s", async (_, macros) => {
    expect(await summary(project("#[made::x] struct A;", macros))).toEqual([
      "unknown-attribute src/lib.rs:1",
    ]);
  });

  test("through a library, and the gap says where", async () => {
    const source = project(
      "#[made::x] struct A;",
      attribute("helper::make()"),
      `\npub fn make() { ${TEMPLATE} }`,
    );
    const [gap] = (await list(fixture(source))).targets[0].gaps;
    expect(gap.message).toBe(
      "`#[made::x]` may make tests: its source writes a test attribute at src/lib.rs:2 of `helper`",
    );
  });

  test("as a derive, until it is declared", async () => {
    const source = project(
      "use made::X;\n#[derive(Debug, X)] #[x(a)] struct A;",
      `#[proc_macro_derive(X, attributes(x))] pub fn derive(i: T) -> T { ${TEMPLATE} }`,
    );
    expect(await summary(source)).toEqual(["unknown-attribute src/lib.rs:2"]);
    const table = '[package.metadata.everycase.macros]\n"made::X" = "changes-no-test"\n[dependencies]';
    expect(await summary(source.replace("[dependencies]", table))).toEqual([]);
  });
});

describe("a macro that cannot is no gap in test code", () => {
  test.each([
    [
      "its own tests",
      attribute(
        "item",
        `#[test] fn own() { ${TEMPLATE}; } #[cfg(test)] mod tests { fn x() { ${TEMPLATE} } }`,
      ),
    ],
    ["comments and docs", `/// #[test]\n${attribute("/* #[test] */ item")}`],
    [
      "a cfg in a template",
      attribute("quote! { #[cfg(test)] #[cfg_attr(test, derive(A))] struct B; #item }"),
    ],
    [
      "a comparison or a message",
      attribute('if p.is_ident("test") || n == "test" { panic!("no #[test] here") } item'),
    ],
    [
      "another macro of the crate",
      attribute(
        "a::expand()",
        `#[proc_macro] pub fn y(i: T) -> T { b::expand() } mod a { pub fn expand() {} } mod b { pub fn expand() { ${TEMPLATE} } }`,
      ),
    ],
    [
      "a method of another type",
      attribute(
        "A.render()",
        `struct A; impl A { fn render(&self) {} } struct B; impl B { fn render(&self) { ${TEMPLATE} } }`,
      ),
    ],
    [
      "a feature that is off",
      attribute(
        "make()",
        `#[cfg(feature = "t")] fn make() { ${TEMPLATE} } #[cfg(not(feature = "t"))] fn make() {}`,
      ),
    ],
  ])("in spite of %s", async (_, macros) => {
    expect(await summary(project("#[cfg(test)] #[made::x] #[helper] fn f() {}", macros))).toEqual([]);
  });

  test("and is an assumption that rests on its source", async () => {
    const same = "#[proc_macro] pub fn test_table(input: T) -> T { input }";
    expect(await summary(project("#[cfg(test)] made::test_table! { const A: u8 = 1; }", same))).toEqual([]);
  });

  test.each([
    "made::same! { #[test] fn a() {} }",
    "made::same! { mod file; }",
    "macro_rules! case { () => { #[test] fn a() {} } } macro_rules! cases { () => { case!(); } } made::same! { cases!(); }",
  ])("unless it is given a test: %s", async (code) => {
    expect(await summary(project(code, "#[proc_macro] pub fn same(input: T) -> T { input }"))).toEqual([
      "unknown-macro src/lib.rs:1",
    ]);
  });

  test("unless some of its source is missing", async () => {
    const macros = attribute("absent::make()", `mod absent; fn unused() { ${TEMPLATE} }`);
    expect(await summary(project("#[cfg(test)] #[made::x] fn f() {}", macros))).toEqual([
      "unknown-attribute src/lib.rs:1",
    ]);
  });
});

describe("for doctests", () => {
  const documented = "/// ```\n/// 1;\n/// ```\n#[made::x] pub fn f() {}";
  const listed = "src/lib.rs - f (line 1)";

  test("an attribute is a gap if it puts its item under a cfg", async () => {
    const gate = attribute('quote! { #[cfg(feature = "extra")] #item }');
    expect(await summary(project(documented, gate))).toEqual([listed, "unknown-attribute src/lib.rs:4"]);
    expect(await summary(project(documented, attribute("quote!(#[inline] #item)")))).toEqual([listed]);
  });

  test("or if it writes an example", async () => {
    const writes = (language) => attribute(`quote! {\n/// \`\`\`${language}\n/// 1;\n/// \`\`\`\n#item }`);
    expect(await summary(project("#[made::x] pub struct A;", writes("")))).toEqual([
      "unknown-attribute src/lib.rs:1",
    ]);
    expect(await summary(project("#[made::x] pub struct A;", writes("text")))).toEqual([]);
  });
});

describe("a file from OUT_DIR", () => {
  const script = (main, helper = "") => `macro_rules! case { () => { #[test] fn a() {} } }
#[cfg(test)] include!(concat!(env!("OUT_DIR"), "/made.rs"));
//- Cargo.toml
[build-dependencies]
helper = { path = "helper" }
${manifest("helper")}//- helper/src/lib.rs
${helper}
//- cases.txt
#[test] fn a() {}
//- build.rs
fn main() { ${main} }`;

  test.each([
    ['write(out, "const A: u8 = 1; thread_local!{ static B: u8 = 1 }");', ""],
    ["helper::constants();", 'pub fn constants() {} pub fn tests() { "#[test] fn a() {}" }'],
    ['let folder = root.join("test"); let profile = "test";', ""],
  ])("is no gap after %s", async (main, helper) => expect(await summary(script(main, helper))).toEqual([]));

  test.each([
    ['write(out, "#[test] fn a() {}");', ""],
    ['writeln!(out, "case!({name});");', ""],
    ['writeln!(out, "#[path = {path:?}] mod {name};");', ""],
    ['copy("cases.txt", out);', ""],
    ['Command::new("python3");', ""],
    ["helper::tests();", 'pub fn tests() { "#[test] fn a() {}" }'],
  ])("is a gap after %s", async (main, helper) => {
    expect(await summary(script(main, helper))).toEqual(["generated-file src/lib.rs:2"]);
  });
});

test("an open project judges a macro again once its source has changed", async () => {
  const options = fixture(project("#[made::x] struct A;", attribute("helper::make()"), "pub fn make() {}"));
  let helper = "pub fn make() {}";
  const path = "/p/helper/src/lib.rs";
  const { files } = options;
  const changing = {
    read: (name) => (name === path ? helper : files.read(name)),
    size: (name) => (name === path ? helper.length : files.size(name)),
    list: (name) => files.list(name),
    realPath: (name) => files.realPath(name),
  };
  const open = await openProject({ ...options, files: changing });
  const reasons = async () => (await open.list({ lib: true })).targets[0].gaps.map(({ reason }) => reason);
  expect(await reasons()).toEqual([]);
  helper = `pub fn make() { ${TEMPLATE} }`;
  expect(await reasons()).toEqual(["unknown-attribute"]);
});

test("a macro of a git dependency is a gap while the lockfile has another tag", async () => {
  const withTag = (tag) =>
    summary(`m::make!();
//- Cargo.toml
[dependencies]
m = { git = "https://git.example/m", tag = "${tag}" }
//- Cargo.lock
version = 4
[[package]]
name = "m"
version = "0.1.0"
source = "git+https://git.example/m?tag=v1#abc1234def"
`);
  expect([await withTag("v1"), await withTag("v2")]).toEqual([[], ["unknown-macro src/lib.rs:1"]]);
});

test("a script's library that writes a file named like its own source is no template", async () => {
  expect(
    await summary(`include!(concat!(env!("OUT_DIR"), "/info.rs"));
//- build.rs
fn main() { gen::write() }
//- Cargo.toml
[build-dependencies]
gen = { path = "gen" }
//- gen/Cargo.toml
[package]
name = "gen"
edition = "2021"
//- gen/src/lib.rs
mod info;
pub use info::write;
//- gen/src/info.rs
pub fn write() { std::fs::write(out().join("info.rs"), "const A: u8 = 1;") }
#[test] fn own() {}
`),
  ).toEqual([]);
});
