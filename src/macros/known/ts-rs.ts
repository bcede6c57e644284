// ts-rs: `#[derive(TS)]` with `#[ts(export)]` makes a test that writes the type's bindings.

import type { Attribute } from "../../syntax/attribute.js";
import type { Item } from "../../syntax/item.js";
import { stringValue } from "../../tokens/literal.js";
import { ident, quote } from "../../tokens/quote.js";
import { is, nameOf, splitAt, type Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";

export const tsRs: EmulatedCrate = {
  name: "ts-rs",
  innerCrates: ["ts-rs-macros"],
  checked: ["7.1.1", "12.0.1"],
  makesNames: false,
  macros: { TS: { kind: "derive", expand: exportTest } },
};

function exportTest({ attributes, name }: Item, { site, since }: MacroContext): Tokens {
  const options = attributes.filter((attribute) => attribute.name === "ts");
  const exporter = options.find((attribute) => optionOf(attribute, "export"));
  if (!exporter || !name) return [];
  // Before 8.0 the test is named after the TypeScript type, which serde's attribute can rename too.
  const renamers = since("8.0.0") ? [] : [...options, ...attributes.filter((each) => each.name === "serde")];
  const renamed = renamers.map((attribute) => stringValue(optionOf(attribute, "rename")?.[2])).find(Boolean);
  const test = ident(site, `export_bindings_${(renamed ?? nameOf(name)).toLowerCase()}`, [exporter.span]);
  return quote(site)`#[cfg(test)] #[test] fn ${test}() {}`;
}

function optionOf(attribute: Attribute, key: string): Tokens | undefined {
  return splitAt(attribute.arguments?.tokens ?? [], ",").find(([first]) => is(first, key));
}
