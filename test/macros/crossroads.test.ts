// Names and tokens are held to the real crate in test-corpus/crossroads. These are what it cannot show.

import { expect, test } from "vitest";
import { Library } from "../support/library.js";

const library = new Library('crossroads = "0.1"');
const forked = (body: string): string => `#[crossroads::crossroads] #[test] fn f() {\n${body}\n}`;

test("a test is placed at the last arm of its path", async () => {
  const source = forked(`match fork!() {
    a => {}
    b => match fork!() {
      c => {}
    }
  }`);
  expect(await library.tests(source)).toEqual(["f_a:3", "f_b_c:5"]);
});

test("forty consecutive forks are refused, and the next test is still listed", async () => {
  const source = `${forked("match fork!() { a => {}, b => {} } ".repeat(40))}\n#[test] fn next() {}`;
  expect(await library.gaps(source)).toEqual([
    "at f: `crossroads`: this function has more cases than the limit of 100,000",
  ]);
  expect(await library.tests(source)).toEqual(["next:4"]);
});

test("forks nested in one arm add up and do not multiply", async () => {
  const body = `${"match fork!() { a => {}, b => ".repeat(40)}{}${"}".repeat(40)}`;
  expect(await library.tests(forked(body))).toHaveLength(41);
});

test("code off the way to a fork keeps its text, and other arms leave no comment behind", async () => {
  const code = await library.expansion(
    forked(`assert!(matches!(1,  0|1));
    match fork!() {
      a => { one(); /* first */ }
      b => { two(); /* second */ }
    }`),
  );
  expect(code.match(/matches!\(1, {2}0\|1\)|first|second/g)).toEqual([
    "matches!(1,  0|1)",
    "first",
    "matches!(1,  0|1)",
    "second",
  ]);
});

test.each([
  ["match fork!() { a => {}, _ => {} }", "at _: `crossroads`: the pattern of a fork's arm must be one name"],
  ["match fork!() {}", "at {: `crossroads`: a fork needs at least one arm"],
  ['let _ = c"x";', "at c: `crossroads`: the macro's parser is older than C strings"],
])("%s is refused at the offending tokens", async (body, gap) => {
  expect(await library.gaps(forked(body))).toEqual([gap]);
});
