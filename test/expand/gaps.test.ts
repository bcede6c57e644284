import { describe, expect, test } from "vitest";
import { list } from "../../src/index.js";
import { fixture, summary } from "../support/fixture.js";

const OPAQUE = '//- Cargo.toml\n[dependencies]\nother = "1"\n';

describe("an unknown macro", () => {
  test.each([
    ["#[other::x] fn f() {}"],
    ["#[other::x] impl A {}"],
    ["other::x! { struct A; }"],
    ["other::latest!();"],
    ["#[derive(Debug, Nothing!)] struct A;"],
    ["#[cfg(test)] #[derive(other::X)] #[x(test)] struct A;"],
    ["#[cfg(test)] thread_local! { static A: u8 = 0; }"],
  ])("is no gap in %s", async (item) => expect(await summary(`${item}\n${OPAQUE}`)).toEqual([]));

  test.each([
    ["#[cfg(test)] #[other::x] fn f() {}", "unknown-attribute"],
    ["#[other::db_test] fn f() {}", "unknown-attribute"],
    ["#[other::x] impl A { #[test] fn f() {} }", "unknown-attribute"],
    ["#[cfg(all(test, unix))] mod m { other::x!(); }", "unknown-macro"],
    ["other::make_tests!();", "unknown-macro"],
    ["other::x! { #[tokio::test] fn f() {} }", "unknown-macro"],
  ])("is a gap in %s", async (item, reason) => {
    const options = { target: "x86_64-unknown-linux-gnu" };
    expect(await summary(`${item}\n${OPAQUE}`, options)).toEqual([`${reason} src/lib.rs:1`]);
  });

  test("does not hide the test that it stands on", async () => {
    const source = `#[other::x] #[test] fn f() {}\n${OPAQUE}`;
    expect(await summary(source)).toEqual(["f", "unknown-attribute src/lib.rs:1"]);
  });
});

describe("a declared macro", () => {
  const source = (table) => `
use other::db_test as t;
#[t] async fn a() {}
${OPAQUE}[package.metadata.everycase.macros]\n${table}`;

  test("needs just the line that its gap prints", async () => {
    const { targets } = await list(fixture(source("")));
    const line = targets[0].gaps[0].remedy.split("\n").at(-1);
    expect(await summary(source(line))).toEqual(["a"]);
  });

  test("may change no test, or act as a known one", async () => {
    expect(await summary(source('"other::db_test" = "changes-no-test"'))).toEqual([]);
    const cases = `#[other::p] #[case(1)] fn a(#[case] n: u8) {}\n${OPAQUE}`;
    const table = '[package.metadata.everycase.macros]\n"other::p" = { acts-as = "rstest::rstest" }';
    expect(await summary(cases + table)).toEqual(["a::case_1"]);
  });

  test("is refused with its line if it is misspelled", async () => {
    const listing = summary(source('x = "make-one-test"'));
    await expect(listing).rejects.toThrow(/Cargo.toml:8: .*did you mean `makes-one-test`/);
  });
});

describe("a cfg that the build script may set", () => {
  const project = (code) => `${code}\n//- build.rs\nfn main() { println!("cargo::rustc-cfg=fast"); }`;

  test("is a gap where it decides a test, until it is supplied", async () => {
    const source = project(
      "#[cfg(fast)] #[test] fn a() {}\n#[cfg(slow)] #[test] fn b() {}\n#[test] fn c() {}",
    );
    expect(await summary(source)).toEqual(["c", "unknown-cfg src/lib.rs:1"]);
    expect(await summary(source, { cfg: ["fast"] })).toEqual(["a", "c"]);
    expect(await summary(source, { cfg: ["!fast"] })).toEqual(["c"]);
  });

  test("is no gap elsewhere", async () => {
    expect(await summary(project("#[cfg(fast)] mod m { fn f() {} }\n#[test] fn a() {}"))).toEqual(["a"]);
  });

  test("is a gap if only one of a macro's definitions makes a test", async () => {
    const source = project(`#[cfg(fast)] macro_rules! m { () => { #[test] fn a() {} } }
#[cfg(not(fast))] macro_rules! m { () => {} }
m!();`);
    expect(await summary(source)).toEqual([expect.stringMatching(/^unknown-cfg/)]);
  });
});

describe("a fault costs only what it touches", () => {
  test.each([
    ["mod absent;", "missing-file src/lib.rs:1"],
    ['#[path = "lib.rs"] mod again;', "macro-error src/lib.rs:1"],
    ['include!("lib.rs");', "macro-error src/lib.rs:1"],
    ['include!(concat!(env!("OUT_DIR"), "/x.rs"));', "generated-file src/lib.rs:1"],
    ['compile_error!("no");', "macro-error src/lib.rs:1"],
    ["#[cfg(not(a, b))] fn f() {}", "macro-error src/lib.rs:1"],
    ["macro_rules! m { () => { m!(); m!(); } } m!();", "limit src/lib.rs:1"],
    ["#[test] fn a() {}", "macro-error src/lib.rs:2"],
  ])("%s", async (item, gap) => expect(await summary(`${item}\n#[test] fn a() {}`)).toEqual(["a", gap]));

  test("a custom harness", async () => {
    const source =
      '#[test] fn a() {}\n//- tests/h.rs\n#[test] fn b() {}\n//- Cargo.toml\n[[test]]\nname = "h"\nharness = false';
    expect(await summary(source)).toEqual(["a", "custom-harness tests/h.rs:1"]);
  });
});

test("a release newer than any that was checked gets the newest rules and one gap", async () => {
  const source = `#[rstest::rstest] fn a() {}\n#[rstest::rstest] fn b() {}
//- Cargo.toml\n[dev-dependencies]\nrstest = "0.99"`;
  expect(await summary(source)).toEqual(["a", "b", "unchecked-version src/lib.rs:1"]);
});

test("without a lockfile, a requirement on tokio says nothing of the version of tokio-macros", async () => {
  const source = `#[tokio::test] #[rstest::rstest] async fn a() {}
//- Cargo.toml\n[dev-dependencies]\ntokio = "1"\nrstest = "0.29"`;
  expect(await summary(source)).toEqual(["a"]);
});

test("an imported module hides a crate of its name", async () => {
  const source = `#[cfg(test)] mod t { use time::serde; serde::format_description!(a, Date, "[year]"); }
//- Cargo.toml\n[dependencies]\ntime = "0.3"\nserde = "1"`;
  expect(await summary(source)).toEqual([]);
});
