import { expect, test } from "vitest";
import { argumentsIn } from "../support/arguments.js";

const rstest = 'rstest = "0.29"\nrstest_reuse = "0.7"';

test("a case gives its values as written, and fixtures are left out", async () => {
  const source = `#[rstest::rstest]
    #[case("2m", 2*60)]
    #[case::long(r"1h", /* exactly */ 3_600)]
    fn f(db: Db, #[case] text: &str, #[case] mut expected: u32) {}
    #[test] fn plain() {}`;
  expect(await argumentsIn(rstest, source)).toEqual([
    'f::case_1(text = "2m", expected = 2*60)',
    'f::case_2_long(text = r"1h", expected = 3_600)',
    "plain()",
  ]);
});

test("a matrix gives the case and then one value of each list", async () => {
  const source = `#[rstest::rstest(c => [None])] #[case((1, 2))]
    fn f(#[values(7, /** eight */ 8)] v: u8, #[case] (a, _): (u8, u8), c: Option<u8>) {}`;
  expect(await argumentsIn(rstest, source)).toEqual([
    "f::case_1::c_1_None::v_1_7((a, _) = (1, 2), c = None, v = 7)",
    "f::case_1::c_1_None::v_2_eight((a, _) = (1, 2), c = None, v = 8)",
  ]);
});

test("an omitted value shows its default", async () => {
  const source = `#[rstest::rstest] #[case(_)] #[case(1, 2, 3)]
    fn f(#[case(default(9))] a: u8, #[case(opt)] b: Option<u8>, #[case(default)] c: u8) {}`;
  expect(await argumentsIn(rstest, source)).toEqual([
    "f::case_1(a = 9, b = None, c = Default::default())",
    "f::case_2(a = 1, b = 2, c = 3)",
  ]);
});

test("a file is given by its path from the workspace root", async () => {
  const source = `#[rstest::rstest] fn f(#[base_dir = "data"] #[files("*")] #[mode = str] text: &str) {}
//- data/a-b.txt
x`;
  expect(await argumentsIn(rstest, source)).toEqual(["f::text_1_a_b_txt(text = data/a-b.txt)"]);
});

test("a template's cases have the names of the function that applies it", async () => {
  const source = `use rstest::rstest;
    #[rstest_reuse::template] #[rstest] #[case(1 + 1)] fn shared(#[case] a: u8) {}
    #[rstest_reuse::apply(shared)] fn f(#[case] n: u8) {}`;
  expect(await argumentsIn(rstest, source)).toEqual(["f::case_1(n = 1 + 1)"]);
});

test("a value that a macro puts together is printed", async () => {
  const source = `macro_rules! m { ($a:expr, $b:tt) => {
      #[rstest::rstest] #[case($a * 2, [$b], $a, $b + $b)] fn f(#[case] w: u8, #[case] x: [u8; 1], #[case] y: u8, #[case] z: u8) {}
    } }
    m!(1 + 2, 5);`;
  expect(await argumentsIn(rstest, source)).toEqual([
    "f::case_1(w = (1 + 2) * 2, x = [5], y = 1 + 2, z = 5 + 5)",
  ]);
});

test("a value of several lines keeps them, without the indentation around it", async () => {
  const source = "    #[rstest::rstest]\n    #[case([\n        1,\n    ])] fn f(#[case] a: [u8; 1]) {}";
  expect(await argumentsIn(rstest, source)).toEqual(["f::case_1(a = [\n    1,\n])"]);
});

test("test-case gives its arguments, but not what it expects", async () => {
  const source = `#[test_case::test_case(-1, "a" => 2 ; "one")] #[test_matrix(1..3, ["b"])] fn f(n: i8, s: &str) {}`;
  expect(await argumentsIn('test-case = "=3.3.1"', source)).toEqual([
    'f::_1_b_expects(n = 1, s = "b")',
    'f::_2_b_expects(n = 2, s = "b")',
    'f::one(n = -1, s = "a")',
  ]);
});

test.each([
  ['[(1 + 1, "a")]', 'n = 1 + 1, s = "a"'],
  ["CASES", 'n = 0x2, s = "b"'],
  ['test_casing::Product((3..4, ["c"]))', 'n = 3, s = "c"'],
  ['[make("d")]', ""],
])("test-casing gives the arguments of %s", async (cases, expected) => {
  const source = `const CASES: [(u8, &str); 1] = [(0x2, "b")];
    #[test_casing::test_casing(1, ${cases})] fn f(n: u8, s: &str) {}`;
  expect(await argumentsIn('test-casing = "0.1"', source)).toEqual([`f::case_0(${expected})`]);
});

test("ntest gives its values, but not its options", async () => {
  const source = '#[ntest::test_case(-1, true, name = "one")] fn f(n: i8, b: bool) {}';
  expect(await argumentsIn('ntest = "0.9"', source)).toEqual(["one(n = -1, b = true)"]);
});

test("a fork counts as an argument only where it gives a variable its value", async () => {
  const source = `#[crossroads::crossroads] #[test] fn f() {
    let mut n = match fork!() { one => 1, two => 1 + 1 };
    match fork!() { twice => n *= 2 }
  }`;
  expect(await argumentsIn('crossroads = "0.1"', source)).toEqual([
    "f_one_twice(n = 1)",
    "f_two_twice(n = 1 + 1)",
  ]);
});
