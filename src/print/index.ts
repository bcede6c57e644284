// Token trees back to readable Rust.
// Invariant: it knows nothing of macros or crates, and rustc reads its text as it would read the tokens.

import { parseExpression, parsePattern, parseStatements, parseType } from "../syntax/ast/index.js";
import { parseAll } from "../tokens/cursor.js";
import type { Tokens } from "../tokens/token.js";
import { PAGE_WIDTH } from "./layout/room.js";
import { printPlain } from "./plain.js";
import { unlessRefused } from "./refused.js";
import { type CrateNamer, openSeals } from "./seals.js";
import { statementLines } from "./syntax/block.js";
import { value } from "./syntax/expression.js";
import { itemLines } from "./syntax/item.js";
import { stacked } from "./syntax/lines.js";
import { pattern } from "./syntax/pattern.js";
import { type } from "./syntax/type.js";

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
  const lines = itemLines(openSeals(tokens, { crateNameOf }));
  if (!options.ugly) return stacked(lines, indent);
  return lines.map((line) => printPlain(line.tokens, indent)).join(`\n${indent}`);
}

/** What a macro call can stand for. */
export type Position = "items" | "statements" | "expression" | "type" | "pattern";

/** As `printItems`, for code that starts at `column` of its first line. */
export function printCode(position: Position, tokens: Tokens, column: number, options: PrintOptions): string {
  const { indent = "", crateNameOf = () => undefined } = options;
  if (position === "items" || !tokens[0]) return printItems(tokens, options);
  const open = openSeals(tokens, { crateNameOf }, position === "statements");
  const { span } = tokens[0];
  const room = { indent, column, width: Math.max(PAGE_WIDTH - column, 0) };
  const layOut = (): string => {
    if (position === "type") return type(parseAll(open, span, parseType))(room);
    if (position === "pattern") return pattern(parseAll(open, span, parsePattern))(room);
    if (position === "expression") return value(parseAll(open, span, parseExpression))(room);
    return stacked(statementLines(parseAll(open, span, parseStatements)), indent);
  };
  return (options.ugly ? undefined : unlessRefused(layOut)) ?? printPlain(open, indent);
}
