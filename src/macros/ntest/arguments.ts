// ntest reads its own arguments, and those of every other attribute, in the narrow grammar of syn 1.

import { LIMITS } from "../../base/limits.js";
import type { Attribute } from "../../syntax/attribute.js";
import { readSimplePath, type SimplePath } from "../../syntax/simple-path.js";
import { Cursor, parseAll } from "../../tokens/cursor.js";
import { literalKind } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Ident, type Literal, spanOf, type Tokens, unsealed } from "../../tokens/token.js";

export type Argument = { readonly tokens: Tokens; readonly span: Span } & Shape;

type Shape =
  | ({ readonly kind: "literal" } & SignedLiteral)
  | { readonly kind: "path" | "list"; readonly path: SimplePath }
  | { readonly kind: "name-value"; readonly path: SimplePath; readonly value: SignedLiteral };

export interface SignedLiteral {
  readonly negative: boolean;
  /** `true` and `false` are identifiers. */
  readonly token: Literal | Ident;
}

export function readArguments({ arguments: list, span }: Attribute): Argument[] {
  return readList(list?.tokens ?? [], span, 0);
}

/** Refuses an attribute on the same function that ntest could not read. */
export function checkReadable(attribute: Attribute): void {
  if (attribute.comment) return;
  const { arguments: list, value, span } = attribute;
  if (list && list.delimiter !== "(") throw unreadable(list.span);
  if (list) readArguments(attribute);
  if (!value) return;
  parseAll(unsealed(value), span, (input) => {
    readLiteral(input);
    if (!input.atEnd) throw unreadable(input.span);
  });
}

export function isOneWord({ global, segments }: SimplePath): boolean {
  return !global && segments.length === 1;
}

function readList(tokens: Tokens, enclosing: Span, depth: number): Argument[] {
  if (depth > LIMITS.nesting) {
    throw new Refusal(enclosing, `lists are nested more than ${LIMITS.nesting} deep`, "limit");
  }
  return new Cursor(unsealed(tokens), enclosing).separated((input) => {
    const start = input.mark();
    const shape = readShape(input, depth);
    if (!input.atEnd && !input.at(",")) throw unreadable(input.span);
    const taken = input.since(start);
    return { ...shape, tokens: taken, span: spanOf(taken) ?? enclosing };
  });
}

function readShape(input: Cursor, depth: number): Shape {
  const isPath =
    input.at("::") || (input.peek()?.kind === "ident" && (!atBoolean(input) || input.at("=", 1)));
  if (!isPath) return { kind: "literal", ...readLiteral(input) };
  const path = readSimplePath(input);
  if (input.eat("=")) return { kind: "name-value", path, value: readLiteral(input) };
  const list = input.eatGroup("(");
  if (list) readList(list.tokens, list.span, depth + 1);
  return { kind: list ? "list" : "path", path };
}

function readLiteral(input: Cursor): SignedLiteral {
  if (atBoolean(input)) return { negative: false, token: input.word() };
  const { span } = input;
  const negative = input.eat("-") !== undefined;
  if (input.peek()?.kind !== "literal") throw unreadable(span);
  const token = input.literal();
  const kind = literalKind(token);
  if (kind === "c-string" || (negative && kind !== "integer" && kind !== "float")) throw unreadable(span);
  return { negative, token };
}

function atBoolean(input: Cursor): boolean {
  return input.at("true") || input.at("false");
}

function unreadable(span: Span): Refusal {
  return new Refusal(span, "ntest reads only literals, paths and lists of them in a function's attributes");
}
