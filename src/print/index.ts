// Token trees back to readable Rust.
// Invariant: it knows nothing of macros or crates, and rustc reads its text as it would read the tokens.

import type { Tokens } from "../tokens/token.js";
import { printPlain } from "./plain.js";
import { type CrateNamer, openSeals } from "./seals.js";
import { itemLines } from "./syntax/item.js";
import { stacked } from "./syntax/lines.js";

export interface PrintOptions {
  /** What starts every line but the first, which goes on from where the caller is. */
  readonly indent?: string;
  /** Leaves the code without layout. */
  readonly ugly?: boolean;
  /** What to write for `$crate`. The default is `crate`. */
  readonly crateNameOf?: CrateNamer;
}

/**
 * The text of a run of items. Its lines end in LF, and there is none after the last. Layout adds and drops
 * only what rustc does not show, such as the comma that ends a list. Throws a `Refusal` only past a limit.
 */
export function printItems(tokens: Tokens, options: PrintOptions = {}): string {
  const { indent = "", crateNameOf = () => undefined } = options;
  const lines = itemLines(openSeals(tokens, crateNameOf));
  if (!options.ugly) return stacked(lines, indent);
  return lines.map((line) => printPlain(line.tokens, indent)).join(`\n${indent}`);
}
