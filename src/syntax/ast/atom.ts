// Expressions that no operator holds together: literals, paths, brackets and closures.

import type { Cursor, Mark } from "../../tokens/cursor.js";
import { isKeyword } from "../../tokens/keywords.js";
import type { Group, Ident, Lifetime, Literal } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { parseControlFlow } from "./control-flow.js";
import { type Place, parseExpression, parseExpressionIn } from "./expression.js";
import { canBeginPath, isLiteral, isPathSegment } from "./first.js";
import { atGenerics, parseBinder } from "./generics.js";
import {
  atPrefix,
  eatBuiltin,
  flag,
  fragmentOf,
  node,
  parenthesized,
  SyntaxNode,
  sealedNode,
  within,
} from "./node.js";
import type { Attributed } from "./nodes/common.js";
import type { Closure, Expression, FieldValue } from "./nodes/expression.js";
import type { Path } from "./nodes/type.js";
import { eatMacroInput, parsePath } from "./path.js";
import { parseSinglePattern } from "./pattern.js";
import { atBlock, parseBlock } from "./statement.js";
import { parseType } from "./type.js";

/** The fields that every expression starts with. */
const EXPRESSION = { attributes: [], isExpression: true } as const;

const MODIFIERS: ReadonlySet<string> = new Set([
  "const",
  "static",
  "async",
  "gen",
  "move",
  "use",
  "unsafe",
  "try",
]);

class ExpressionNode<Kind extends string> extends SyntaxNode<Kind> {
  readonly attributes = EXPRESSION.attributes;
  readonly isExpression = EXPRESSION.isExpression;
}

/** An expression with no attributes. Any that precede it are attached once it is whole. */
export function expressionNode<Kind extends Expression["kind"], const Fields extends object>(
  cursor: Cursor,
  start: Mark,
  kind: Kind,
  fields: Fields,
): Attributed<Kind, Fields> {
  return Object.assign(new ExpressionNode(cursor, start, kind), fields);
}

export function parseAtom(cursor: Cursor, place: Place): Expression {
  const start = cursor.mark();
  const token = cursor.peek();
  const fragment = fragmentOf(token);
  if (isLiteral(token) || fragment === "expr" || fragment === "literal") return parseLiteral(cursor);
  if (eatBuiltin(cursor)) return expressionNode(cursor, start, "builtin", {});
  if (canBeginPath(token)) return parsePathExpression(cursor, place);
  if (cursor.atGroup("(")) return parseTuple(cursor);
  if (cursor.atGroup("[")) return parseArray(cursor);
  if (cursor.eat("_")) return expressionNode(cursor, start, "infer", {});
  return parseBlockOrClosure(cursor, place) ?? parseControlFlow(cursor, place);
}

/** A literal with an optional `-`, or a captured expression. */
export function parseLiteral(cursor: Cursor): Expression {
  const start = cursor.mark();
  if (!cursor.eat("-")) return parseUnsignedLiteral(cursor);
  return expressionNode(cursor, start, "unary", { operator: "-", operand: parseUnsignedLiteral(cursor) });
}

export function parseBlockExpression(
  cursor: Cursor,
  start: Mark = cursor.mark(),
  label?: Lifetime,
): Expression {
  return expressionNode(cursor, start, "block", { label, modifiers: [], block: parseBlock(cursor) });
}

/** A field's name or a tuple's index. */
export function parseMember(cursor: Cursor): Ident | Literal {
  if (isPathSegment(cursor.peek())) return cursor.word();
  return cursor.peek()?.kind === "ident" ? cursor.ident() : cursor.literal();
}

function parseUnsignedLiteral(cursor: Cursor): Expression {
  const start = cursor.mark();
  const fragment = fragmentOf(cursor.peek());
  if (fragment === "expr" || fragment === "literal") {
    return sealedNode(cursor, start, cursor.next() as Group, parseExpression, EXPRESSION);
  }
  if (!isLiteral(cursor.peek())) cursor.fail("a literal");
  return expressionNode(cursor, start, "literal", { token: cursor.next() as Literal | Ident });
}

function parsePathExpression(cursor: Cursor, place: Place): Expression {
  const start = cursor.mark();
  const path = parsePath(cursor, "expression");
  const input = eatMacroInput(cursor);
  if (input) return expressionNode(cursor, start, "macro", { path, input });
  if (place === "value" && cursor.atGroup("{")) return parseStruct(cursor, start, path);
  return expressionNode(cursor, start, "path", { path });
}

function parseStruct(cursor: Cursor, start: Mark, path: Path): Expression {
  const group = cursor.group("{");
  return within(group, (inside) => {
    const fields: FieldValue[] = [];
    while (!inside.atEnd && !inside.at("..")) {
      fields.push(parseFieldValue(inside));
      if (!inside.atEnd) inside.expect(",");
    }
    const rest = flag(inside, "..");
    const base = inside.atEnd ? undefined : parseExpression(inside);
    return expressionNode(cursor, start, "struct", { path, group, fields, rest, base });
  });
}

function parseFieldValue(cursor: Cursor): FieldValue {
  const start = cursor.mark();
  const [attributes, member] = [readAttributes(cursor), parseMember(cursor)];
  return node(cursor, start, "field-value", {
    attributes,
    member,
    value: cursor.eat(":") && parseExpression(cursor),
  });
}

function parseTuple(cursor: Cursor): Expression {
  const start = cursor.mark();
  const group = cursor.group("(");
  const { elements, only } = parenthesized(group, parseExpression);
  if (only) return expressionNode(cursor, start, "paren", { group, inner: only });
  return expressionNode(cursor, start, "tuple", { group, elements });
}

function parseArray(cursor: Cursor): Expression {
  const start = cursor.mark();
  const group = cursor.group("[");
  return within(group, (inside): Expression => {
    if (inside.atEnd) return expressionNode(cursor, start, "array", { group, elements: [] });
    const element = parseExpression(inside);
    if (inside.eat(";"))
      return expressionNode(cursor, start, "repeat", { group, element, length: parseExpression(inside) });
    if (!inside.atEnd) inside.expect(",");
    return expressionNode(cursor, start, "array", {
      group,
      elements: [element, ...inside.separated(parseExpression)],
    });
  });
}

function parseBlockOrClosure(cursor: Cursor, place: Place): Expression | undefined {
  const start = cursor.mark();
  const binder = cursor.at("for") && atGenerics(cursor, 1) ? parseBinder(cursor) : undefined;
  const modifiers: string[] = [];
  while (atModifier(cursor)) modifiers.push(cursor.word().text);
  if (cursor.at("|") || cursor.at("||")) {
    const parameters = parseClosureParameters(cursor);
    const output = cursor.eat("->") && parseType(cursor);
    const body = output ? parseBlockExpression(cursor) : parseExpressionIn(cursor, place);
    return expressionNode(cursor, start, "closure", { binder, modifiers, parameters, output, body });
  }
  if (!binder && modifiers.length === 0 && !atBlock(cursor)) return undefined;
  if (modifiers[0] === "move" && cursor.atGroup("("))
    return expressionNode(cursor, start, "move", { inner: within(cursor.group("("), parseExpression) });
  const type = modifiers[0] === "try" && cursor.eat("bikeshed") ? parseType(cursor) : undefined;
  return expressionNode(cursor, start, "block", { modifiers, type, block: parseBlock(cursor) });
}

function atModifier(cursor: Cursor): boolean {
  const token = cursor.peek();
  return token?.kind === "ident" && MODIFIERS.has(token.text) && isKeyword(token.text, token.edition);
}

function parseClosureParameters(cursor: Cursor): Closure["parameters"] {
  const parameters: Closure["parameters"][number][] = [];
  cursor.eatPrefix("|");
  while (!cursor.eatPrefix("|")) {
    const start = cursor.mark();
    const [attributes, pattern] = [readAttributes(cursor), parseSinglePattern(cursor)];
    const type = cursor.eat(":") && parseType(cursor);
    parameters.push(node(cursor, start, "closure-parameter", { attributes, pattern, type }));
    if (!atPrefix(cursor, "|") && !cursor.eat(",")) cursor.fail("`,` or `|`");
  }
  return parameters;
}
