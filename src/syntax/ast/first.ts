// Which tokens can begin which syntax. These sets are rustc's own, since they decide when `macro_rules!`
// moves on to its next arm.

import { type FragmentKind, is, isGroup, type Token } from "../../tokens/token.js";
import { fragmentOf, isName } from "./node.js";

const PATH_KEYWORDS: ReadonlySet<string> = new Set(["self", "Self", "super", "crate"]);

const EXPRESSION_STARTS: ReadonlySet<string> = new Set(
  (
    "async do box break continue false for gen if let loop match move return true try unsafe while yield " +
    "const static ! - * | || & && .. ... ..= < << :: #"
  ).split(" "),
);
const TYPE_STARTS: ReadonlySet<string> = new Set(
  "_ for impl fn unsafe extern typeof dyn ! * & && ? < << ::".split(" "),
);
const PATTERN_STARTS: ReadonlySet<string> = new Set("& && - .. ... :: < <<".split(" "));
const BOUND_STARTS: ReadonlySet<string> = new Set("? ! ~ for const async use".split(" "));

const EXPRESSION_FRAGMENTS: ReadonlySet<FragmentKind | undefined> = new Set([
  "block",
  "expr",
  "literal",
  "path",
]);
const NON_PATTERN_FRAGMENTS: ReadonlySet<FragmentKind | undefined> = new Set([
  "block",
  "item",
  "stmt",
  "vis",
]);

export function isPathSegment(token: Token | undefined): boolean {
  return token?.kind === "ident" && (PATH_KEYWORDS.has(token.text) || isName(token));
}

export function canBeginPath(token: Token | undefined): boolean {
  return (
    isPathSegment(token) ||
    is(token, "::") ||
    is(token, "<") ||
    is(token, "<<") ||
    fragmentOf(token) === "path"
  );
}

/** `_` is left out, as in rustc. */
export function canBeginExpression(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind === "group")
    return token.delimiter !== "none" || EXPRESSION_FRAGMENTS.has(fragmentOf(token));
  if (token.kind === "literal" || token.kind === "lifetime") return true;
  return EXPRESSION_STARTS.has(token.text) || isPathSegment(token);
}

export function canBeginType(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind !== "group")
    return token.kind === "lifetime" || TYPE_STARTS.has(token.text) || isPathSegment(token);
  return token.delimiter === "none"
    ? token.fragment === "ty" || token.fragment === "path"
    : token.delimiter !== "{";
}

/** A leading `|` is left out, and so is `..=`, as in rustc. */
export function canBeginPattern(token: Token): boolean {
  if (token.kind === "group") return token.delimiter !== "{" && !NON_PATTERN_FRAGMENTS.has(token.fragment);
  return token.kind === "ident" || token.kind === "literal" || PATTERN_STARTS.has(token.text);
}

export function canBeginBound(token: Token | undefined): boolean {
  if (token?.kind === "group")
    return (
      token.delimiter === "(" || token.fragment === "path" || token.fragment === "ty" || isMaybeConst(token)
    );
  if (!token) return false;
  return token.kind === "lifetime" || BOUND_STARTS.has(token.text) || isPathSegment(token) || is(token, "::");
}

/** The `[const]` before a bound. */
export function isMaybeConst(token: Token | undefined): boolean {
  return isGroup(token, "[") && is(token.tokens[0], "const");
}

/** A literal token, `true` or `false`. */
export function isLiteral(token: Token | undefined): boolean {
  return token?.kind === "literal" || is(token, "true") || is(token, "false");
}
