// A fixture's `default` and `partial_N` declare only the generics that their own signatures can decide.

import { type GenericParameter, parseWhereClause, type WherePredicate } from "../../syntax/ast/index.js";
import { parseAll } from "../../tokens/cursor.js";
import { separated } from "../../tokens/quote.js";
import { is, type Token, type Tokens } from "../../tokens/token.js";
import type { Release } from "./release.js";

interface NeededGenerics {
  readonly parameters: readonly GenericParameter[];
  readonly whereClause: Tokens;
}

/** The generics that `types` mention, and those that the bounds of these mention in turn. */
export function neededGenerics(
  parameters: readonly GenericParameter[],
  whereClause: Tokens,
  types: Tokens,
  release: Release,
): NeededGenerics {
  const { site, quote } = release;
  const predicates = parseAll(whereClause, site.span, parseWhereClause)?.predicates ?? [];
  const bounds = new Map<string | undefined, Tokens[]>();
  const addBound = (owner: string | undefined, tokens: Tokens): unknown =>
    bounds.get(owner)?.push(tokens) ?? bounds.set(owner, [tokens]);
  for (const { kind, name, tokens } of parameters) if (kind === "type") addBound(name.text, tokens);
  for (const predicate of predicates) addBound(subjectOf(predicate), predicate.tokens);

  const mentioned = new Set(namesIn(types));
  const reached = new Set(mentioned);
  for (const name of reached) {
    for (const next of (bounds.get(name) ?? []).flatMap(namesIn)) reached.add(next);
  }
  const needed = parameters.filter(({ name }) => reached.has(name.text));
  for (const { name } of needed) mentioned.add(name.text);
  const kept = predicates.filter((predicate) => mentioned.has(subjectOf(predicate) ?? ""));
  const keptTokens = kept.map(({ tokens }) => tokens);
  return {
    parameters: needed,
    whereClause: kept.length > 0 ? quote`where ${separated(site, keptTokens, ",")}` : [],
  };
}

export function genericsTokens(parameters: readonly Tokens[], { site, quote }: Release): Tokens {
  return parameters.length > 0 ? quote`<${separated(site, parameters, ",")}>` : [];
}

export function typeParameterNames(parameters: readonly GenericParameter[]): ReadonlySet<string> {
  return new Set(parameters.filter(({ kind }) => kind === "type").map(({ name }) => name.text));
}

/** `T` in `T: Copy` and in `T::Item: Copy`. A predicate on `Vec<T>` has none, and is always dropped. */
function subjectOf(predicate: WherePredicate): string | undefined {
  if (predicate.kind === "lifetime") return predicate.lifetime.text;
  const path = predicate.type.kind === "path" ? predicate.type.path : undefined;
  const first = path && !path.qualifier && !path.global ? path.segments[0] : undefined;
  return first?.arguments ? undefined : first?.name.text;
}

/** Lifetimes and paths of one word. As in the real macro, `T::Item` and `m!(T)` do not mention `T`. */
function namesIn(tokens: Tokens): string[] {
  return tokens.flatMap((token: Token, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token.kind === "group") return is(before, "!") ? [] : namesIn(token.tokens);
    const standsAlone = !is(before, "::") && !is(after, "::") && !is(after, "=");
    return token.kind === "lifetime" || (token.kind === "ident" && standsAlone) ? [token.text] : [];
  });
}
