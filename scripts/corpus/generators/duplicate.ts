// Random tables in both syntaxes, on a function that takes its name from a column or on a module that gets a suffix.

import type { Generator } from "../generator.js";
import type { Random } from "../random.js";

const PIECES = ["a", "bc", "A", "BC", "De", "_", "__", "1", "23", "é", "É", "ß"];
const VALUES = ["1", "1 + 2", "(3)", "[4, 5][0]", "{ 6 }", "u8::MAX / 50"];
const WRAPPERS = ["x", "(x) + 1", "[x, x][1]", "{ let y = x; y }"];

export const generator: Generator = {
  deps: ["declarative", "declarative-older"],
  use(random, set) {
    const columns = random.shuffle(["name", "value", "wrap(x)"]);
    const rows = random.many(1, 4, (index) =>
      columns.map((column) => {
        if (column === "name")
          return `${random.pick(["n", "N", "_"])}${word(random)}${index}${word(random)}x${index}`;
        return random.pick(column === "value" ? VALUES : WRAPPERS);
      }),
    );
    const table = `limit [${random.int(1, 9)}]; ${random.chance(0.5) ? shortTable(columns, rows) : verboseTable(columns, rows)}`;
    const nested = "duplicate! { [step; [1]; [2]] let _: u8 = step + value; }";
    const substituted = set === "declarative" ? "substitute! { [half [limit / 2]] let _ = half; }" : "";
    const body = `{ ${random.pick(["", nested, substituted])} let n: u8 = wrap([value]); assert!(n < limit); }`;
    const item = random.pick([
      `#[test] fn name() ${body}`,
      `mod m { #[test] fn f() ${body} }`,
      `mod name { #[test] fn name() ${body} }`,
    ]);
    return random.chance(0.5)
      ? `#[duplicate::duplicate_item(${table})] ${item}`
      : `duplicate::duplicate! { [${table}] ${item} }`;
  },
};

function word(random: Random): string {
  return random.many(0, 3, () => random.pick(PIECES)).join("");
}

function shortTable(columns: readonly string[], rows: readonly string[][]): string {
  return [columns.join(" "), ...rows.map((row) => row.map((cell) => `[${cell}]`).join(" "))].join("; ");
}

function verboseTable(columns: readonly string[], rows: readonly string[][]): string {
  return rows.map((row) => `[${row.map((cell, at) => `${columns[at]} [${cell}]`).join(" ")}]`).join(" ");
}
