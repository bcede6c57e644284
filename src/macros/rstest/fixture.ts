// `#[fixture]` keeps the function and adds a struct of its name. `get` takes every argument, `default` none,
// and `partial_N` the first N.

import { parseExpression, parseType } from "../../syntax/ast/index.js";
import { type Attribute, attributeTokens } from "../../syntax/attribute.js";
import { asyncKeyword, type FunctionItem, functionTokens, parameterTokens } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { ident, separated } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Tokens } from "../../tokens/token.js";
import { refuseInnerAttributes } from "../function-input.js";
import { type Argument, plainParameter, readArguments } from "./arguments.js";
import { AttributeList, parseArguments } from "./attributes.js";
import { type Modifier, readCompactFixture } from "./compact.js";
import { genericsTokens, neededGenerics, typeParameterNames } from "./generics.js";
import type { Release } from "./release.js";
import { rewriteFunction, type Signature, takeFutures } from "./signature.js";
import {
  checkSources,
  type FixedSource,
  type Supply,
  supplyArguments,
  takeFixtureSources,
  targetOf,
} from "./sources.js";
import { asValue, letStatement } from "./values.js";

interface Fixture {
  readonly release: Release;
  readonly signature: Signature;
  readonly attributes: readonly Attribute[];
  readonly supplies: readonly Supply<FixedSource>[];
  /** The types that `default` and `partial_N` return in place of the function's, by those names. */
  readonly returnTypes: ReadonlyMap<string, Tokens>;
  readonly once: boolean;
}

export function expandFixture(attribute: Attribute, item: Item, release: Release): Tokens {
  const fixture = readFixture(attribute, release.readFunction(item), release);
  const { quote } = release;
  const { fn, arguments: args, innerAttributes } = fixture.signature;
  const hidden = release.has("hiddenFixtures") && quote`#[doc(hidden)]`;
  release.context.budget.spend(args.length ** 2);
  const partials = args.map((_, index) => quote`#[allow(unused_mut)] ${partialMethod(fixture, index + 1)}`);
  return quote`
    ${hidden}
    #[allow(non_camel_case_types)]
    ${hidden && quote`#[allow(clippy::empty_structs_with_brackets)]`}
    ${fn.visibility} struct ${fn.name} {}

    impl ${fn.name} {
      ${attributeTokens([...fixture.attributes, ...innerAttributes])}
      ${hidden}
      #[allow(unused_mut)]
      ${getMethod(fixture)}

      ${hidden}
      ${partialMethod(fixture, 0)}

      ${partials}
    }

    #[allow(dead_code)]
    ${functionTokens({ ...fn, attributes: fixture.attributes })}`;
}

function readFixture(attribute: Attribute, fn: FunctionItem, release: Release): Fixture {
  const { entries, modifiers } = readCompactFixture(attribute, release);
  const attributes = new AttributeList(fn.attributes, release);
  const returnTypes = takeReturnTypes(attributes, modifiers);
  const once = attributes.take("once");
  const written = readArguments(fn, release);
  const futures = takeFutures(written, attributes.takeRecent("awt") !== undefined, release);
  const fixtures = takeFixtureSources(written, release);
  const sources = [...entries, ...fixtures, ...written.flatMap(takeDefault)];
  const signature = rewriteFunction(fn, written, futures, "fixture", release);
  checkSources(written, sources, release);
  if (once) checkOnce(once, fn);
  if (attributes.remaining.length > 0) refuseInnerAttributes(signature.innerAttributes);
  const supplies = supplyArguments(signature.arguments, sources, release);
  return {
    release,
    signature,
    attributes: attributes.remaining,
    supplies,
    returnTypes,
    once: once !== undefined,
  };
}

function takeDefault(argument: Argument): FixedSource[] {
  const attribute = argument.attributes.take("default");
  if (!attribute) return [];
  const value = asValue(parseArguments(attribute, parseExpression).tokens);
  return [{ kind: "default", target: targetOf(argument), value }];
}

/** The first type given for a method counts, and the compact syntax comes first. */
function takeReturnTypes(attributes: AttributeList, modifiers: readonly Modifier[]): Map<string, Tokens> {
  const forDefault = attributes.take("default");
  const forPartials = attributes.takeWhere(({ name }) => name.startsWith("partial_") && !name.includes("::"));
  const written = [...(forDefault ? [forDefault] : []), ...forPartials].map((attribute) => {
    const { name, span } = attribute;
    if (!/^(?:default|partial_\d+)$/.test(name))
      throw new Refusal(span, "expected a number after `partial_`");
    return { name: name.replace(/_0+/, "_"), type: parseArguments(attribute, parseType).tokens };
  });
  const typed = [...modifiers, ...written].flatMap(({ name, type }) => (type ? [[name, type] as const] : []));
  return new Map(typed.reverse());
}

function checkOnce({ span }: Attribute, fn: FunctionItem): void {
  if (asyncKeyword(fn)) throw new Refusal(span, "an async fixture cannot be `#[once]`");
  const types = [fn.output, ...fn.parameters.map(({ type }) => type)];
  if (fn.generics.length > 2 || types.some(hasImplTrait)) {
    throw new Refusal(span, "a fixture with generics or `impl Trait` cannot be `#[once]`");
  }
}

function hasImplTrait(tokens: Tokens): boolean {
  return tokens.some((token) => (token.kind === "group" ? hasImplTrait(token.tokens) : is(token, "impl")));
}

function getMethod(fixture: Fixture): Tokens {
  const { fn, arguments: args } = fixture.signature;
  const call = callWithAll([fn.name], fixture);
  return fixture.release.quote`
    pub ${asyncKeyword(fn)} fn get ${fn.generics} (${parameterList(args, fixture.release)})
    ${returning(fn.output.slice(1), fixture)} ${fn.whereClause} {
      ${fixture.once ? callOnce(call, fn.output.slice(1), fixture.release) : call}
    }`;
}

/** The method that takes the first `count` arguments and finds the others itself. */
function partialMethod(fixture: Fixture, count: number): Tokens {
  const { release, signature } = fixture;
  const { quote, site } = release;
  const { fn } = signature;
  const name = count === 0 ? "default" : `partial_${count}`;
  const output = fixture.returnTypes.get(name) ?? fn.output.slice(1);
  const given = signature.arguments.slice(0, count);
  const types = [...given.flatMap(({ type }) => type.tokens), ...output];
  const { parameters, whereClause } = neededGenerics(signature.generics, fn.whereClause, types, release);
  const typeParameters = typeParameterNames(count === 0 ? signature.generics : parameters);
  const lets = fixture.supplies
    .slice(count)
    .map(({ argument, source }) => letStatement(argument, source.value, typeParameters, release));
  const declared = parameters.map(({ tokens }) => tokens);
  return quote`
    pub ${asyncKeyword(fn)} fn ${ident(site, name)} ${genericsTokens(declared, release)}
    (${parameterList(given, release)}) ${returning(output, fixture)} ${whereClause} {
      ${lets}
      ${callWithAll(quote`Self::get`, fixture)}
    }`;
}

function parameterList(args: readonly Argument[], { site }: Release): Tokens {
  const parameters = args.map((argument) => parameterTokens(site, plainParameter(argument)));
  return separated(site, parameters, ",");
}

function returning(type: Tokens, { once, release: { quote } }: Fixture): Tokens {
  return type.length > 0 ? quote`-> ${once && quote`&'static`} ${type}` : [];
}

function callWithAll(callee: Tokens, { signature, release: { quote, site } }: Fixture): Tokens {
  const names = signature.arguments.map(({ name }) => name);
  return quote`${callee}(${separated(site, names, ",")}) ${asyncKeyword(signature.fn) && quote`.await`}`;
}

function callOnce(call: Tokens, type: Tokens, release: Release): Tokens {
  const { quote, std } = release;
  const cell = quote`static CELL: ${std}::sync::Once = ${std}::sync::Once::new();`;
  if (type.length === 0) return quote`${cell} CELL.call_once(|| ${call});`;
  if (release.has("onceLock")) {
    return quote`
      static CELL: ${std}::sync::OnceLock<${type}> = ${std}::sync::OnceLock::new();
      CELL.get_or_init(|| ${call})`;
  }
  return quote`
    static mut S: Option<${type}> = None;
    ${cell}
    CELL.call_once(|| unsafe { S = Some(${call}) });
    unsafe { S.as_ref().unwrap() }`;
}
