// Token trees as rustc's lexer makes them: `>>=` and `'a` are one token each, and `-1` is two.

import { type Edition, joinSpans, type Span } from "./span.js";

export type Token = Ident | Punct | Literal | Lifetime | DocComment | Group;
export type Tokens = readonly Token[];

interface TokenBase {
  /** Where the token is written. One that a macro made up has the span of what caused it. */
  readonly span: Span;
  /** The edition of the crate where the token is written. */
  readonly edition: Edition;
  /** Set when the text at `span` is not this token, so that no spacing or comment is taken from there. */
  readonly generated: boolean;
  /** Set on a possible variable or label that a `macro_rules!` wrote. */
  readonly mark?: Mark;
}

/** One call of a `macro_rules!`. Variables of one name but with different marks are different variables. */
export interface Mark {
  /** Identifies the definition. */
  readonly macro: object;
  /** What the token had in that definition, if another macro wrote it. */
  readonly outer: Mark | undefined;
}

/** A name or a keyword, `_` included. */
export interface Ident extends TokenBase {
  readonly kind: "ident";
  /** In NFC, with any `r#`. */
  readonly text: string;
  /** For a generated name: the cases that it stands for (attributes, values, fork arms), outermost first. */
  readonly cases?: readonly Span[];
  /** For `$crate`: the crate that defined the macro. Only name resolution looks inside. */
  readonly home?: object;
}

export interface Punct extends TokenBase {
  readonly kind: "punct";
  readonly text: string;
}

/** A number, string or character as it is spelled, but for CRLF, which is LF. `true` is an `Ident`. */
export interface Literal extends TokenBase {
  readonly kind: "literal";
  readonly text: string;
}

export interface Lifetime extends TokenBase {
  readonly kind: "lifetime";
  readonly text: string;
}

/** A doc comment of any of the four styles, with its markers. */
export interface DocComment extends TokenBase {
  readonly kind: "doc";
  readonly text: string;
}

/** `none` seals a fragment that `macro_rules!` captured. */
export type Delimiter = "(" | "[" | "{" | "none";

export type FragmentKind =
  "block" | "expr" | "item" | "literal" | "meta" | "pat" | "pat_param" | "path" | "stmt" | "ty" | "vis";

export interface Group extends TokenBase {
  readonly kind: "group";
  readonly delimiter: Delimiter;
  /** Computed on first use, so do not spread a group, and do not look inside without need. */
  readonly tokens: Tokens;
  readonly fragment?: FragmentKind;
  /** False if the group is known to hold no attribute, doc comment or macro definition at any depth. */
  readonly marked?: boolean;
}

/** Most parts of most items are empty, and need no array each. */
export const NO_TOKENS: Tokens = [];

export const CLOSING: Readonly<Record<Delimiter, string>> = { "(": ")", "[": "]", "{": "}", none: "" };

/** Whether the token is this keyword, name or punctuation. */
export function is(token: Token | undefined, text: string): boolean {
  return token !== undefined && token.kind !== "group" && token.text === text;
}

export function isGroup<D extends Delimiter>(
  token: Token | undefined,
  delimiter: D,
): token is Group & { readonly delimiter: D } {
  return token?.kind === "group" && token.delimiter === delimiter;
}

/** Whether the token is `{ .. }`, written out or captured as a `block`. */
export function isBlock(token: Token | undefined): boolean {
  return isGroup(token, "{") || (isGroup(token, "none") && token.fragment === "block");
}

/** A name without its `r#`. */
export function nameOf(ident: Ident): string {
  return ident.text.startsWith("r#") ? ident.text.slice(2) : ident.text;
}

export function spanOf(tokens: Tokens): Span | undefined {
  if (tokens.length === 0) return undefined;
  return joinSpans((tokens[0] as Token).span, (tokens[tokens.length - 1] as Token).span);
}

/** The tokens with the seals of captured fragments taken off, at this level only. */
export function unsealed(tokens: Tokens): Tokens {
  if (!tokens.some(isSealed)) return tokens;
  const open: Token[] = [];
  for (const token of tokens) {
    if (isSealed(token)) for (const inner of unsealed(token.tokens)) open.push(inner);
    else open.push(token);
  }
  return open;
}

function isSealed(token: Token): token is Group & { readonly delimiter: "none" } {
  return isGroup(token, "none");
}

/** The same brackets around other tokens. */
export function withTokens(group: Group, tokens: Tokens): Group {
  const { delimiter, span, edition, fragment } = group;
  return { kind: "group", delimiter, tokens, span, edition, generated: true, fragment };
}

/** Splits at each `separator` of this level, and drops an empty last part. It knows nothing of `<` and `>`. */
export function splitAt(tokens: Tokens, separator: string): Tokens[] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (is(token, separator)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.at(-1)?.length === 0 ? parts.slice(0, -1) : parts;
}

/** The tokens with one space between them: enough for a message, or to lex again. */
export function spell(tokens: Tokens): string {
  return tokens.map(spellToken).join(" ");
}

function spellToken(token: Token): string {
  if (token.kind === "doc" && token.text.startsWith("//")) return `${token.text}\n`;
  if (token.kind !== "group") return token.text;
  const open = token.delimiter === "none" ? "" : token.delimiter;
  return open + spell(token.tokens) + CLOSING[token.delimiter];
}
