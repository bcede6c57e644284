// Names and tokens are held to the real crate in test-corpus/ntest. These are what it cannot show.

import { expect, test } from "vitest";
import { Library } from "../support/library.js";

const library = new Library('ntest = "0.10"');

test("a test is placed at its own attribute", async () => {
  const source = '#[ntest::test_case(1)]\n#[ignore]\n#[test_case(2, name = "b")]\nfn a(n: u8) {}';
  expect(await library.tests(source)).toEqual(["a_1:1", "b:3"]);
});

test.each([
  ["test_case(1, 2)", "at #: `test_case`: the number of values is 2, but `f` takes 1"],
  ["test_case(Some(1))", "at Some: `test_case`: ntest takes only a literal or a path as a value"],
  ["test_case(1e3)", 'at 1e3: `test_case`: ntest cannot put `1e3` in a name; give the case `name = ".."`'],
  ['test_case(1, name = "fn")', 'at ": `test_case`: "fn" cannot be the name of a function'],
  ["timeout(1, exit)", "at exit: `timeout`: only `abort` may follow the time"],
])("%s is refused at the offending tokens", async (attribute, gap) => {
  expect(await library.gaps(`#[ntest::${attribute}] fn f(n: u8) {}`)).toEqual([gap]);
});

test.each([
  ["fn f(n: u8) { assert!(n > 0); }", /^at n: .* out of reach of `n`/],
  ["async fn f() { assert!(g().await); }", /^at await: .* cannot await/],
])("timeout refuses %s, which cannot be moved to a nested function", async (source, gap) => {
  expect(await library.gaps(`#[ntest::timeout(1)] ${source}`)).toEqual([expect.stringMatching(gap)]);
});

test("timeout leaves a parameter alone that an unknown macro may bind anew", async () => {
  expect(await library.gaps("#[ntest::timeout(1)] fn f(n: u8) { bind!(n); drop(n); }")).toEqual([]);
});
