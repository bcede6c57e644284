// Copies of a module need different names. Unless its name is a placeholder, the macro appends a value of each
// row: `mod checks` with the rows `[u8]` and `[NonZeroU8]` gives `checks_u8` and `checks_non_zero_u8`.

import { ident } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Ident, is, isGroup, type Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import type { Row } from "./table.js";

/** A name for each row, if the code is a module that needs them. One after `pub` or an attribute is not seen. */
export function moduleNames(code: Tokens, rows: readonly Row[], context: MacroContext): Ident[] | undefined {
  const [keyword, name, body] = code;
  const columns = rows[0]?.substitutions;
  if (!is(keyword, "mod") || name?.kind !== "ident" || !isGroup(body, "{")) return undefined;
  if (!columns || columns.has(name.text)) return undefined;
  if (!context.hasFeature("module_disambiguation") && !context.hasFeature("default")) {
    const remedy = "make its name a placeholder, or turn on the `module_disambiguation` feature";
    throw new Refusal(name.span, `the copies of this module would have one name; ${remedy}`);
  }
  const column = [...columns.keys()].find((key) => rows.every((row) => loneName(row, key) !== undefined));
  if (column === undefined) {
    throw new Refusal(
      name.span,
      "to name the copies of this module, one column must hold a single name in each row",
    );
  }
  if (name.text.startsWith("r#")) throw new Refusal(name.span, `no name can be made from \`${name.text}\``);
  const separators = context.since("2.0.0") ? /[^\p{Alphabetic}\p{N}]+/u : /[^a-zA-Z\d]+/;
  return rows.map((row) => {
    const words = (loneName(row, column) ?? "").split(separators).flatMap(splitAtCapitals);
    return ident(name, `${name.text}_${words.map((word) => word.toLowerCase()).join("_")}`, name.cases);
  });
}

function loneName({ substitutions }: Row, column: string): string | undefined {
  const { value: [name, more] = [], parameters = [] } = substitutions.get(column) ?? {};
  return name?.kind === "ident" && !more && !parameters.includes(name.text) ? name.text : undefined;
}

/** A word starts at a capital after a small letter, and at the last capital of a run: `toHTMLPage` has three. */
function splitAtCapitals(text: string): string[] {
  const afterSmall = /(?<=\p{Lowercase}\P{Uppercase}*)(?=\p{Uppercase})/u;
  const endOfRun = /(?<=\p{Uppercase}\P{Lowercase}*)(?=\p{Uppercase}\p{Lowercase})/u;
  return text
    .split(afterSmall)
    .flatMap((part) => part.split(endOfRun))
    .filter(Boolean);
}
