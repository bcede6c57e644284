// Random uses of `#[test_case]` and `#[test_matrix]`. The function takes anything and returns a number.

import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

/** The literals within one row are of one kind, so a row can fill a list of a matrix. */
const VALUES: readonly (readonly string[])[] = [
  ["0", "-1", "0x_1F", "2 + 3 * 4", "7u8 as i32", "i32::MAX", "(1 << 2) % 3", "{ 5 }", "&&6", "4f32"],
  ["1.5", "-2e3", "1.", "f64::NAN", "1_f64.max(2.0)"],
  ["true", "1 < 2", "!false || 1 >= 2", "matches!(1, 0..=3)", "|a: u8, b: u8| a > b", "|| ()"],
  ["'a'", "'\\''", "'É'", "'\\u{1F600}'", "b'x' as char", "<&'static str>::default()"],
  ['""', '"A b"', '"größe"', '"😀\\n"', 'r#"q"u"#', '"a/b.c-d"', '"__"', `"${"long ".repeat(20)}"`],
  ["None::<Vec<u8>>", "Some(1)", "vec![1, 2,]", "[0; 3]", "Result::<u8, ()>::Ok(1)", "(1..3)", "&[1, 2]"],
];
const COMMENTS = ["", "Two words", "1st", " padded ", "snake__case", "Größe?", "a\\tb", "-"];
const PATTERNS = ["3", "-1", "_", "(1 | 3)", "-5..=5", "n @ 0..", "i32::MAX", "ref n", "(..=-1 | 7)"];
const GUARDS = [
  ...["1 < 2", "!false", "i32::abs(-1) >= 1", "matches!(1,1 | 2)", "(|| true)()", "[1, 2].len() == 2"],
  ...[
    "Vec::<Vec<u8>>::new().is_empty()",
    "{ let a = 8 >> 1; a > 1 }",
    "\"größe\".contains('ß')",
    "&&1 == &&1",
  ],
  "Some(1).is_some_and(|number| { number > 0 && [number, number + 1].iter().all(|each| *each < 100) })",
];
const COMPARISONS =
  "eq equal_to lt less_than gt greater_than leq less_or_equal_than geq greater_or_equal_than";
const OPERANDS = ["3", "-2", "1 + 2", "i32::MAX", "[3, 4][0]", "vec![1,2].len() as i32 + 0"];
const ATTRIBUTES = [
  ...["#[allow(unused)]", "/// Documented.", "#[inline]", "#[cfg(all())]", "#[cfg_attr(any(), ignore)]"],
  ...["#[ignore]", "#[warn(unused)]", "#[cfg_attr(any(), test_case(0))]"],
];

export const generator: Generator = {
  deps: ["test-case-3.4.1", "test-case-3.3.1"],
  use(random, set) {
    const arity = random.int(1, 3);
    const returnsNumber = random.chance(0.7);
    const tables = random.many(1, 4, (index) => {
      const isMatrix = random.chance(0.35);
      const name = random.pick(isMatrix ? ["test_matrix"] : ["test_case", "case"]);
      // Before 3.4 the names of two cases may clash, unless each has its own mark.
      const mark = set.endsWith("3.4.1") ? undefined : index;
      const head = isMatrix ? columns(random, arity, mark) : values(random, arity, mark);
      const tail = suffix(random, returnsNumber, mark);
      return `#[${random.pick(["", "", "test_case::"])}${name}(${head.join(", ")}${tail})]`;
    });
    const attributes = random.shuffle([...tables, ...random.many(0, 3, () => random.pick(ATTRIBUTES))]);
    const types = ["A", "B", "C"].slice(0, arity);
    const signature = `fn f<${types.join(", ")}>(${types.map((type) => `_: ${type}`).join(", ")})`;
    return [
      "use test_case::{case, test_case, test_matrix};",
      ...attributes,
      `${random.pick(["", "pub ", "pub(crate) "])}${signature} ${returnsNumber ? "-> i32 { 3 }" : "{}"}`,
    ].join("\n");
  },
};

function values(random: Random, arity: number, mark: number | undefined): string[] {
  return random.many(arity, arity, (index) => {
    const value = random.pick(random.pick(VALUES));
    return index === 0 && mark !== undefined ? `("m${mark}", ${value})` : value;
  });
}

function columns(random: Random, arity: number, mark: number | undefined): string[] {
  return random.many(arity, arity, (index) => {
    if (index === 0 && mark !== undefined) return `["m${mark}", "n${mark}"]`;
    const row = random.pick(VALUES);
    const start = random.int(0, 12);
    const list = random.many(0, 3, (at) =>
      mark === undefined ? random.pick(row) : `(${at}, ${random.pick(row)}, "x")`,
    );
    return random.pick([
      `${start}..${start + random.int(0, 3)}`,
      `0x${start.toString(16)}..=${start + 1}u8`,
      `[${list.join(", ")}]`,
      `(${list.map((value) => `${value},`).join(" ")})`,
      random.pick(row),
    ]);
  });
}

function suffix(random: Random, returnsNumber: boolean, mark: number | undefined): string {
  const comment = random.chance(0.3) ? ` ; "${random.pick(COMMENTS)}${mark ?? ""}"` : "";
  if (!returnsNumber && random.chance(0.5)) return comment;
  const modifier = random.chance(0.25) ? random.pick(["ignore", "inconclusive", 'ignore["why"]']) : "";
  const outcome = returnsNumber
    ? numberOutcome(random)
    : random.pick(["()", "panics", modifier ? "" : "matches ()"]);
  return ` => ${modifier} ${outcome}${comment}`;
}

function numberOutcome(random: Random): string {
  const guard = random.many(0, 3, () => random.pick(GUARDS)).join(random.pick([" && ", " || "]));
  return random.pick([
    `0 + ${random.pick(OPERANDS)}`,
    `matches ${random.pick(PATTERNS)}${guard && ` if ${guard}`}`,
    `matches ${random.pick(PATTERNS)}${guard && ` if ${guard}`}`,
    `panics ${random.pick(['"boom"', 'r"a\\b"', '"é\\n\\u{200b}"'])}`,
    `with ${random.pick(["|n: i32| assert!(n > 1)", "drop::<i32>"])}`,
    `using ${random.pick(["drop", "std::mem::drop"])}`,
    `${random.pick(["is", "it"])} ${check(random, 2)}`,
  ]);
}

function check(random: Random, depth: number): string {
  const comparison = (): string => `${random.pick(COMPARISONS.split(" "))} ${random.pick(OPERANDS)}`;
  const operand = (): string =>
    depth > 0 && random.chance(0.3) ? `(${check(random, depth - 1)})` : comparison();
  if (random.chance(0.2)) return `not ${comparison()}`;
  return random.many(1, 3, operand).join(random.pick([" and ", " or "]));
}
