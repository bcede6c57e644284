// The code in the input of the standard library's macros, which stay as they are written.

import { unlessRefused } from "../../print/refused.js";
import {
  type AnyNode,
  type Expression,
  type Pattern,
  parseExpression,
  parseItemSyntax,
  parsePattern,
} from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { punct } from "../../tokens/quote.js";
import { type Group, is, type Literal, unsealed } from "../../tokens/token.js";

export interface StandardInput {
  readonly code: readonly AnyNode[];
  /** The format string, and the names that its own arguments define. */
  readonly format?: { readonly literal: Literal; readonly named: readonly string[] };
  /** Of `matches!`. */
  readonly arm?: { readonly pattern: Pattern; readonly guard: Expression | undefined };
}

/** How many arguments precede the format string. */
const BEFORE_FORMAT: readonly (readonly [RegExp, number])[] = [
  [/^(?:e?print(?:ln)?|format(?:_args)?|panic|todo|unimplemented|unreachable)$/, 0],
  [/^(?:(?:debug_)?assert|write(?:ln)?)$/, 1],
  [/^(?:debug_)?assert_(?:eq|ne)$/, 2],
];

/** Nothing if the input does not parse. That of `stringify!` and `cfg!` holds no code. */
export function readStandardInput(name: string, input: Group): StandardInput | undefined {
  if (/^(?:stringify|cfg|cfg_select|global_asm)$/.test(name)) return { code: [] };
  const cursor = Cursor.inside(input);
  return unlessRefused((): StandardInput => {
    if (name === "matches") return readMatches(cursor);
    if (name === "thread_local") return readStatics(input);
    const isRepetition = name === "vec" && input.tokens.some((token) => is(token, ";"));
    const values = cursor.separated(parseExpression, isRepetition ? ";" : ",");
    const at = BEFORE_FORMAT.find(([names]) => names.test(name))?.[1];
    if (at === undefined) return { code: values };
    const named: string[] = [];
    const code = values.map((value, index) => {
      if (index <= at || value.kind !== "binary" || value.operator !== "=") return value;
      named.push(
        ...unsealed(value.left.tokens).flatMap((token) => (token.kind === "ident" ? token.text : [])),
      );
      return value.right;
    });
    const [literal, more] = unsealed(values[at]?.tokens ?? []);
    return { code, format: literal?.kind === "literal" && !more ? { literal, named } : undefined };
  });
}

function readMatches(cursor: Cursor): StandardInput {
  const value = parseExpression(cursor);
  cursor.expect(",");
  const pattern = parsePattern(cursor);
  return { code: [value], arm: { pattern, guard: cursor.eat("if") && parseExpression(cursor) } };
}

/** The last one needs no `;`. */
function readStatics(input: Group): StandardInput {
  const tokens = is(input.tokens.at(-1), ";") ? input.tokens : [...input.tokens, punct(input, ";")];
  const cursor = new Cursor(tokens, input.span);
  const code: AnyNode[] = [];
  while (!cursor.atEnd) code.push(parseItemSyntax(cursor));
  return { code };
}
