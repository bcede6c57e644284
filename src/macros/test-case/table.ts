// One `#[test_case]` or `#[test_matrix]` attribute, read as columns of values. A plain case has one row.

import { type Expression, parseExpression } from "../../syntax/ast/index.js";
import { type Attribute, argumentsOf } from "../../syntax/attribute.js";
import { integerValue, literalKind } from "../../tokens/literal.js";
import { literal, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { spanOf, type Tokens } from "../../tokens/token.js";
import { reprint } from "../reprint/index.js";
import { readSuffix, type Suffix } from "./expectation.js";
import type { Release } from "./release.js";

export type TableKind = "case" | "matrix";

export interface Table extends Suffix {
  readonly kind: TableKind;
  readonly attribute: Attribute;
  readonly site: Site;
  readonly columns: readonly Column[];
  readonly rowCount: bigint;
}

/** Values are made on demand, since a range may be far too long to hold. */
interface Column {
  readonly span: Span;
  readonly length: bigint;
  at(index: number): Argument;
}

export interface Argument {
  readonly tokens: Tokens;
  readonly text: string;
  readonly span: Span;
}

const LARGEST_BOUND = 2n ** 63n - 1n;

export function readTable(kind: TableKind, attribute: Attribute, site: Site, release: Release): Table {
  if (kind === "matrix" && !release.hasMatrix) {
    throw new Refusal(attribute.span, "`test_matrix` needs test-case 3.2 or later");
  }
  const input = argumentsOf(attribute);
  if (input.atEnd) throw new Refusal(attribute.span, "expected at least one argument");
  const expressions = [parseExpression(input)];
  for (let comma = input.eat(","); comma; comma = input.eat(",")) {
    if (input.atEnd || input.at("=>") || input.at(";")) {
      throw new Refusal(comma.span, "test-case does not allow a comma after the last argument");
    }
    expressions.push(parseExpression(input));
  }
  const suffix = readSuffix(input, site, release);
  if (kind === "matrix" && suffix.comment && !release.hasMatrixComments) {
    throw new Refusal(suffix.comment.span, "a comment on a matrix needs test-case 3.3 or later");
  }
  const columns = expressions.map((each) =>
    kind === "matrix" ? columnOf(each, site) : listOf([each], each, site),
  );
  const rowCount = columns.reduce((count, column) => count * column.length, 1n);
  const { expectation, comment, loss } = suffix;
  return { kind, attribute, site, columns, rowCount, expectation, comment, loss };
}

/** The last column varies fastest. */
export function rowOf({ columns }: Table, index: number): Argument[] {
  let rest = index;
  const reversed = columns.toReversed().map((column) => {
    const length = Number(column.length);
    const argument = column.at(rest % length);
    rest = Math.floor(rest / length);
    return argument;
  });
  return reversed.reverse();
}

function columnOf(expression: Expression, site: Site): Column {
  if (expression.kind === "range") return rangeOf(expression, site);
  if (expression.kind !== "array" && expression.kind !== "tuple")
    return listOf([expression], expression, site);
  checkLiteralsAreAlike(expression.elements);
  return listOf(expression.elements, expression, site);
}

function listOf(elements: readonly Expression[], whole: Expression, site: Site): Column {
  const values = elements.map((element) => ({
    tokens: element.tokens,
    text: reprint(element),
    span: spanOf(element.tokens) ?? site.span,
  }));
  const span = spanOf(whole.tokens) ?? site.span;
  return { span, length: BigInt(values.length), at: (index) => values[index] as Argument };
}

function rangeOf(range: Extract<Expression, { kind: "range" }>, { span: fallback, edition }: Site): Column {
  const span = spanOf(range.tokens) ?? fallback;
  const start = boundOf(range.start, span);
  const end = boundOf(range.end, span) + (range.operator === "..=" ? 1n : 0n);
  const at = (index: number): Argument => {
    const text = String(start + BigInt(index));
    return { tokens: [literal({ span, edition }, text)], text, span };
  };
  return { span, length: end > start ? end - start : 0n, at };
}

function boundOf(bound: Expression | undefined, range: Span): bigint {
  if (!bound) throw new Refusal(range, "a range in a matrix needs both of its bounds");
  const span = spanOf(bound.tokens) ?? range;
  const value = bound.kind === "literal" ? integerValue(bound.token) : undefined;
  if (value === undefined) {
    throw new Refusal(span, "a bound of a range in a matrix must be an integer literal, with no sign");
  }
  if (value > LARGEST_BOUND) throw new Refusal(span, "a bound of a range in a matrix must fit in an `isize`");
  return value;
}

function checkLiteralsAreAlike(elements: readonly Expression[]): void {
  let expected: string | undefined;
  for (const element of elements) {
    if (element.kind !== "literal") continue;
    const kind = element.token.kind === "ident" ? "boolean" : literalKind(element.token);
    expected ??= kind;
    if (kind !== expected) {
      throw new Refusal(element.token.span, `this list of a matrix mixes ${expected} and ${kind} literals`);
    }
  }
}
