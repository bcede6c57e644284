// Rewrites the two things that a macro's output can hold and no source text can: sealed fragments and `$crate`.

import { LIMITS } from "../base/limits.js";
import { takeUntil } from "../syntax/angles.js";
import { type Expression, isBlockLike, parseExpression } from "../syntax/ast/index.js";
import { Cursor, parseAll } from "../tokens/cursor.js";
import { group, ident, punct } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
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
import { hasBareStruct, leadingBlock, type Neighbours, needsParentheses } from "./precedence.js";
import { unlessRefused } from "./refused.js";
import { isStringified } from "./stringified.js";

export type CrateNamer = (dollarCrate: Ident) => string | undefined;

interface Place extends Neighbours {
  /** Whether the tokens at this level are statements, and not a list or a macro's input. */
  readonly inBlock: boolean;
}

/** Macros can nest their output deeper than any source file may: by one level for each call. */
const DEEPEST = 2 * LIMITS.nesting;

const BEFORE_A_CONDITION: ReadonlySet<string> = new Set(["if", "while", "match", "in"]);

/** The same code in tokens that can be written down. A fragment gets parentheses where it needs them. */
export function openSeals(tokens: Tokens, crateNameOf: CrateNamer, inBlock = true, depth = 0): Tokens {
  if (depth > DEEPEST && tokens[0]) {
    throw new Refusal(tokens[0].span, `the expansion nests deeper than the limit of ${DEEPEST}`, "limit");
  }
  const open: Token[] = [];
  let condition: { start: number; wrap: boolean } | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    if (condition && endsCondition(token, tokens[index + 1])) {
      if (condition.wrap && isBlock(token)) open.push(group(token, "(", open.splice(condition.start)));
      condition = undefined;
    }
    if (isGroup(token, "none")) {
      const inner = openSeals(token.tokens, crateNameOf, false, depth + 1);
      const written = fragmentTokens(token, inner, { before: open, next: tokens[index + 1], inBlock });
      if (condition && holdsExpression(token) && isStructInTheOpen(written, token)) condition.wrap = true;
      for (const part of written) open.push(part);
    } else if (token.kind === "group") {
      const holdsStatements = isGroup(token, "{") && !is(open.at(-1), "!");
      const input = isStringified(open.at(-2), open.at(-1), token) ? withoutSeals(token, depth) : token;
      open.push(
        token.generated
          ? withTokens(token, openSeals(input.tokens, crateNameOf, holdsStatements, depth + 1))
          : token,
      );
    } else if (token.kind === "ident" && token.home) {
      for (const part of cratePath(token, crateNameOf(token))) open.push(part);
    } else {
      open.push(token);
      if (startsCondition(token, condition !== undefined)) condition = { start: open.length, wrap: false };
    }
  }
  return open;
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
function endsCondition(token: Token, next: Token | undefined): boolean {
  return (isBlock(token) && !is(next, "=")) || is(token, "=>") || is(token, ";");
}

function cratePath(token: Ident, name = "crate"): Tokens {
  const isRooted = name !== "crate" && !name.startsWith("::");
  return [...(isRooted ? [punct(token, "::")] : []), ident(token, name)];
}

function fragmentTokens(seal: Group, inner: Tokens, place: Place): Tokens {
  if (holdsExpression(seal)) return expressionTokens(seal, inner, place);
  const previous = place.before.at(-1);
  switch (seal.fragment) {
    case "stmt":
      return lacksSemicolon(inner, seal, place) ? [...inner, punct(seal, ";")] : inner;
    case "pat":
    case "pat_param":
      return isLoosePattern(inner, previous) ? [group(seal, "(", inner)] : inner;
    case "ty":
    case "path":
      if (isLooseType(inner, seal, place)) return [group(seal, "(", inner)];
      return standsForValue(seal, place) ? withTurbofish(inner) : inner;
    default:
      return inner;
  }
}

function holdsExpression({ fragment = "expr" }: Group): boolean {
  return fragment === "expr" || fragment === "literal";
}

function expressionTokens(seal: Group, inner: Tokens, place: Place): Tokens {
  const expression = inner.length > 1 || isGroup(inner[0], "{") ? readExpression(inner, seal) : undefined;
  if (!expression) return inner;
  const previous = place.before.at(-1);
  const isConstArgument = is(previous, "<") && (is(place.next, ">") || is(place.next, ">>"));
  if (isConstArgument) return isGroup(inner[0], "{") || is(inner[0], "-") ? inner : [group(seal, "{", inner)];
  if (needsParentheses(expression, place)) return [group(seal, "(", inner)];
  const startsStatement = !previous || is(previous, ";") || is(previous, "=>") || isGroup(previous, "{");
  const length = place.inBlock && startsStatement && leadingBlock(expression, place.next)?.tokens.length;
  return length ? [group(seal, "(", inner.slice(0, length)), ...inner.slice(length)] : inner;
}

function readExpression(tokens: Tokens, seal: Group): Expression | undefined {
  return unlessRefused(() => parseAll(tokens, seal.span, parseExpression));
}

function isStructInTheOpen(tokens: Tokens, seal: Group): boolean {
  const expression = tokens.some((token) => isGroup(token, "{")) && readExpression(tokens, seal);
  return !!expression && hasBareStruct(expression);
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

function isLoosePattern(pattern: Tokens, previous: Token | undefined): boolean {
  const isReferenced = ["&", "&&", "mut"].some((text) => is(previous, text));
  if (isReferenced && (is(pattern[0], "mut") || pattern.some((token) => is(token, "..=")))) return true;
  return (isReferenced || is(previous, "@")) && pattern.some((token) => is(token, "|"));
}

/** `&dyn A + B` does not parse. */
function isLooseType(type: Tokens, seal: Group, { before }: Place): boolean {
  const previous = before.at(-1);
  const isPointee =
    previous?.kind === "lifetime" || ["&", "&&", "mut", "const"].some((it) => is(previous, it));
  return isPointee && takeUntil(new Cursor(type, seal.span), (token) => is(token, "+")).length < type.length;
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
