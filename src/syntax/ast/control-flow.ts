import type { Cursor, Mark } from "../../tokens/cursor.js";
import type { Lifetime } from "../../tokens/token.js";
import { readAttributes, readInnerAttributes } from "../attribute.js";
import { expressionNode, parseBlockExpression } from "./atom.js";
import {
  atOperand,
  isBlockLike,
  type Place,
  parseExpression,
  parseExpressionIn,
  parseLeadingExpression,
  parseScrutinee,
} from "./expression.js";
import { eatLifetime, flag, isName, nested, node, within } from "./node.js";
import type { Arm, Expression } from "./nodes/expression.js";
import { parsePattern } from "./pattern.js";
import { parseBlock } from "./statement.js";

const JUMPS = ["break", "continue", "return", "yield", "become"] as const;

type Jump = (typeof JUMPS)[number] | "do yeet";

/** An expression that begins with a label or with a keyword such as `if`. Anything else is refused. */
export function parseControlFlow(cursor: Cursor, place: Place): Expression {
  const start = cursor.mark();
  if (cursor.at("if")) return parseIf(cursor);
  if (cursor.eat("match")) return parseArms(cursor, start, "match", parseCondition(cursor));
  if (cursor.eat("let")) {
    const pattern = parsePattern(cursor);
    cursor.expect("=");
    return expressionNode(cursor, start, "let", { pattern, value: parseScrutinee(cursor, place) });
  }
  const jump = JUMPS.find((keyword) => cursor.at(keyword));
  if (jump) return parseJump(cursor, start, jump, place);
  if (cursor.at("yeet", 1) && cursor.eat("do")) return parseJump(cursor, start, "do yeet", place);
  const label = eatLifetime(cursor);
  if (!label) return parseLoop(cursor, start, undefined) ?? cursor.fail("an expression");
  cursor.expect(":");
  return parseLoop(cursor, start, label) ?? parseBlockExpression(cursor, start, label);
}

function parseCondition(cursor: Cursor): Expression {
  return parseExpressionIn(cursor, "condition");
}

function parseIf(cursor: Cursor): Expression {
  const start = cursor.mark();
  cursor.expect("if");
  const [condition, consequent] = [parseCondition(cursor), parseBlock(cursor)];
  const alternative =
    cursor.eat("else") && (cursor.at("if") ? nested(cursor, parseIf) : parseBlockExpression(cursor));
  return expressionNode(cursor, start, "if", { condition, consequent, alternative });
}

function parseLoop(cursor: Cursor, start: Mark, label: Lifetime | undefined): Expression | undefined {
  if (cursor.eat("loop")) return expressionNode(cursor, start, "loop", { label, body: parseBlock(cursor) });
  if (cursor.eat("while")) {
    return expressionNode(cursor, start, "while", {
      label,
      condition: parseCondition(cursor),
      body: parseBlock(cursor),
    });
  }
  if (!cursor.eat("for")) return undefined;
  const awaits = !isName(cursor.peek()) && flag(cursor, "await");
  const pattern = parsePattern(cursor);
  cursor.expect("in");
  const iterator = parseCondition(cursor);
  return expressionNode(cursor, start, "for", { label, awaits, pattern, iterator, body: parseBlock(cursor) });
}

function parseJump(cursor: Cursor, start: Mark, kind: Jump, place: Place): Expression {
  cursor.next();
  const takesLabel = kind === "continue" || (kind === "break" && !cursor.at(":", 1));
  const label = takesLabel ? eatLifetime(cursor) : undefined;
  const hasValue = kind !== "continue" && atOperand(cursor, kind === "break" ? place : "value");
  return expressionNode(cursor, start, kind, {
    label,
    value: hasValue ? parseExpression(cursor) : undefined,
  });
}

/** The braces of `match a { .. }`, or of the unstable `a.match { .. }`. */
export function parseArms(
  cursor: Cursor,
  start: Mark,
  kind: "match" | "postfix-match",
  scrutinee: Expression,
): Expression {
  const group = cursor.group("{");
  return within(group, (inside) => {
    const attributes = readInnerAttributes(inside);
    const arms: Arm[] = [];
    while (!inside.atEnd) {
      const arm = parseArm(inside);
      arms.push(arm);
      if (!inside.eat(",") && !inside.atEnd && !isBlockLike(arm.body)) inside.fail("`,`");
    }
    return expressionNode(cursor, start, kind, { scrutinee, group, innerAttributes: attributes, arms });
  });
}

function parseArm(cursor: Cursor): Arm {
  const start = cursor.mark();
  const [attributes, pattern] = [readAttributes(cursor), parsePattern(cursor)];
  const guard = cursor.eat("if") && parseExpression(cursor);
  if (cursor.atEnd || cursor.at(","))
    return node(cursor, start, "arm", {
      attributes,
      pattern,
      guard,
      body: expressionNode(cursor, cursor.mark(), "absent", {}),
    });
  cursor.expect("=>");
  return node(cursor, start, "arm", {
    attributes,
    pattern,
    guard,
    body: parseLeadingExpression(cursor, isBlockLike),
  });
}
