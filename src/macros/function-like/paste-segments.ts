// What stands between `[<` and `>]`: pieces of text, each perhaps followed by modifiers such as `:snake`.

import { within } from "../../syntax/ast/node.js";
import { Cursor } from "../../tokens/cursor.js";
import { lexText } from "../../tokens/lexer.js";
import { escapeDebug, quotedValue, stringValue } from "../../tokens/literal.js";
import { ident, literal } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Group, type Literal, nameOf, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";

export interface Dialect {
  readonly isPastey: boolean;
  readonly context: MacroContext;
}

type Modifier = (text: string) => string;

/** A name that doubles with each call would outgrow memory long before its tokens outgrow the budget. */
const CHARACTERS_PER_TOKEN = 4;

const MODIFIERS: ReadonlyMap<string, Modifier> = new Map<string, Modifier>([
  ["lower", (text) => text.toLowerCase()],
  ["upper", (text) => text.toUpperCase()],
  ["snake", (text) => text.replace(/(?<=[^_])(?=\p{Uppercase})/gu, "_").toLowerCase()],
  ["camel", (text) => camel(text, "upper")],
]);

const PASTEY_MODIFIERS: ReadonlyMap<string, Modifier> = new Map<string, Modifier>([
  ["upper_camel", (text) => camel(text, "upper")],
  ["lower_camel", (text) => camel(text, "lower")],
  // An underscore survives at the start and after another one.
  [
    "camel_edge",
    (text) => text.replace(/_+|[^_]+/g, (part, at) => camel(part, "upper") || part.slice(at === 0 ? 0 : 1)),
  ],
]);

/** The name, lifetime or number that a `[<..>]` stands for. */
export function pasteName(bracket: Group, dialect: Dialect): Token {
  const text = join(bracket.tokens.slice(1, -1), bracket, dialect, (token) => textInName(token, dialect));
  if (/^\d/.test(text)) {
    if (lexText(text).length > 1) throw new Refusal(bracket.span, `\`${text}\` is not a valid literal`);
    return literal(bracket, text);
  }
  if (!text.startsWith("'")) return ident(bracket, text, casesOfPieces(bracket));
  return { ...literal(bracket, `'${ident(bracket, text.slice(1)).text}`), kind: "lifetime" };
}

/** The spelling of the string that the parts of an attribute's value make. */
export function pasteString(parts: Tokens, site: Group, dialect: Dialect): string {
  return `"${join(parts, site, dialect, textInString)}"`;
}

function join(tokens: Tokens, site: Group, dialect: Dialect, textOf: (token: Literal) => string): string {
  const cursor = new Cursor(unsealed(tokens), site.span);
  const pieces: string[] = dialect.isPastey && cursor.eat("#") ? ["r#"] : [];
  let apostrophe = "";
  while (!cursor.atEnd) {
    const token = cursor.peek() as Token;
    if (token.kind === "literal") pieces.push(textOf(cursor.literal()));
    else if (token.kind === "lifetime" && !apostrophe) {
      cursor.next();
      apostrophe = "'";
      pieces.push(token.text.slice(1));
    } else if (cursor.at("env") && cursor.at("!", 1)) pieces.push(readVariable(cursor, dialect));
    else if (pieces.length > 0 && cursor.eat(":"))
      pieces.push(readModifier(cursor, dialect)(pieces.pop() as string));
    else pieces.push(nameOf(cursor.word()));
    dialect.context.budget.spend(Math.floor((pieces.at(-1) as string).length / CHARACTERS_PER_TOKEN));
  }
  return apostrophe + pieces.join("");
}

function readVariable(cursor: Cursor, { context }: Dialect): string {
  cursor.expect("env");
  cursor.expect("!");
  const name = within(cursor.group("("), (inside) => inside.literal());
  const value = context.env[stringValue(name) ?? ""];
  if (value === undefined) throw new Refusal(name.span, `the environment variable ${name.text} is not set`);
  return value.replaceAll("-", "_");
}

function readModifier(cursor: Cursor, { isPastey, context }: Dialect): Modifier {
  const { text, span } = cursor.word();
  if (isPastey && text === "replace" && context.since("0.2.0"))
    return within(cursor.group("("), readReplacement);
  const modifier = MODIFIERS.get(text) ?? (isPastey ? PASTEY_MODIFIERS.get(text) : undefined);
  if (!modifier) throw new Refusal(span, `\`:${text}\` is not a modifier of \`paste!\``);
  return modifier;
}

function readReplacement(cursor: Cursor): Modifier {
  const from = readReplacementText(cursor);
  cursor.expect(",");
  const to = readReplacementText(cursor);
  return (text) => text.replaceAll(from, () => to);
}

function readReplacementText(cursor: Cursor): string {
  const { span } = cursor;
  const [token, more] = unsealed([cursor.next()]);
  if (more || (token?.kind !== "ident" && token?.kind !== "literal")) {
    throw new Refusal(span, "`:replace` takes two names or literals");
  }
  return /^["']/.test(token.text) ? token.text.slice(1, -1) : token.text;
}

function textInName(token: Literal, { isPastey }: Dialect): string {
  const { text } = token;
  if (text.startsWith("'\\u{")) return quotedValue(token);
  if (/^b|[\\.+]/.test(text) || (!isPastey && text.includes("#"))) {
    throw new Refusal(token.span, `\`${text}\` cannot be part of a pasted name`);
  }
  return text.replace(/^r?["'](.*).$/s, "$1").replaceAll("-", "_");
}

/** Escapes stay as they are spelled, and a raw string gets them as Rust's `escape_default` would. */
function textInString(token: Literal): string {
  if (token.text.startsWith('"')) return token.text.slice(1, -1);
  if (!token.text.includes('"')) return token.text;
  return escapeDebug(quotedValue(token), '"')
    .replaceAll("'", "\\'")
    .replace(/\P{ASCII}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Each word gets a capital, and a letter after a capital loses its own: `HTTP_server` gives `HttpServer`. */
function camel(text: string, first: "upper" | "lower"): string {
  const words = text.split("_").filter(Boolean);
  const cased = words.map((word, index) =>
    [...word].map((character, at, characters) => {
      if (at === 0)
        return index === 0 && first === "lower" ? character.toLowerCase() : character.toUpperCase();
      return /\p{Uppercase}/u.test(characters[at - 1] as string) ? character.toLowerCase() : character;
    }),
  );
  return cased.flat().join("");
}

/** A name that is made from the value of a case stands for that case too. */
function casesOfPieces({ tokens }: Group): Span[] | undefined {
  const cases = unsealed(tokens).flatMap((piece) => (piece.kind === "ident" && piece.cases) || []);
  return cases.length > 0 ? [...new Set(cases)] : undefined;
}
