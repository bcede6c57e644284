// yare, from 1.0 to 3.0: the function becomes a module of the same name, with one test for each named case.
// Each test binds the case's values with `let`, and then holds a copy of the body.

import { type Expression, parseExpression } from "../syntax/ast/index.js";
import { type Attribute, argumentsOf, attributeOf, attributeTokens } from "../syntax/attribute.js";
import { type FunctionItem, type Parameter, readFunction } from "../syntax/function.js";
import type { Item } from "../syntax/item.js";
import { Cursor } from "../tokens/cursor.js";
import { isKeyword } from "../tokens/keywords.js";
import { LazyBlock } from "../tokens/lazy-block.js";
import { flatten, ident, quote } from "../tokens/quote.js";
import { Refusal } from "../tokens/refusal.js";
import { joinSpans, type Span } from "../tokens/span.js";
import { type Ident, nameOf, type Tokens } from "../tokens/token.js";
import { CaseSpan, positionalArguments } from "./case-span.js";
import type { EmulatedCrate, MacroContext } from "./emulator.js";
import { readFunctionWithSyn1, refuseInnerAttributes, splitBody, wholeBinding } from "./function-input.js";

export const yare: EmulatedCrate = {
  name: "yare",
  innerCrates: ["yare-macro"],
  checked: ["1.0.1", "2.0.0", "3.0.0"],
  makesNames: true,
  macros: { parameterized: { kind: "attribute", versionFrom: ["yare-macro", "yare"], expand } },
};

/** `small = { 1, "one" }` */
interface Case {
  readonly name: Ident;
  readonly values: readonly Expression[];
  readonly span: Span;
}

function expand(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const cases = argumentsOf(attribute).separated(readCase);
  const fn = context.since("2.0.0") ? readFunction(item) : readFunctionWithSyn1(item);
  context.budget.addCases(cases.length, attribute.span);
  if (cases.length === 0) context.remark({ kind: "empty-values", span: attribute.span });
  return quote(context.site)`
    #[cfg(test)]
    ${fn.visibility} mod ${moduleName(fn.name, context)} {
      use super::*;
      ${cases.length > 0 && testsOf(cases, fn, context)}
    }`;
}

function readCase(input: Cursor): Case {
  const name = input.ident();
  input.expect("=");
  const list = input.group("{");
  return {
    name,
    values: Cursor.inside(list).separated(parseExpression),
    span: joinSpans(name.span, list.span),
  };
}

function moduleName(name: Ident, context: MacroContext): Ident {
  const bare = nameOf(name);
  if (bare === name.text) return name;
  if (context.since("2.0.0") && !isKeyword(bare, name.edition)) return ident(name, bare, name.cases);
  throw new Refusal(name.span, `yare cannot name a module after \`${name.text}\``);
}

function testsOf(cases: readonly Case[], fn: FunctionItem, context: MacroContext): Tokens[] {
  const { site, budget } = context;
  const rust = quote(site);
  refuseInnerAttributes(splitBody(fn).inner);
  const variables = fn.parameters.map(variableOf);
  const head = rust`
    ${attributeTokens(attributesOfTests(fn, context))}
    ${fn.visibility} ${context.since("3.0.0") && fn.qualifiers} fn`;
  const signature = rust`() ${context.since("2.0.0") && fn.output}`;
  return cases.map((one) => {
    checkValueCount(one, fn, context);
    budget.spend(head.length + signature.length + variables.length);
    const values = one.values.map(({ tokens }) => tokens);
    const span = new CaseSpan(one.span, () => positionalArguments(fn.parameters, values));
    const body = new LazyBlock(site, () => {
      const bindings = fn.parameters.map(
        ({ type }, at) => rust`let ${variables[at]}: ${type} = ${values[at]};`,
      );
      return rust`${bindings} ${fn.body}`;
    });
    return flatten([head, { ...one.name, cases: [span] }, signature, body]);
  });
}

/** Any `mut` or `ref` is lost. */
function variableOf(parameter: Parameter): Ident {
  const name = wholeBinding(parameter);
  if (name && parameter.type.length > 0) return name;
  throw new Refusal(parameter.span, "yare needs a plain name and a type for each parameter");
}

/** The test attribute comes first. From 3.0, `#[test_macro(..)]` names one to use in place of `#[test]`. */
function attributesOfTests({ attributes }: FunctionItem, context: MacroContext): Attribute[] {
  const { site } = context;
  const [chosen, second] = context.since("3.0.0")
    ? attributes.filter(({ name }) => name === "test_macro")
    : [];
  if (second) throw new Refusal(second.span, "a function takes one `#[test_macro]` at most");
  const meta = chosen ? argumentsOf(chosen).rest() : quote(site)`test`;
  if (meta.length === 0) {
    throw new Refusal(chosen?.span ?? site.span, "expected an attribute, as in `#[test_macro(tokio::test)]`");
  }
  return [attributeOf(chosen ?? site, meta), ...attributes.filter((other) => other !== chosen)];
}

/** Release 1 ignores values that no parameter takes. */
function checkValueCount({ name, values, span }: Case, fn: FunctionItem, context: MacroContext): void {
  const [given, expected] = [values.length, fn.parameters.length];
  if (given === expected || (given > expected && !context.since("2.0.0"))) return;
  const count = given === 1 ? "1 value" : `${given} values`;
  throw new Refusal(span, `\`${name.text}\` gives ${count}, but \`${fn.name.text}\` takes ${expected}`);
}
