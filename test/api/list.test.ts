import { expect, test } from "vitest";
import { formatListing, list } from "../../src/index.js";
import { fixture, summary } from "../support/fixture.js";

const lines = async (source) =>
  Object.fromEntries((await list({ source })).targets[0].tests.map(({ name, line }) => [name, line]));

test("source text needs no files, and may use every supported crate", async () => {
  const listing = await list({ source: "#[rstest::rstest] #[case(1)] fn a(#[case] n: u8) {}" });
  expect(formatListing(listing)).toBe("a::case_1: test\n\n1 test, 0 benchmarks\n");
  expect(listing.targets[0].tests[0].origin).toEqual(["rstest"]);
});

test("a generated test has the line of its own case", async () => {
  const source = `use rstest::rstest;
#[rstest]
#[case(1)]
#[case(2)]
fn cases(#[case] n: u8) {}
#[rstest]
fn values(#[values(1,
  2)] n: u8) {}
#[test]
fn plain() {}
macro_rules! each { ($($name:ident),*) => { $(#[test] fn $name() {})* } }
each!(
  alone);
each!(first,
  second);
macro_rules! wrap { ($($item:item)*) => { $($item)* } }
wrap! {
  each!(inner);
  #[test]
  fn wrapped() {}
}`;
  expect(await lines(source)).toEqual({
    "cases::case_1": 3,
    "cases::case_2": 4,
    "values::n_1_1": 7,
    "values::n_2_2": 8,
    plain: 10,
    alone: 12,
    first: 14,
    second: 15,
    inner: 18,
    wrapped: 20,
  });
});

const PACKAGE = `mod a;
#[test] fn root() {}
//- src/a.rs
#[test] fn t() {}
//- src/stray.rs
#[test] fn lost() {}
//- examples/e.rs
fn main() {}
#[test] fn shown() {}`;

test("a file selects its own tests under their full names, also in a target that cargo would not run", async () => {
  expect(await summary(PACKAGE, { file: "src/a.rs" })).toEqual(["a::t"]);
  expect(await summary(PACKAGE, { file: "examples/e.rs" })).toEqual(["shown"]);
});

test("a file that is absent or that no target reaches is an error", async () => {
  await expect(summary(PACKAGE, { file: "src/stray.rs" })).rejects.toThrow(
    /src\/stray.rs: no target reaches/,
  );
  await expect(summary(PACKAGE, { file: "src/none.rs" })).rejects.toThrow(
    /src\/none.rs: there is no such file/,
  );
});

test("source text stands in for a file of a package", async () => {
  const { targets } = await list({
    ...fixture(PACKAGE),
    file: "src/a.rs",
    source: "#[test] fn unsaved() {}",
  });
  expect(targets[0].tests.map(({ name }) => name)).toEqual(["a::unsaved"]);
});
