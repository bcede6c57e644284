// Where each argument's value comes from. Attributes and the compact syntax both give sources, so the rules
// about missing and doubled ones are in one place.

import { cached } from "../../base/lazy.js";
import { type Expression, type Path, parseExpression, parsePath } from "../../syntax/ast/index.js";
import type { Cursor } from "../../tokens/cursor.js";
import { isKeyword } from "../../tokens/keywords.js";
import { ident, separated } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Ident, spanOf, spell, type Tokens } from "../../tokens/token.js";
import { type Argument, describeArgument, isNamed } from "./arguments.js";
import { parseArguments } from "./attributes.js";
import type { Release } from "./release.js";
import { asValue, type ListValue, type Value } from "./values.js";

/** The argument that a source is written for. */
export interface Target {
  readonly name: Ident;
  readonly mutable: boolean;
  readonly span: Span;
  /** The argument's pattern, if it is more than a name. `name` is then one that the macro made up. */
  readonly pattern?: Tokens;
}

export type Source = FixedSource | CaseSource | ListSource | ContextSource;

/** The same value in every test: a call of a fixture, or the `#[default]` of a fixture's argument. */
export interface FixedSource {
  readonly kind: "fixture" | "default";
  readonly target: Target;
  readonly value: Value;
}

export interface CaseSource {
  readonly kind: "case";
  readonly target: Target;
  /** What stands in where a case omits the value. */
  readonly fallback?: Value;
  /** The fallback in the short form in which it is shown to the user. */
  readonly writtenFallback?: Tokens | string;
  /** What becomes of a value that the case gives. */
  readonly wrap?: (value: Value) => Value;
}

export interface ListSource {
  readonly kind: "list";
  readonly target: Target;
  readonly values: readonly ListValue[];
  /** The whole list. */
  readonly span: Span;
}

interface ContextSource {
  readonly kind: "context";
  readonly target: Target;
}

/** An argument and what gives it its value. */
export interface Supply<S extends Source = Source> {
  readonly argument: Argument;
  readonly source: S | FixedSource;
}

const PRECEDENCE: readonly Source["kind"][] = ["context", "list", "case", "fixture", "default"];
const SUPPLIABLE_PATTERNS: ReadonlySet<string> = new Set(["binding", "tuple", "tuple-struct", "struct"]);

export function targetOf({ name, mutable, pattern, parameter }: Argument): Target {
  const span = spanOf(pattern.tokens) ?? parameter.span;
  return { name, mutable, span, pattern: pattern.kind === "binding" ? undefined : pattern.tokens };
}

/** The argument as the user knows it. */
export function writtenName({ name, pattern }: Target): string | Tokens {
  return pattern ?? name.text;
}

export function namedTarget(name: Ident): Target {
  return { name, mutable: false, span: name.span };
}

/** Since patterns came, the real macro compares whole patterns, so `x` and `mut x` differ. */
export function targetKey({ name, mutable }: Target, release: Release): string {
  return mutable && release.has("patterns") ? `mut ${name.text}` : name.text;
}

/** Takes `#[from(path)]` and `#[with(values)]`. */
export function takeFixtureSources(args: readonly Argument[], release: Release): FixedSource[] {
  return args.flatMap((argument) => {
    const [from, overrides] = [argument.attributes.take("from"), argument.attributes.take("with")];
    const values = overrides && parseArguments(overrides, (input) => input.separated(parseExpression));
    const path = from && parseArguments(from, (input) => readFixturePath(input, release)).tokens;
    if (!path && !(values && isNamed(argument))) return [];
    return fixtureSource(targetOf(argument), path ?? [argument.name], values ?? [], release);
  });
}

export function readFixturePath(input: Cursor, release: Release): Path {
  const { span } = input;
  const path = parsePath(input, "expression");
  if (path.tokens.length > 1) release.require("fixturePaths", span, "a path to a fixture");
  return path;
}

export function fixtureSource(
  target: Target,
  path: Tokens,
  overrides: readonly Expression[],
  { site, quote }: Release,
): FixedSource {
  const method = ident(site, overrides.length > 0 ? `partial_${overrides.length}` : "default");
  const values = overrides.map(({ tokens }) => tokens);
  return {
    kind: "fixture",
    target,
    value: asValue(quote`${path}::${method}(${separated(site, values, ",")})`),
  };
}

/** Refuses a source for no argument, two sources for one, and a pattern that has none or can take none. */
export function checkSources(args: readonly Argument[], sources: readonly Source[], release: Release): void {
  const names = new Set(args.map(({ name }) => name.text));
  const taken = new Set<string>();
  const filled = new Set(sources.filter(({ kind }) => kind !== "default").map(({ target }) => target.name));
  for (const { target } of sources) {
    const { name, span } = target;
    if (!names.has(name.text)) throw new Refusal(span, `the function has no argument named \`${name.text}\``);
    const key = targetKey(target, release);
    if (taken.has(key)) throw new Refusal(span, "this argument is given its value in two ways");
    taken.add(key);
  }
  const patterns = new Set<string>();
  for (const argument of args.filter((candidate) => !isNamed(candidate))) {
    const [{ span }, described] = [targetOf(argument), describeArgument(argument)];
    if (!filled.has(argument.name)) {
      throw new Refusal(span, `the pattern ${described} names no fixture, so it needs \`#[from(..)]\``);
    }
    if (!SUPPLIABLE_PATTERNS.has(argument.pattern.kind)) {
      throw new Refusal(span, `rstest fills names, tuples and structs, but not the pattern ${described}`);
    }
    const spelling = spell(argument.pattern.tokens);
    if (patterns.has(spelling)) throw new Refusal(span, `two arguments have the pattern ${described}`);
    patterns.add(spelling);
  }
}

/** An argument takes its own source, else that of its name less one `_`, else the fixture of that name. */
export function supplyArguments<S extends Source>(
  args: readonly Argument[],
  sources: readonly S[],
  release: Release,
): Supply<S>[] {
  const byName = new Map<string, S[]>();
  const rank = ({ kind }: Source): number => PRECEDENCE.indexOf(kind);
  for (const source of sources.toSorted((left, right) => rank(left) - rank(right))) {
    cached(byName, source.target.name.text, () => []).push(source);
  }
  const find = (name: Ident, mutable: boolean): S | undefined =>
    byName.get(name.text)?.find((source) => source.target.mutable === mutable || !mindsMut(source, release));
  return args.map((argument) => {
    const fixture = fixtureName(argument.name);
    const source = find(argument.name, argument.mutable) ?? find(fixture, false);
    return { argument, source: source ?? implicitFixture(argument, fixture, release) };
  });
}

/** Some sources are lost on `#[future] mut x`, because `#[future]` takes the `mut` off the argument alone. */
function mindsMut({ kind }: Source, release: Release): boolean {
  if (kind === "case" || kind === "default" || !release.has("patterns")) return false;
  return kind === "list" || !release.has("fixturesIgnoreMut");
}

function fixtureName(name: Ident): Ident {
  if (!hasOneUnderscore(name)) return name;
  const rest = name.text.slice(1);
  if (/^\p{XID_Start}/u.test(rest)) return ident(name, rest);
  throw new Refusal(name.span, `rstest panics on \`${name.text}\`, because \`${rest}\` is not a name`);
}

export function hasOneUnderscore({ text }: Ident): boolean {
  return text.startsWith("_") && !text.startsWith("__");
}

function implicitFixture(argument: Argument, name: Ident, release: Release): FixedSource {
  if (isKeyword(name.text, 2021)) {
    throw new Refusal(
      name.span,
      `rstest would look for a fixture named \`${name.text}\`, which is a keyword`,
    );
  }
  return fixtureSource(targetOf(argument), [name], [], release);
}
