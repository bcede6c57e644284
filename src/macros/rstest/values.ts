// Values, the `let` that hands one to an argument, and the text that a value lends to a test's name.

import { parseExpression, type Type } from "../../syntax/ast/index.js";
import { type Attribute, readAttributes } from "../../syntax/attribute.js";
import type { Cursor } from "../../tokens/cursor.js";
import { docValue, isInnerDoc, isString, spellString, stringValue } from "../../tokens/literal.js";
import type { Span } from "../../tokens/span.js";
import { CLOSING, spanOf, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import type { Argument } from "./arguments.js";
import { inlineConversion } from "./inline-conversion.js";
import type { Release } from "./release.js";

export interface Value {
  readonly tokens: Tokens;
  /** A bare string literal, which rstest converts to the argument's type. */
  readonly isString: boolean;
}

export interface ListValue extends Value {
  /** What names the test, before it is made fit for a name. */
  readonly text: string;
  readonly span: Span;
  /** The absolute path of the file that `#[files]` found. */
  readonly file?: string;
}

const CONVERTIBLE_TYPES: ReadonlySet<Type["kind"]> = new Set([
  "path",
  "reference",
  "pointer",
  "array",
  "tuple",
  "function",
] as const);

export function asValue(tokens: Tokens): Value {
  return { tokens, isString: tokens.length === 1 && isString(tokens[0]) };
}

export function readListValue(input: Cursor, release: Release): ListValue {
  const attributes = readAttributes(input);
  if (attributes[0])
    release.require("attributesOnValues", attributes[0].span, "a doc comment or attribute on a value");
  const start = input.span;
  const { tokens } = parseExpression(input);
  const text = documentation(attributes) || tokens.map(spellTightly).join("");
  return { ...asValue(tokens), text, span: spanOf(unsealed(tokens)) ?? start };
}

export function letStatement(
  { binding, name, mutable, type }: Argument,
  value: Value,
  typeParameters: ReadonlySet<string>,
  release: Release,
): Tokens {
  const { quote } = release;
  const converted = convert(value, type, typeParameters, release);
  const pattern = release.has("patterns") ? binding : quote`${mutable && quote`mut`} ${name}`;
  return quote`${mutable && quote`#[allow(unused_mut)]`} let ${pattern} = ${converted};`;
}

export function convert(
  value: Value,
  type: Type,
  typeParameters: ReadonlySet<string>,
  release: Release,
): Tokens {
  if (!value.isString || !CONVERTIBLE_TYPES.has(type.kind)) return value.tokens;
  const [first, second] = type.tokens;
  if (first?.kind === "ident" && !second && typeParameters.has(first.text)) return value.tokens;
  if (!release.has("conversionLibrary")) return inlineConversion(value.tokens, type, release);
  return release.quote`{
    use ${release.crate}::magic_conversion::*;
    (&&&Magic::<${type.tokens}>(${release.core}::marker::PhantomData)).magic_conversion(${value.tokens})
  }`;
}

function documentation(attributes: readonly Attribute[]): string {
  return attributes
    .filter(({ name, value }) => name === "doc" && value?.length === 1)
    .map(({ value = [] }) => stringValue(unsealed(value)[0])?.trim())
    .filter(Boolean)
    .join(" ")
    .replaceAll(" ", "_");
}

/** A token as a procedural macro is given it. Spaces never reach a name, so there are none. */
function spellTightly(token: Token): string {
  if (token.kind === "doc") return `#${isInnerDoc(token) ? "!" : ""}[doc=${spellString(docValue(token))}]`;
  if (token.kind !== "group") return token.text;
  const open = token.delimiter === "none" ? "" : token.delimiter;
  return open + token.tokens.map(spellTightly).join("") + CLOSING[token.delimiter];
}
