// The user's function as the macro passes it on: without rstest's attributes, and with `#[future]` applied.

import {
  type GenericParameter,
  parseGenerics,
  parseSinglePattern,
  parseType,
  type Type,
} from "../../syntax/ast/index.js";
import { type Attribute, attributeTokens } from "../../syntax/attribute.js";
import type { FunctionItem } from "../../syntax/function.js";
import { type Cursor, parseAll } from "../../tokens/cursor.js";
import { group } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Lifetime, nameOf, spanOf, type Tokens } from "../../tokens/token.js";
import { splitBody } from "../function-input.js";
import { type Argument, isNamed, leftoverAttributes } from "./arguments.js";
import { parseArguments } from "./attributes.js";
import { genericsTokens } from "./generics.js";
import type { Release } from "./release.js";

export interface Signature {
  /** It has no outer attributes. */
  readonly fn: FunctionItem;
  readonly arguments: readonly Argument[];
  readonly generics: readonly GenericParameter[];
  /** The `#![..]` of the body, which the real macro mistakes for the function's outer attributes. */
  readonly innerAttributes: readonly Attribute[];
}

export type Futures = ReadonlyMap<Argument, "passed" | "awaited">;

const NO_FUTURE_OUTPUT: ReadonlySet<Type["kind"]> = new Set([
  "sealed",
  "impl",
  "infer",
  "macro",
  "never",
  "slice",
  "trait-object",
] as const);

export function takeFutures(args: readonly Argument[], awaitsAll: boolean, release: Release): Futures {
  const futures = new Map<Argument, "passed" | "awaited">();
  for (const argument of args) {
    const attribute = argument.attributes.take("future");
    if (!attribute) continue;
    const awaits = attribute.meta.length > 1 && release.has("awt") && parseArguments(attribute, readAwt);
    if (NO_FUTURE_OUTPUT.has(argument.type.kind)) {
      const span = spanOf(argument.type.tokens) ?? attribute.span;
      throw new Refusal(span, "`#[future]` cannot take a type of this form as the future's output");
    }
    futures.set(argument, awaits || awaitsAll ? "awaited" : "passed");
  }
  return futures;
}

/** Call it last: what is then left on an argument stays there. */
export function rewriteFunction(
  fn: FunctionItem,
  written: readonly Argument[],
  futures: Futures,
  macro: "rstest" | "fixture",
  release: Release,
): Signature {
  const lifetimes: Tokens[] = [];
  const awaits: Tokens[] = [];
  let patternFutures = 0;
  const args = written.map((original) => {
    const attributes = leftoverAttributes(original, macro);
    const argument = { ...original, parameter: { ...original.parameter, attributes } };
    if (!futures.has(original)) return argument;
    const named = isNamed(argument);
    if (named && futures.get(original) === "awaited") awaits.push(awaitStatement(argument, release));
    const lifetime = lifetimeFor(
      argument,
      named ? nameOf(argument.name) : `anonymous_lt_${++patternFutures}`,
    );
    if (lifetime) lifetimes.push([lifetime]);
    return asFuture(argument, lifetime, release);
  });

  const declared = parseAll(fn.generics, fn.span, parseGenerics).parameters;
  const generics =
    lifetimes.length > 0
      ? genericsTokens([...lifetimes, ...declared.map(({ tokens }) => tokens)], release)
      : fn.generics;
  const { inner: innerAttributes, block } = splitBody(fn);
  const body = release.has("outerBlock")
    ? group(release.site, "{", release.quote`${attributeTokens(innerAttributes)} ${awaits} ${block}`)
    : fn.body;
  return {
    fn: { ...fn, attributes: [], generics, parameters: args.map(({ parameter }) => parameter), body },
    arguments: args,
    generics: lifetimes.length > 0 ? parseAll(generics, fn.span, parseGenerics).parameters : declared,
    innerAttributes,
  };
}

function readAwt(input: Cursor): boolean {
  if (input.atEnd) return false;
  input.expect("awt");
  return true;
}

function awaitStatement({ binding, name }: Argument, release: Release): Tokens {
  return release.quote`let ${release.has("mutableAwait") ? binding : name} = ${name}.await;`;
}

/** `impl Future` cannot leave out a lifetime, so a plain reference gets one. */
function lifetimeFor({ type, name }: Argument, word: string): Lifetime | undefined {
  if (type.kind !== "reference" || type.lifetime) return undefined;
  return { kind: "lifetime", text: `'_${word}`, span: name.span, edition: name.edition, generated: true };
}

function asFuture(argument: Argument, lifetime: Lifetime | undefined, release: Release): Argument {
  const { quote, core } = release;
  const { type: written, parameter } = argument;
  const output =
    lifetime && written.kind === "reference"
      ? quote`&${lifetime} ${written.mutable && quote`mut`} ${written.element.tokens}`
      : written.tokens;
  const type = quote`impl ${core}::future::Future<Output = ${output}>`;
  const future = {
    ...argument,
    type: parseAll(type, parameter.span, parseType),
    parameter: { ...parameter, type },
  };
  if (!argument.mutable || !release.has("mutableAwait")) return future;
  const binding = argument.binding.filter((token) => !is(token, "mut"));
  const pattern = parseAll(binding, parameter.span, parseSinglePattern);
  return {
    ...future,
    pattern,
    binding,
    mutable: false,
    parameter: { ...future.parameter, pattern: binding },
  };
}
