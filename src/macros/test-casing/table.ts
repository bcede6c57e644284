// Reads a use of `#[test_casing(COUNT, CASES)]`, and refuses what the macro refuses.

import { type Expression, parseExpression, parsePath } from "../../syntax/ast/index.js";
import { type Attribute, argumentsOf, attributeTokens, findAttribute } from "../../syntax/attribute.js";
import { type FunctionItem, type Parameter, readFunction } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import type { Cursor } from "../../tokens/cursor.js";
import { integerValue } from "../../tokens/literal.js";
import { ident, quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Ident, is, spanOf, type Tokens, unsealed, withTokens } from "../../tokens/token.js";
import { CaseSpan } from "../case-span.js";
import { checkCaseCount, type MacroContext } from "../emulator.js";
import { splitBody, wholeBinding } from "../function-input.js";
import { argumentReader, elementsOf } from "./arguments.js";

export interface Table {
  readonly count: number;
  readonly countSpan: Span;
  readonly cases: Expression;
  /** The function as it is emitted: with only its lint attributes, and without `#[map]`. */
  readonly fn: FunctionItem;
  /** The attributes that go to each case. */
  readonly attributes: readonly Attribute[];
  readonly columns: readonly Column[];
  /** The spans that a case stands for. */
  spansOf(index: number): Span[];
}

/** One parameter. */
export interface Column {
  /** What it is called where a case is described. */
  readonly label: string;
  readonly variable: Ident;
  /** What is passed for it: the variable, after any `#[map]`. */
  readonly argument: Tokens;
}

const MOST_PARAMETERS = 7;
const LINT_LEVELS: ReadonlySet<string> = new Set(["allow", "warn", "deny", "forbid"]);

export function readTable(attribute: Attribute, item: Item, { site, constants }: MacroContext): Table {
  const input = argumentsOf(attribute);
  const countSpan = input.span;
  const count = readCount(input);
  input.expect(",");
  const cases = parseExpression(input);
  input.expectEnd();
  const written = readFunction(item);
  checkSignature(written);
  const { inner } = splitBody(written);
  const elements = elementsOf(cases);
  const argumentsAt = argumentReader(cases, count, written.parameters, constants);
  return {
    count,
    countSpan,
    cases,
    fn: strip(written),
    attributes: [...written.attributes, ...inner].filter((other) => !isLint(other)),
    columns: written.parameters.map((parameter, index, all) =>
      readColumn(parameter, index, ident(site, all.length > 1 ? `__case_arg${index}` : "__case_arg")),
    ),
    spansOf(index) {
      const element = spanOf(elements[index]?.tokens ?? []);
      const own = new CaseSpan(element ?? attribute.span, () => argumentsAt(index));
      return [...(written.name.cases ?? []), ...(element ? [attribute.span] : []), own];
    },
  };
}

function readCount(input: Cursor): number {
  const { span } = input;
  const count = integerValue(input.attempt((cursor) => cursor.literal()));
  if (count === undefined) throw new Refusal(span, "expected the number of cases, as an integer literal");
  if (count === 0n) throw new Refusal(span, "there must be at least one case");
  checkCaseCount(count, span);
  return Number(count);
}

function checkSignature({ name, parameters, generics }: FunctionItem): void {
  if (parameters.length === 0 || parameters.length > MOST_PARAMETERS) {
    const problem = `\`${name.text}\` has ${parameters.length} parameters`;
    throw new Refusal(name.span, `${problem}, but needs from 1 to ${MOST_PARAMETERS}`);
  }
  const [, first] = generics;
  if (first && !is(first, ">")) throw new Refusal(first.span, "the function cannot be generic");
}

function isLint({ name }: Attribute): boolean {
  return LINT_LEVELS.has(name);
}

function strip(fn: FunctionItem): FunctionItem {
  const parameters = fn.parameters.map((parameter) => {
    const map = findAttribute(parameter.attributes, "map");
    const attributes = parameter.attributes.filter((attribute) => attribute !== map);
    const second = findAttribute(attributes, "map");
    if (second) throw new Refusal(second.span, "a parameter takes one `map` at most");
    return { ...parameter, attributes };
  });
  const { inner, block } = splitBody(fn);
  const body = inner.every(isLint)
    ? fn.body
    : withTokens(block, [...attributeTokens(inner.filter(isLint)), ...block.tokens]);
  return { ...fn, attributes: fn.attributes.filter(isLint), parameters, body };
}

function readColumn(parameter: Parameter, index: number, variable: Ident): Column {
  const map = findAttribute(parameter.attributes, "map");
  const label = wholeBinding(parameter)?.text ?? `(arg ${index})`;
  return { label, variable, argument: map ? readMap(map, variable) : [variable] };
}

function readMap(map: Attribute, variable: Ident): Tokens {
  const rust = quote(variable);
  const input = argumentsOf(map);
  if (!input.eat("ref")) throw new Refusal(input.span, "`map` takes only `ref` or `ref = path`");
  const path = input.eat("=") && parsePath(input);
  input.expectEnd();
  return path ? rust`${unsealed(path.tokens)}(&${variable})` : rust`&${variable}`;
}
