import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

const PIECES = [
  "a",
  "FooBar",
  "HTTPServer",
  "snake_case",
  "__edge__",
  "_",
  "X_y_Z9",
  "r#type",
  "ÉtéÀ",
  "straße",
  "7",
  "0x1F",
  "2u8",
  '"x-y"',
  "'Q'",
  'r"Raw_"',
  "$name",
  "$kind",
  "$number",
];
const MODIFIERS = ["lower", "upper", "snake", "camel"];
const PASTEY_MODIFIERS = [...MODIFIERS, "upper_camel", "lower_camel", "camel_edge", 'replace("a", "_B")'];

export const generator: Generator = {
  deps: ["function-like"],
  use(random) {
    const crate = random.pick(["paste", "pastey"]);
    const pieces = (): string =>
      random.many(1, 4, () => piece(random, crate === "paste" ? MODIFIERS : PASTEY_MODIFIERS)).join(" ");
    const tests = random.many(
      1,
      3,
      (index) => `#[test] fn [<t${index}_ ${pieces()}>]() { let _ = $kind::default(); }`,
    );
    return `macro_rules! m { ($name:ident, $kind:ty, $number:expr) => { ${crate}::paste! { ${tests.join("\n")} } } }
m!(givenName, ${random.pick(["u8", "String"])}, ${random.int(0, 99)});`;
  },
};

function piece(random: Random, modifiers: readonly string[]): string {
  return [random.pick(PIECES), ...random.many(0, 2, () => random.pick(modifiers))].join(":");
}
