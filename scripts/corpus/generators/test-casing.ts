import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

interface Column {
  /** What may stand before the pattern, with the type that the parameter then has. */
  readonly forms: readonly (readonly [string, string])[];
  readonly values: readonly string[];
}

const COLUMNS: readonly Column[] = [
  {
    forms: [
      ["", "i32"],
      ["#[map(ref)] ", "&i32"],
    ],
    values: ["0", "-7", "0x10", "2 + 3"],
  },
  {
    forms: [
      ["", "&str"],
      ["#[map(ref = ToString::to_string)] ", "String"],
    ],
    values: ['""', '"é\\n"', 'r#"a"b"#'],
  },
  { forms: [["", "char"]], values: ["'a'", "'\\''", "'\"'"] },
  { forms: [["", "f64"]], values: ["1.0", "-0.25", "1e16"] },
  { forms: [["", "Option<bool>"]], values: ["Some(true)", "Some(false)", "None::<bool>"] },
  { forms: [["", "(u8, bool)"]], values: ["(1u8, true)", "(b'a', false)"] },
];

const ATTRIBUTES = ['#[ignore = "why"]', "/// A comment.", "#[allow(unused)]", "#[warn(unsafe_code)]"];
const BELOW_ONLY = ["#[test]", "#[decorate(Retry::times(1))]"];

export const generator: Generator = {
  deps: ["test-casing-0.1", "test-casing-0.2"],
  use(random) {
    const columns = random.many(1, random.pick([2, 7]), () => random.pick(COLUMNS));
    const { count, cases } =
      columns.length === 2 && random.chance(0.5) ? product(random, columns) : rows(random, columns);
    const parameters = columns.map(({ forms }, index) => {
      const [map, type] = random.pick(forms);
      return `${map}${random.pick([`_p${index}`, `mut _p${index}`, `r#_p${index}`, "_"])}: ${type}`;
    });
    const some = (choices: readonly string[]): string[] => choices.filter(() => random.chance(0.25));
    const returns = random.chance(0.3);
    const others = random.shuffle(some(returns ? ATTRIBUTES : [...ATTRIBUTES, "#[should_panic]"]));
    return [
      "use test_casing::{decorate, decorators::Retry, test_casing, Product};",
      ...others.splice(0, random.int(0, 1)),
      `#[test_casing(${random.chance(0.1) ? random.int(1, count) : count}, ${cases})]`,
      ...random.shuffle([...others, ...some(BELOW_ONLY)]),
      `${random.pick(["", "pub "])}fn ${random.pick(["table", "r#type"])}(${parameters.join(", ")})`,
      returns ? "-> Result<(), String> { Ok(()) }" : "{}",
    ].join("\n");
  },
};

function rows(random: Random, columns: readonly Column[]): { count: number; cases: string } {
  const all = random.many(1, random.pick([3, 3, 3, 12]), () => {
    const values = columns.map((column) => random.pick(column.values)).join(", ");
    return columns.length > 1 ? `(${values})` : values;
  });
  return { count: all.length, cases: `[${all.join(", ")}]` };
}

function product(random: Random, columns: readonly Column[]): { count: number; cases: string } {
  const factors = columns.map(({ values }) => random.many(1, 3, () => random.pick(values)));
  return {
    count: factors.reduce((count, factor) => count * factor.length, 1),
    cases: `Product((${factors.map((factor) => `[${factor.join(", ")}]`).join(", ")}))`,
  };
}
