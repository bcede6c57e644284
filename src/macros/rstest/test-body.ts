// What one test does: it binds each argument, perhaps prints them, and calls the function.

import type { Attribute } from "../../syntax/attribute.js";
import { asyncKeyword, functionTokens } from "../../syntax/function.js";
import { literal, separated, stringLiteral } from "../../tokens/quote.js";
import type { Tokens } from "../../tokens/token.js";
import type { Branch } from "./matrix.js";
import type { Test } from "./read-test.js";
import { hasOneUnderscore, type Source } from "./sources.js";
import { asValue, letStatement, type Value } from "./values.js";

/** With an empty `path` the test has the function's name, and the function moves inside it. */
export function testBody(test: Test, path: readonly Branch[], attributes: readonly Attribute[]): Tokens {
  const { release, supplies, typeParameters } = test;
  const lets = supplies.map(({ argument, source }) =>
    letStatement(argument, valueFrom(source, test, path), typeParameters, release),
  );
  const traces = test.alwaysTraces || attributes.some(({ name }) => name === "trace");
  const isTraced = traces && test.traced.length > 0;
  const timeout = attributes.findLast(({ name }) => name === "timeout")?.arguments?.tokens;
  return release.quote`
    ${path.length === 0 && functionTokens(test.signature.fn)}
    ${lets}
    ${isTraced && trace(test)}
    ${(isTraced || !release.has("startLineOnlyInTraces")) && release.quote`println!("{:-^40}", " TEST START ");`}
    ${call(test, timeout ?? defaultTimeout(test))}`;
}

function valueFrom(source: Source, test: Test, path: readonly Branch[]): Value {
  if ("value" in source) return source.value;
  const branch = path.find(({ sources }) => sources.includes(source));
  return branch?.values[branch.sources.indexOf(source)] ?? asValue(newContext(test, path[0]?.case));
}

function newContext({ release, signature }: Test, current: Branch["case"]): Tokens {
  const { quote, site } = release;
  const name = stringLiteral(site, signature.fn.name.text);
  const label = current?.label ? quote`Some(${stringLiteral(site, current.label.text)})` : quote`None`;
  const position = current ? quote`Some(${literal(site, `${current.position}usize`)})` : quote`None`;
  return quote`Context::new(module_path!(), ${name}, ${label}, ${position})`;
}

function trace({ release, traced }: Test): Tokens {
  const { quote } = release;
  const lines = traced.map(({ name }) => {
    const borrow = hasOneUnderscore(name) && release.has("tracedUnderscoreByRef") && quote`&`;
    return quote`println!("{} = {:?}", stringify!(${name}), ${borrow} ${name});`;
  });
  return quote`
    println!("{:-^40}", " TEST ARGUMENTS ");
    ${lines}`;
}

function defaultTimeout({ release }: Test): Tokens | undefined {
  const seconds = release.has("defaultTimeout") ? release.context.env.RSTEST_TIMEOUT : undefined;
  if (seconds === undefined) return undefined;
  const text = stringLiteral(release.site, seconds);
  return release.quote`${release.core}::time::Duration::from_secs((${text}).parse().unwrap())`;
}

/** 0.29.1 wraps an argument named `_x` in a block that only it can write. Plain `_x` does the same. */
function call({ release, crate, signature, byReference }: Test, timeout: Tokens | undefined): Tokens {
  const { quote, site } = release;
  const args = signature.arguments.map(({ name }) => [byReference.has(name.text) && quote`&`, name]);
  const invocation = quote`${signature.fn.name}(${separated(site, args, ",")})`;
  const isAsync = asyncKeyword(signature.fn) !== undefined;
  const awaiting = isAsync && quote`.await`;
  if (!timeout) return quote`${invocation} ${awaiting}`;
  const execute = isAsync ? quote`execute_with_timeout_async` : quote`execute_with_timeout_sync`;
  return quote`
    use ${crate}::timeout::*;
    ${execute}(move || ${invocation}, ${timeout}) ${awaiting}`;
}
