// paste 1.0 and its successor pastey 0.2: `[<a b>]` becomes the name `ab`, and `#[doc = "a" b]` one string.

import { literal } from "../../tokens/quote.js";
import { type Group, is, isGroup, type Token, type Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, FunctionMacro } from "../emulator.js";
import { type Dialect, pasteName, pasteString } from "./paste-segments.js";
import { rewritten } from "./rewrite.js";

export const paste: EmulatedCrate = pastingCrate("paste", ["1.0.15"]);
export const pastey: EmulatedCrate = pastingCrate("pastey", ["0.1.1", "0.2.3"]);

function pastingCrate(name: "paste" | "pastey", checked: readonly string[]): EmulatedCrate {
  const macro: FunctionMacro = {
    kind: "function",
    expand: (input, context) => pasteIn(input.tokens, { isPastey: name === "pastey", context }, false),
  };
  // The names are the user's own, in any release.
  return { name, checked, makesNames: false, macros: { paste: macro, item: macro, expr: macro } };
}

function pasteIn(tokens: Tokens, dialect: Dialect, inAttribute: boolean): Tokens {
  dialect.context.budget.spend(tokens.length);
  return tokens.flatMap((token, index) => {
    if (token.kind !== "group") return token;
    if (isPasteBracket(token)) return pasteName(token, dialect);
    const [twoBefore, before] = [tokens[index - 2], tokens[index - 1]];
    if (token.delimiter === "[" && (is(before, "#") || (is(before, "!") && is(twoBefore, "#")))) {
      return rewritten(token, (meta) => pasteInMeta(pasteIn(meta, dialect, true), token, dialect));
    }
    const inner = rewritten(token, (inside) => pasteIn(inside, dialect, inAttribute));
    if (token.delimiter !== "none") return inner;
    // A captured name or path is unsealed, so that it can be part of a longer path or name an item.
    const isUnsealed =
      is(before, "::") || is(tokens[index + 1], "::") || (!inAttribute && isLoneValue(token.tokens));
    return isUnsealed ? inner.tokens : inner;
  });
}

/** Not `[<T as Trait>::N]`, where more follows the first `>`. */
function isPasteBracket({ delimiter, tokens }: Group): boolean {
  if (delimiter !== "[" || !is(tokens[0], "<") || !is(tokens.at(-1), ">") || tokens.length < 3) return false;
  return (
    tokens.findIndex((token) => token.kind === "punct" && token.text.includes(">")) === tokens.length - 1
  );
}

function isLoneValue(tokens: Tokens): boolean {
  const kind = tokens[0]?.kind;
  return tokens.length === 1 && (kind === "literal" || kind === "lifetime")
    ? true
    : pathLength(tokens) === tokens.length && kind === "ident";
}

/** How many of the tokens, from the first on, are a path such as `a::b`. */
function pathLength(tokens: Tokens): number {
  let last = is(tokens[0], "::") ? 1 : 0;
  if (tokens[last]?.kind !== "ident") return 0;
  while (is(tokens[last + 1], "::") && tokens[last + 2]?.kind === "ident") last += 2;
  return last + 1;
}

/** Joins the value of `name = a b`, also inside `cfg_attr(..)` or any other list. */
function pasteInMeta(meta: Tokens, site: Group, dialect: Dialect): Tokens {
  const length = pathLength(meta);
  const [next, ...value] = meta.slice(length);
  if (length === 0) return meta;
  if (isGroup(next, "(") && value.length === 0) {
    return [...meta.slice(0, length), rewritten(next, (list) => pasteInList(list, next, dialect))];
  }
  const isSeveral = value.length > 1 || value[0]?.kind === "lifetime";
  if (!is(next, "=") || !isSeveral || !value.every(isStringPart)) return meta;
  return [...meta.slice(0, length + 1), literal(site, pasteString(value, site, dialect))];
}

function pasteInList(list: Tokens, site: Group, dialect: Dialect): Tokens {
  const parts: (Token | Tokens)[] = [];
  let start = 0;
  list.forEach((token, index) => {
    if (!is(token, ",")) return;
    parts.push(pasteInMeta(list.slice(start, index), site, dialect), token);
    start = index + 1;
  });
  return [...parts.flat(), ...pasteInMeta(list.slice(start), site, dialect)];
}

function isStringPart(token: Token): boolean {
  if (token.kind === "group")
    return token.delimiter === "none" && token.tokens.length === 1 && token.tokens.every(isStringPart);
  if (token.kind === "literal") return !/^[b']/.test(token.text);
  return token.kind === "ident" || token.kind === "lifetime" || is(token, ":");
}
