// ts-rs: `#[derive(TS)]` with `#[ts(export)]` makes a test that writes the type's bindings.

import type { Item } from "../../syntax/item.js";
import { ident, quote } from "../../tokens/quote.js";
import { is, nameOf, splitAt, type Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";

export const tsRs: EmulatedCrate = {
  name: "ts-rs",
  innerCrates: ["ts-rs-macros"],
  checked: ["12.0.1"],
  makesNames: false,
  macros: { TS: { kind: "derive", expand: exportTest } },
};

function exportTest({ attributes, name }: Item, { site }: MacroContext): Tokens {
  const exporter = attributes.find(
    (attribute) =>
      attribute.name === "ts" &&
      splitAt(attribute.arguments?.tokens ?? [], ",").some(([key]) => is(key, "export")),
  );
  if (!exporter || !name) return [];
  const test = ident(site, `export_bindings_${nameOf(name).toLowerCase()}`, [exporter.span]);
  return quote(site)`#[cfg(test)] #[test] fn ${test}() {}`;
}
