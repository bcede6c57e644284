import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

interface Column {
  readonly type: string;
  value(random: Random): string;
}

const TEXT_PARTS = [..."aZ9 _é😀!#$%&'()*+,-./:;<=>?@[]^`{|}~", '\\"', "\\\\", "\\n", "\\x41", "\\u{3b1}"];
const ATTRIBUTES = [
  "#[ignore]",
  '#[ignore = "why"]',
  "/// A comment.",
  "#[allow(unused)]",
  "#[timeout(60_000)]",
];

const COLUMNS: readonly Column[] = [
  { type: "bool", value: (random) => random.pick(["true", "false"]) },
  { type: "&str", value: (random) => `"${text(random)}"` },
  { type: "u8", value: (random) => random.pick(["u8::MAX", "::core::primitive::u8::MIN", "7u8"]) },
  { type: "i64", value: (random) => sign(random) + integer(random) },
  {
    type: "f32",
    value: (random) => sign(random) + random.int(0, 99) + random.pick([".", ".50", ".0_1f32", "f32"]),
  },
];

export const generator: Generator = {
  deps: ["ntest-0.10", "ntest-0.9.3", "ntest-0.9.0"],
  use(random) {
    const columns = random.many(0, 3, () => random.pick(COLUMNS));
    // The first value is the case's number, so that no two cases have one name.
    const cases = random.many(1, 4, (index) => {
      const values = [String(index), ...columns.map((column) => column.value(random))];
      const name = `${random.pick(["name", "test_name"])} = "named${index}${text(random)}"`;
      if (random.chance(0.2)) values.splice(random.int(0, values.length), 0, name);
      const attribute = random.chance(0.4) ? `\n${random.pick(ATTRIBUTES)}` : "";
      return `#[test_case(${values.join(", ")}${random.pick(["", ","])})]${attribute}`;
    });
    const parameters = columns.map(({ type }, index) => `, ${random.pick(["", "mut "])}_p${index}: ${type}`);
    const rest = random.pick([
      "{ assert!(n != 1); }",
      "-> Result<(), u8> { if n == 2 { Err(n) } else { Ok(()) } }",
    ]);
    const signature = `${random.pick(["", "pub ", "async "])}fn cases(n: u8${parameters.join("")})`;
    return ["use ntest::{test_case, timeout};", ...cases, `${signature} ${rest}`].join("\n");
  },
};

function text(random: Random): string {
  return random.many(0, 5, () => random.pick(TEXT_PARTS)).join("");
}

function sign(random: Random): string {
  return random.pick(["", "", "-"]);
}

function integer(random: Random): string {
  const n = random.int(0, 5000);
  const digits = [
    `${n}`,
    `00${n}`,
    `${n}_000`,
    `0x${n.toString(16)}`,
    `0o${n.toString(8)}`,
    `0b${n.toString(2)}`,
  ];
  return random.pick(digits) + random.pick(["", "i64", "_i64"]);
}
