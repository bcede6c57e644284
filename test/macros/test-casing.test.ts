// Names and tokens are held to the real crate in test-corpus/test-casing. These are what it cannot show.

import { expect, test } from "vitest";
import { Library } from "../support/library.js";

const stable = new Library('test-casing = "0.2"');
const nightly = new Library('test-casing = { version = "0.1", features = ["nightly"] }');
const table = (args: string, parameters = "n: u8"): string =>
  `#[test_casing::test_casing(${args})] fn f(${parameters}) {}`;

test("a case is placed at its element, or at the attribute where it has none", async () => {
  expect(await stable.tests(table("3, [\n1,\n2,\n]"))).toEqual([
    "f::case_0:2",
    "f::case_1:3",
    "f::case_2:1",
    "f::case_count_is_correct:1",
  ]);
});

test("a huge count is refused before any case is made", async () => {
  expect(await stable.gaps(table("99999999999999999999, 0.."))).toEqual([
    "at 99999999999999999999: `test_casing`: this function has more cases than the limit of 100,000",
  ]);
});

test.each([
  ["N, [1]", "n: u8", "at N: `test_casing`: expected the number of cases, as an integer literal"],
  ["1, [()]", "", "at f: `test_casing`: `f` has 0 parameters, but needs from 1 to 7"],
  ["1, [1]", "#[map(mut)] n: u8", "at mut: `test_casing`: `map` takes only `ref` or `ref = path`"],
])("(%s) on (%s) is refused at the offending tokens", async (args, parameters, gap) => {
  expect(await stable.gaps(table(args, parameters))).toEqual([gap]);
});

test("a nightly case with an unknown value is listed, with one gap for the function", async () => {
  const source = table("2, [(1, g()), (2, g())]", "n: u8, text: &str");
  expect(await nightly.tests(source)).toEqual([
    "f::case_0 [n = 1, text = ?]:1",
    "f::case_1 [n = 2, text = ?]:1",
  ]);
  expect(await nightly.gaps(source)).toEqual([expect.stringMatching(/^at \[: .*only running the code/)]);
});

test("too few nightly cases are refused, since the real listing panics", async () => {
  expect(await nightly.gaps(table("3, [1, 2]"))).toEqual([
    expect.stringMatching(/^at 3: .*3 cases are declared but only 2 given/),
  ]);
});
