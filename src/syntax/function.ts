import { Cursor } from "../tokens/cursor.js";
import { quote, type Site, separated } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import {
  type Group,
  type Ident,
  is,
  isGroup,
  type Token,
  type Tokens,
  unsealed,
  withTokens,
} from "../tokens/token.js";
import { takeUntil } from "./angles.js";
import { type Attribute, attributeTokens, readAttributes } from "./attribute.js";
import { type Item, itemSpan } from "./item.js";

/** A function with a body, in its parts. Change one by spreading, and write it with `functionTokens`. */
export interface FunctionItem {
  readonly attributes: readonly Attribute[];
  readonly visibility: Tokens;
  /** `const`, `async`, `unsafe` and `extern "C"`. */
  readonly qualifiers: Tokens;
  readonly keyword: Token;
  readonly name: Ident;
  /** With the `<` and `>`, or nothing. */
  readonly generics: Tokens;
  readonly parentheses: Group;
  readonly parameters: readonly Parameter[];
  /** With the `->`, or nothing. */
  readonly output: Tokens;
  /** With the `where`, or nothing. */
  readonly whereClause: Tokens;
  /** Inner attributes are in here. */
  readonly body: Group;
  readonly span: Span;
}

export interface Parameter {
  readonly attributes: readonly Attribute[];
  readonly pattern: Tokens;
  /** Without the `:`. Empty for a plain `self`. */
  readonly type: Tokens;
  /** The name that the pattern binds, if it is just that, perhaps after `ref` or `mut`. */
  readonly name: Ident | undefined;
  readonly span: Span;
}

/** Refuses an item that is not a function with a body. */
export function readFunction(item: Item): FunctionItem {
  if (item.kind !== "fn") throw new Refusal(item.tokens[0]?.span ?? item.span, "expected a function");
  const { attributes, visibility, span } = item;
  const input = new Cursor(item.tokens.slice(visibility.length, -1), span);
  const qualifiers = takeUntil(input, (token) => is(token, "fn"));
  const keyword = input.next();
  const name = input.word();
  const generics = takeUntil(input, (token) => isGroup(token, "("));
  const parentheses = input.group("(");
  const parameters = Cursor.inside(parentheses).separated(readParameter);
  const output = takeUntil(input, (token) => is(token, "where"));
  const whereClause = input.rest();
  const body = unsealed(item.tokens.slice(-1))[0];
  if (!isGroup(body, "{")) throw new Refusal(name.span, "expected a function with a body");
  return {
    attributes,
    visibility,
    qualifiers,
    keyword,
    name,
    generics,
    parentheses,
    parameters,
    output,
    whereClause,
    body,
    span,
  };
}

export function functionTokens(fn: FunctionItem): Tokens {
  const site = fn.parentheses;
  const parameters = fn.parameters.map((parameter) => parameterTokens(site, parameter));
  const trailingComma = parameters.length > 0 && is(site.tokens.at(-1), ",") && site.tokens.at(-1);
  const list = withTokens(site, quote(site)`${separated(site, parameters, ",")} ${trailingComma}`);
  return quote(site)`${attributeTokens(fn.attributes)} ${fn.visibility} ${fn.qualifiers} ${fn.keyword}
    ${fn.name} ${fn.generics} ${list} ${fn.output} ${fn.whereClause} ${fn.body}`;
}

export function parameterTokens(site: Site, { attributes, pattern, type }: Parameter): Tokens {
  return quote(site)`${attributeTokens(attributes)} ${pattern} ${type.length > 0 && quote(site)`: ${type}`}`;
}

/** The `async` keyword, if the function has one. */
export function asyncKeyword(fn: FunctionItem): Token | undefined {
  return fn.qualifiers.find((token) => is(token, "async"));
}

export function withoutAsync(fn: FunctionItem): FunctionItem {
  return { ...fn, qualifiers: fn.qualifiers.filter((token) => !is(token, "async")) };
}

function readParameter(input: Cursor): Parameter {
  const start = input.mark();
  const fallback = input.span;
  const attributes = readAttributes(input);
  const pattern = takeUntil(input, (token) => is(token, ":") || is(token, ","));
  if (pattern.length === 0) input.fail("a parameter");
  const type = input.eat(":") ? takeUntil(input, (token) => is(token, ",")) : [];
  return {
    attributes,
    pattern,
    type,
    name: boundName(pattern),
    span: itemSpan([], input.since(start), fallback),
  };
}

function boundName(pattern: Tokens): Ident | undefined {
  const words = unsealed(pattern).filter((token) => !is(token, "ref") && !is(token, "mut"));
  const name = words[0];
  return name?.kind === "ident" && name.text !== "_" && words.length === 1 ? name : undefined;
}
