// yare, duplicate and macro_rules_attribute are held to the real crates in test-corpus/. These are what it cannot show.

import { expect, test } from "vitest";
import { argumentsIn } from "../support/arguments.js";
import { Library } from "../support/library.js";

const dependencies =
  'yare = "3"\nduplicate = "2"\nmacro_rules_attribute = "0.2"\nrstest = "0.29"\npaste = "1"';
const library = new Library(dependencies);

test("a yare test has the line and the arguments of its case", async () => {
  const source =
    '#[yare::parameterized(\n small = { 1, "a" },\n large = { 2 * 100, "b" },\n)]\nfn f(n: u8, s: &str) {}';
  expect(await library.tests(source)).toEqual(["f::large:3", "f::small:2"]);
  expect(await argumentsIn(dependencies, source)).toEqual([
    'f::large(n = 2 * 100, s = "b")',
    'f::small(n = 1, s = "a")',
  ]);
});

test("a duplicated test has the line and the values of its row", async () => {
  const source =
    "#[duplicate::duplicate_item(name wrap(x);\n[plain] [x];\n[boxed] [Box<x>])]\n#[test] fn name() {}";
  expect(await library.tests(source)).toEqual(["boxed:3", "plain:2"]);
  expect(await argumentsIn(dependencies, source)).toEqual([
    "boxed(name = boxed, wrap(x) = Box<x>)",
    "plain(name = plain, wrap(x) = x)",
  ]);
});

test("a row reaches the tests that other macros make in its copy", async () => {
  const source = `#[duplicate::duplicate_item(kind; [u8])]
    mod m { #[rstest::rstest] #[case(kind::MAX)] fn f(#[case] n: kind) {} }
    duplicate::duplicate! { [kind; [i8]] paste::paste! { #[test] fn [<is_ kind>]() {} } }`;
  expect(await argumentsIn(dependencies, source)).toEqual([
    "is_i8(kind = i8)",
    "m_u8::f::case_1(kind = u8, n = u8::MAX)",
  ]);
});

test("a function keeps its place through `apply`", async () => {
  const source =
    "macro_rules! m { ($f:item) => { #[test] $f } }\n#[macro_rules_attribute::apply(m!)]\nfn f() {}";
  expect(await library.tests(source)).toEqual(["f:3"]);
});

test("tables that multiply past the limit are refused", async () => {
  const nested = `${`duplicate! { [a; ${"[1];".repeat(200)}] `.repeat(3)} fn f() {} }}}`;
  expect(await library.gaps(`duplicate::${nested}`)).toEqual([
    expect.stringMatching(/larger than the limit/),
  ]);
});
