// Rewrites the two things that a macro's output can hold and no source text can: sealed fragments and `$crate`.

import { LIMITS } from "../base/limits.js";
import { takeUntil } from "../syntax/angles.js";
import { type Expression, isBlockLike, parseExpression } from "../syntax/ast/index.js";
import { Cursor, parseAll } from "../tokens/cursor.js";
import { group, ident, punct } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import {
  type Group,
  type Ident,
  is,
  isBlock,
  isGroup,
  type Token,
  type Tokens,
  withTokens,
} from "../tokens/token.js";
import { endsOperand, leadingBlock, type Neighbours, needsParentheses, takesBraces } from "./precedence.js";
import { unlessRefused } from "./refused.js";
import { isStringified } from "./stringified.js";

export type CrateNamer = (dollarCrate: Ident) => string | undefined;

/** Where a parser has found a fragment. For one without a role, that is guessed from its neighbours. */
export type Role = "type" | "value" | "const-argument" | "parameter" | "operand" | "left-side";

export interface PlacedSeal extends Group {
  readonly role?: Role;
}

export interface Opening {
  readonly crateNameOf: CrateNamer;
  /** Its keys are the spans of seals. Each is given the tokens that its seal became. */
  readonly watched?: Map<Span, Tokens>;
}

interface Place extends Neighbours {
  /** Whether the tokens at this level are statements, and not a list or a macro's input. */
  readonly inBlock: boolean;
}

const STATEMENT: Place = { before: [], next: undefined, inBlock: true };

/** Macros can nest their output deeper than any source file may: by one level for each call. */
const DEEPEST = 2 * LIMITS.nesting;

const BEFORE_A_CONDITION: ReadonlySet<string> = new Set(["if", "while", "match", "in"]);

/** The same code in tokens that can be written down. A fragment gets parentheses where it needs them. */
export function openSeals(tokens: Tokens, opening: Opening, inBlock = true, depth = 0): Tokens {
  const { crateNameOf, watched } = opening;
  if (depth > DEEPEST && tokens[0]) {
    throw new Refusal(tokens[0].span, `the expansion nests deeper than the limit of ${DEEPEST}`, "limit");
  }
  const open: Token[] = [];
  let condition: { start: number; wrap: boolean; isLet: boolean } | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const next = tokens[index + 1];
    const isChained: boolean =
      is(token, "&&") && (condition?.isLet || is(next, "let")) && condition !== undefined;
    if (condition && (isChained || endsCondition(open.at(-1), token, next))) {
      if (condition.wrap && (isChained || isBlock(token)))
        open.push(group(token, "(", open.splice(condition.start)));
      condition = undefined;
    }
    if (isGroup(token, "none")) {
      const inner = openSeals(token.tokens, opening, false, depth + 1);
      let written = fragmentTokens(token, inner, { before: open, next, inBlock });
      if (condition && holdsExpression(token) && disturbsCondition(written, token, open.at(-1))) {
        if (watched?.has(token.span)) written = [group(token, "(", written)];
        else condition.wrap = true;
      }
      if (watched?.has(token.span)) watched.set(token.span, written);
      for (const part of written) open.push(part);
    } else if (token.kind === "group") {
      const holdsStatements = isGroup(token, "{") && !is(open.at(-1), "!");
      const inner = is(open.at(-2), "!") && is(open.at(-3), "macro_rules") ? inDefinition(opening) : opening;
      const input = isStringified(open.at(-2), open.at(-1), token) ? withoutSeals(token, depth) : token;
      open.push(
        token.generated
          ? withTokens(token, openSeals(input.tokens, inner, holdsStatements, depth + 1))
          : token,
      );
    } else if (token.kind === "ident" && token.home) {
      for (const part of cratePath(token, crateNameOf(token))) open.push(part);
    } else {
      open.push(token);
      if (isChained || startsCondition(token, condition !== undefined))
        condition = { start: open.length, wrap: false, isLet: is(token, "=") };
    }
  }
  return open;
}

/** A macro's definition may be used from other crates, where `crate` would mean something else. */
function inDefinition(opening: Opening): Opening {
  const crateNameOf: CrateNamer = (token) => {
    const name = opening.crateNameOf(token);
    return name === undefined || name === "crate" ? "$crate" : name;
  };
  return { ...opening, crateNameOf };
}

/** `stringify!` shows a fragment without parentheses, whatever that does to its meaning. */
function withoutSeals(input: Group, depth: number): Group {
  if (!input.generated || depth > DEEPEST) return input;
  const tokens = input.tokens.flatMap((token): Token | Tokens => {
    if (token.kind !== "group") return token;
    const inner = withoutSeals(token, depth + 1);
    return inner.delimiter === "none" ? inner.tokens : inner;
  });
  return withTokens(input, tokens);
}

/** Whether an expression comes next that a block will follow. */
function startsCondition(token: Token, inCondition: boolean): boolean {
  return (token.kind === "ident" && BEFORE_A_CONDITION.has(token.text)) || (inCondition && is(token, "="));
}

/** The braces of `if let Point { x, y } = ..` end nothing. */
function endsCondition(previous: Token | undefined, token: Token, next: Token | undefined): boolean {
  const isOperand = previous?.kind === "ident" && BEFORE_A_CONDITION.has(previous.text);
  return (isBlock(token) && !isOperand && !is(next, "=")) || is(token, "=>") || is(token, ";");
}

function cratePath(token: Ident, name = "crate"): Tokens {
  const isRooted = name !== "crate" && name !== "$crate" && !name.startsWith("::");
  return [...(isRooted ? [punct(token, "::")] : []), ident(token, name)];
}

function fragmentTokens(seal: PlacedSeal, inner: Tokens, place: Place): Tokens {
  if (holdsExpression(seal)) return expressionTokens(seal, inner, place);
  const previous = place.before.at(-1);
  switch (seal.fragment) {
    case "stmt":
      return lacksSemicolon(inner, seal, place) ? [...inner, punct(seal, ";")] : inner;
    case "pat":
    case "pat_param":
      return isLoosePattern(inner, previous, seal.role) ? [group(seal, "(", inner)] : inner;
    case "ty":
    case "path":
      if (seal.role === "value") return withTurbofish(inner);
      if (isLooseType(inner, seal, place)) return [group(seal, "(", inner)];
      return !seal.role && standsForValue(seal, place) ? withTurbofish(inner) : inner;
    default:
      return inner;
  }
}

function holdsExpression({ fragment = "expr" }: Group): boolean {
  return fragment === "expr" || fragment === "literal";
}

function expressionTokens(seal: PlacedSeal, inner: Tokens, place: Place): Tokens {
  if (seal.role === "const-argument")
    return isPlainConstant(inner)
      ? inner
      : [group(seal, "{", expressionTokens({ ...seal, role: undefined }, inner, STATEMENT))];
  const expression =
    inner.length > 1 || isGroup(inner[0], "{") || !endsOperand(inner[0])
      ? readExpression(inner, seal)
      : undefined;
  if (!expression) return inner;
  const previous = place.before.at(-1);
  const isConstArgument = is(previous, "<") && (is(place.next, ">") || is(place.next, ">>"));
  if (isConstArgument) return isPlainConstant(inner) ? inner : [group(seal, "{", inner)];
  if (needsParentheses(expression, place, seal.role === "operand")) return [group(seal, "(", inner)];
  const startsStatement = !previous || is(previous, ";") || is(previous, "=>") || isGroup(previous, "{");
  const length =
    place.inBlock &&
    startsStatement &&
    leadingBlock(expression, place.next, seal.role === "left-side")?.tokens.length;
  return length ? [group(seal, "(", inner.slice(0, length)), ...inner.slice(length)] : inner;
}

/** What a generic argument can be without braces: a name, a block, or a literal that may be negative. */
function isPlainConstant([first, second, third]: Tokens): boolean {
  if (is(first, "-")) return second?.kind === "literal" && !third;
  return (
    !second &&
    (first?.kind === "literal" || isGroup(first, "{") || (first?.kind === "ident" && endsOperand(first)))
  );
}

function readExpression(tokens: Tokens, seal: Group): Expression | undefined {
  return unlessRefused(() => parseAll(tokens, seal.span, parseExpression));
}

/** Whether a brace in it could be taken for the body's, or the body for its value. */
function disturbsCondition(tokens: Tokens, seal: Group, previous: Token | undefined): boolean {
  if (is(previous, "..") && isGroup(tokens[0], "{")) return true;
  const isSuspect = tokens.some((token) => isGroup(token, "{") || is(token, "return") || is(token, "break"));
  const expression = isSuspect && readExpression(tokens, seal);
  return !!expression && takesBraces(expression);
}

/** A captured statement comes without its `;`. rustc takes one that follows it for an empty statement. */
function lacksSemicolon(statement: Tokens, seal: Group, { next, inBlock }: Place): boolean {
  if (!inBlock || is(statement.at(-1), ";")) return false;
  if (
    is(
      statement.find((token) => token.kind === "ident"),
      "let",
    )
  )
    return true;
  const expression = next && readExpression(statement, seal);
  if (expression?.kind === "macro") return !is(next, ";") && !isGroup(expression.input, "{");
  return !!expression && !isBlockLike(expression);
}

function isLoosePattern(pattern: Tokens, previous: Token | undefined, role: Role | undefined): boolean {
  const isReferenced = ["&", "&&", "mut"].some((text) => is(previous, text));
  if (isReferenced && (is(pattern[0], "mut") || pattern.some((token) => is(token, "..=")))) return true;
  return (
    (isReferenced || is(previous, "@") || role === "parameter") && pattern.some((token) => is(token, "|"))
  );
}

/** `&dyn A + B` does not parse, nor does `a as B < c`. In `Fn() -> dyn A + B`, the `+` could belong to either. */
function isLooseType(type: Tokens, seal: PlacedSeal, { before, next }: Place): boolean {
  const previous = before.at(-1);
  const isSum = (): boolean =>
    takeUntil(new Cursor(type, seal.span), (token) => is(token, "+")).length < type.length;
  if (previous?.kind === "lifetime" || ["&", "&&", "mut", "const"].some((it) => is(previous, it)))
    return isSum();
  if (seal.role !== "type") return false;
  if (is(next, "+")) return type.some((token) => ["dyn", "impl", "->"].some((it) => is(token, it)));
  if (is(previous, "as"))
    return isSum() || ((is(next, "<") || is(next, "<<")) && type.at(-1)?.kind === "ident");
  // A function's own return type may be a sum, but not that of `fn() -> ..` or `Fn() -> ..`.
  const isSignatureType = ["fn", "Fn", "FnMut", "FnOnce"].some((it) => is(before.at(-3), it));
  return is(previous, "->") && isSignatureType && isSum();
}

/** Whether a captured path is used in an expression or a pattern, where its arguments need `::`. */
function standsForValue(seal: Group, { before, next, inBlock }: Place): boolean {
  const previous = before.at(-1);
  const isTypePosition = ["->", "impl", "for", "as", "dyn", "+", "<"].some((text) => is(previous, text));
  if (isTypePosition) return false;
  if (isGroup(next, "(") || is(next, "::") || is(next, ".")) return true;
  if (is(previous, ":")) return false;
  if (isGroup(next, "{")) return true;
  const isAliased = before.slice(-4).some((token) => is(token, "type"));
  return seal.fragment === "path" && inBlock && !isAliased && !is(next, ":");
}

function withTurbofish(path: Tokens): Tokens {
  if (!path[0]) return path;
  const input = new Cursor(path, path[0].span);
  const tokens: Token[] = [];
  while (!input.atEnd) {
    tokens.push(input.next());
    const opening = input.peek();
    if (!is(opening, "<") || !opening) continue;
    if (!is(tokens.at(-1), "::")) tokens.push(punct(opening, "::"));
    for (const token of takeUntil(input, (next) => is(next, "::"))) tokens.push(token);
  }
  return tokens;
}
