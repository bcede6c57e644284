// Reads a use of `#[rstest]`. Everything that can be refused is refused here, before any test is written.

import { parseExpression, parseGenerics } from "../../syntax/ast/index.js";
import { type Attribute, attributeOf } from "../../syntax/attribute.js";
import { asyncKeyword, type FunctionItem } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { parseAll } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Ident } from "../../tokens/token.js";
import { refuseInnerAttributes } from "../function-input.js";
import { type Argument, isNamed, readArguments } from "./arguments.js";
import { AttributeList, looksLikeTest, parseArguments } from "./attributes.js";
import { type Case, splitCases, takeCaseSource } from "./cases.js";
import { type Modifier, readCompactTest } from "./compact.js";
import { takeFilesSource } from "./files/source.js";
import { typeParameterNames } from "./generics.js";
import { type Level, levelsOf } from "./matrix.js";
import type { Release } from "./release.js";
import { type Futures, rewriteFunction, type Signature, takeFutures } from "./signature.js";
import {
  checkSources,
  namedTarget,
  type Source,
  type Supply,
  supplyArguments,
  type Target,
  takeFixtureSources,
  targetKey,
  targetOf,
} from "./sources.js";
import { readListValue } from "./values.js";

export interface Test {
  readonly release: Release;
  /** How the tests name rstest. */
  readonly crate: Ident;
  readonly signature: Signature;
  readonly typeParameters: ReadonlySet<string>;
  readonly levels: readonly Level[];
  /** The attributes that every test gets. */
  readonly shared: readonly Attribute[];
  /** What `#[test_attr]` holds, or `written` if no test is to get a test attribute from the macro. */
  readonly testAttribute: Attribute | "written" | undefined;
  readonly supplies: readonly Supply[];
  /** Arguments that some other macro fills. */
  readonly ignored: readonly Argument[];
  readonly byReference: ReadonlySet<string>;
  readonly alwaysTraces: boolean;
  /** The arguments that a trace prints. */
  readonly traced: readonly Argument[];
}

export function readTest(attribute: Attribute, item: Item, release: Release): Test {
  const fn = release.readFunction(item);
  const { entries, modifiers } = readCompactTest(attribute, release);
  const { cases: attributeCases, shared, awaitsAll, testAttribute } = readFunctionAttributes(fn, release);
  const cases = [...entries.filter((entry) => "attributes" in entry), ...attributeCases];

  const written = readArguments(fn, release);
  const futures = takeFutures(written, awaitsAll, release);
  const typeParameters = typeParameterNames(parseAll(fn.generics, fn.span, parseGenerics).parameters);
  const sources = [
    ...entries.filter((entry) => "target" in entry),
    ...takeSources(written, futures, typeParameters, release),
  ];
  const [byReference, ignored, contexts] = [
    takeMarked(written, "by_ref"),
    new Set(takeMarked(written, "ignore").map(({ name }) => name.text)),
    takeMarked(written, "context").map((target): Source => ({ kind: "context", target })),
  ];
  const untraced = takeUntraced(written, modifiers);
  const signature = rewriteFunction(fn, written, futures, "rstest", release);
  checkSources(written, sources, release);
  refuseInnerAttributes(signature.innerAttributes);

  const args = signature.arguments;
  const supplied = args.filter(({ name }) => !ignored.has(name.text));
  const test: Test = {
    release,
    signature,
    typeParameters,
    shared,
    testAttribute,
    crate: release.crate,
    levels: levelsOf(cases, sources, release),
    supplies: supplyArguments(supplied, [...sources, ...contexts], release),
    ignored: args.filter(({ name }) => ignored.has(name.text)),
    byReference: new Set(byReference.map(({ name }) => name.text)),
    alwaysTraces: modifiers.some(({ name, names, type }) => name === "trace" && !names && !type),
    traced: tracedArguments(args, untraced, release),
  };
  checkTestAttributes(test, [...shared, ...cases.flatMap(({ attributes }) => attributes)]);
  return test;
}

interface FunctionAttributes extends Pick<Test, "shared" | "testAttribute"> {
  readonly cases: readonly Case[];
  readonly awaitsAll: boolean;
}

function readFunctionAttributes(fn: FunctionItem, release: Release): FunctionAttributes {
  const all = new AttributeList(fn.attributes, release);
  const chosen = all.takeRecent("test_attr");
  if (!release.has("wholeFunctionAttributes")) {
    const { cases, shared } = splitCases(all.remaining);
    const rest = new AttributeList(shared, release);
    const awaitsAll = rest.takeRecent("awt") !== undefined;
    return { cases, shared: rest.remaining, awaitsAll, testAttribute: undefined };
  }
  const awaitsAll = all.take("awt") !== undefined;
  return { ...splitCases(all.remaining), awaitsAll, testAttribute: chooseTestAttribute(fn, chosen) };
}

/** A test attribute counts for every case, even if it stands above one of them and goes to that alone. */
function chooseTestAttribute(fn: FunctionItem, chosen: Attribute | undefined): Test["testAttribute"] {
  const written = fn.attributes.find(looksLikeTest);
  if (chosen && written) {
    throw new Refusal(written.span, "a function cannot have both `#[test_attr]` and a test attribute");
  }
  if (chosen) {
    const meta = parseArguments(chosen, (input) => input.rest());
    return attributeOf(chosen, meta);
  }
  if (written) return "written";
  if (!asyncKeyword(fn)) return undefined;
  const remedy = "an attribute such as `#[tokio::test]` below its cases, or `#[test_attr(..)]`";
  throw new Refusal(fn.name.span, `an async function needs ${remedy}`);
}

/** The order decides the order of the levels: all `#[values]` come before any `#[files]`. */
function takeSources(
  args: readonly Argument[],
  futures: Futures,
  typeParameters: ReadonlySet<string>,
  release: Release,
): Source[] {
  return [
    ...takeFixtureSources(args, release),
    ...args.flatMap(
      (argument) => takeCaseSource(argument, futures.has(argument), typeParameters, release) ?? [],
    ),
    ...args.flatMap((argument) => takeValuesSource(argument, release) ?? []),
    ...args.filter(isNamed).flatMap((argument) => takeFilesSource(argument, release) ?? []),
  ];
}

function takeValuesSource(argument: Argument, release: Release): Source | undefined {
  const attribute = argument.attributes.take("values");
  if (!attribute) return undefined;
  const values = parseArguments(attribute, (input) => input.separated(() => readListValue(input, release)));
  return { kind: "list", target: targetOf(argument), values, span: attribute.span };
}

/** On a pattern these attributes are accepted and have no effect. */
function takeMarked(args: readonly Argument[], name: "by_ref" | "context" | "ignore"): Target[] {
  return args.filter((argument) => argument.attributes.takeRecent(name) && isNamed(argument)).map(targetOf);
}

function takeUntraced(args: readonly Argument[], modifiers: readonly Modifier[]): Target[] {
  const marked = args.filter(
    (argument) => isNamed(argument) && argument.attributes.takeAll("notrace").length > 0,
  );
  const listed = modifiers.flatMap(({ name, names = [] }) => (name === "notrace" ? names : []));
  return [...marked.map(targetOf), ...listed.map(namedTarget)];
}

function tracedArguments(
  args: readonly Argument[],
  untraced: readonly Target[],
  release: Release,
): Argument[] {
  const keys = new Set(untraced.map((target) => targetKey(target, release)));
  return args.filter((argument) => !keys.has(targetKey(targetOf(argument), release)));
}

/** Checks the attributes that the tests' bodies are made from. */
function checkTestAttributes(test: Test, attributes: readonly Attribute[]): void {
  const { release, signature } = test;
  const asyncness = asyncKeyword(signature.fn);
  for (const attribute of attributes) {
    if (attribute.name === "awt")
      release.require("wholeFunctionAttributes", attribute.span, "`#[awt]` above a case");
    if (attribute.name !== "timeout") continue;
    release.require("timeout", attribute.span, "`#[timeout]`");
    parseArguments(attribute, parseExpression);
    if (asyncness && release.has("asyncTimeoutFeature") && !release.hasFeature("async-timeout")) {
      throw new Refusal(
        asyncness.span,
        "a timeout on an async function needs rstest's `async-timeout` feature",
      );
    }
  }
  const traces = test.alwaysTraces || attributes.some(({ name }) => name === "trace");
  const mutable =
    traces && release.has("patterns") ? test.traced.find((argument) => argument.mutable) : undefined;
  if (mutable) release.require("tracedMut", targetOf(mutable).span, "tracing a `mut` argument");
}
