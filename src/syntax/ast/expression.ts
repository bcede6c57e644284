// Operators, by precedence climbing. What they apply to is in atom.ts.

import type { Cursor, Mark } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Punct } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { expressionNode, parseAtom, parseMember } from "./atom.js";
import { parseArms } from "./control-flow.js";
import { canBeginExpression } from "./first.js";
import { commaSeparated, flag, nested, parseAccess, SyntaxNode, within } from "./node.js";
import type { Expression } from "./nodes/expression.js";
import { parseSegment } from "./path.js";
import { parseTypeWithoutPlus } from "./type.js";

/** Where an expression stands. In a condition, a `{` after a path opens the body and not a struct. */
export type Place = "value" | "condition";

/** Loosest first. */
const LEVELS = [
  "= += -= *= /= %= ^= &= |= <<= >>=",
  ".. ..=",
  "||",
  "&&",
  "== != < > <= >=",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / %",
  "as",
];

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((level, index) => level.split(" ").map((operator) => [operator, index] as const)),
);

const PREFIX_OPERATORS: ReadonlySet<string> = new Set(["-", "!", "*", "&", "&&", "..", "..="]);
const [ASSIGNMENT, RANGE, COMPARISON] = [0, 1, 4];

/** How tightly a binary operator, `..` or `as` binds: the higher, the tighter. It is -1 for any other text. */
export function precedenceOf(operator: string): number {
  return PRECEDENCE.get(operator) ?? -1;
}

export function parseExpression(cursor: Cursor): Expression {
  return parseExpressionIn(cursor, "value");
}

export function parseExpressionIn(cursor: Cursor, place: Place, loosest: number = ASSIGNMENT): Expression {
  const start = cursor.mark();
  return nested(cursor, () => parseOperators(cursor, start, parseOperand(cursor, place), place, loosest));
}

/** What `let` matches against in a condition, which ends before `&&` and `||`. */
export function parseScrutinee(cursor: Cursor, place: Place): Expression {
  return parseExpressionIn(cursor, place, COMPARISON);
}

/** A statement or the body of an arm. There `{ a } - 1` ends at the brace, but `{ a }.b() - 1` goes on. */
export function parseLeadingExpression(cursor: Cursor, endsEarly: (atom: Expression) => boolean): Expression {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  if (atPrefixOperator(cursor)) {
    cursor.reset(start);
    return parseExpression(cursor);
  }
  const atomStart = cursor.mark();
  const atom = nested(cursor, () => parseAtom(cursor, "value"));
  const isComplete = cursor.atEnd || (!cursor.at(".") && !cursor.at("?") && endsEarly(atom));
  if (isComplete) return SyntaxNode.attach(atom, start, attributes);
  const operand = SyntaxNode.attach(parseSuffixes(cursor, atomStart, atom), start, attributes);
  return parseOperators(cursor, start, operand, "value", ASSIGNMENT);
}

/** Whether the expression needs no `;` as a statement and no `,` as an arm. */
export function isBlockLike(expression: Expression): boolean {
  if (expression.kind === "sealed") return isBlockLike(expression.inner);
  if (expression.kind === "block")
    return !expression.modifiers.some((word) => word === "async" || word === "gen");
  return ["if", "match", "while", "loop", "for"].includes(expression.kind);
}

/** Whether an optional operand comes next, as after `..` or `break`. */
export function atOperand(cursor: Cursor, place: Place): boolean {
  return canBeginExpression(cursor.peek()) && !(place === "condition" && cursor.atGroup("{"));
}

function parseOperators(
  cursor: Cursor,
  start: Mark,
  first: Expression,
  place: Place,
  loosest: number,
): Expression {
  if (first.kind === "range") return first;
  let left = first;
  for (let previous = -1; ; ) {
    const token = cursor.peek();
    const operator = token?.kind === "punct" || token?.kind === "ident" ? token.text : "";
    const level = precedenceOf(operator);
    if (level < loosest) return left;
    if (level === COMPARISON && previous === COMPARISON) {
      throw new Refusal(cursor.span, "comparison operators cannot be chained");
    }
    if (level === RANGE) return parseRange(cursor, start, left, place);
    cursor.next();
    if (operator === "as") {
      left = expressionNode(cursor, start, "cast", { operand: left, type: parseTypeWithoutPlus(cursor) });
    } else {
      const right = parseExpressionIn(cursor, place, level === ASSIGNMENT ? level : level + 1);
      left = expressionNode(cursor, start, "binary", { left, operator, right });
    }
    previous = level;
  }
}

function parseRange(cursor: Cursor, from: Mark, start: Expression | undefined, place: Place): Expression {
  const operator = (cursor.next() as Punct).text;
  const hasEnd = operator === "..=" || atOperand(cursor, place);
  const end = hasEnd ? parseExpressionIn(cursor, place, RANGE + 1) : undefined;
  return expressionNode(cursor, from, "range", { start, operator, end });
}

function atPrefixOperator(cursor: Cursor): boolean {
  const token = cursor.peek();
  return token?.kind === "punct" && PREFIX_OPERATORS.has(token.text);
}

function parseOperand(cursor: Cursor, place: Place): Expression {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const operand = atPrefixOperator(cursor)
    ? parsePrefixed(cursor, place)
    : parseSuffixes(cursor, cursor.mark(), parseAtom(cursor, place));
  return SyntaxNode.attach(operand, start, attributes);
}

function parsePrefixed(cursor: Cursor, place: Place): Expression {
  const start = cursor.mark();
  const operand = (): Expression => nested(cursor, () => parseOperand(cursor, place));
  if (cursor.at("..") || cursor.at("..=")) return parseRange(cursor, start, undefined, place);
  if (!cursor.eatPrefix("&")) {
    const operator = (cursor.next() as Punct).text as "-" | "!" | "*";
    return expressionNode(cursor, start, "unary", { operator, operand: operand() });
  }
  const raw = (cursor.at("const", 1) || cursor.at("mut", 1)) && flag(cursor, "raw");
  const access = raw ? { pinned: false, mutable: is(cursor.next(), "mut") } : parseAccess(cursor);
  return expressionNode(cursor, start, "reference", { raw, ...access, operand: operand() });
}

function parseSuffixes(cursor: Cursor, start: Mark, atom: Expression): Expression {
  let operand = atom;
  for (;;) {
    if (cursor.atEnd || cursor.at(",")) return operand;
    const group = cursor.eatGroup("(") ?? cursor.eatGroup("[");
    if (group?.delimiter === "(") {
      const values = commaSeparated(group, parseExpression);
      operand = expressionNode(cursor, start, "call", { callee: operand, group, arguments: values });
    } else if (group) {
      operand = expressionNode(cursor, start, "index", {
        operand,
        group,
        index: within(group, parseExpression),
      });
    } else if (cursor.eat("?")) operand = expressionNode(cursor, start, "try", { operand });
    else if (cursor.eat(".")) operand = parseAfterDot(cursor, start, operand);
    else return operand;
  }
}

function parseAfterDot(cursor: Cursor, start: Mark, operand: Expression): Expression {
  if (cursor.peek()?.edition !== 2015 && cursor.eat("await"))
    return expressionNode(cursor, start, "await", { operand });
  if (cursor.eat("match")) return parseArms(cursor, start, "postfix-match", operand);
  // These unstable suffixes are written like fields.
  if (cursor.at("yield") || cursor.at("use"))
    return expressionNode(cursor, start, "field", { operand, member: cursor.word() });
  if (cursor.peek()?.kind === "ident" && (cursor.atGroup("(", 1) || cursor.at("::", 1))) {
    const [method, group] = [parseSegment(cursor, "expression"), cursor.group("(")];
    const values = commaSeparated(group, parseExpression);
    return expressionNode(cursor, start, "method-call", {
      receiver: operand,
      method,
      group,
      arguments: values,
    });
  }
  const member = parseMember(cursor);
  if (!member.text.endsWith(".")) return expressionNode(cursor, start, "field", { operand, member });
  // In `a.0. b` the lexer takes `0.` for a float.
  const index = { ...member, text: member.text.slice(0, -1), generated: true };
  const field = expressionNode(cursor, start, "field", { operand, member: index });
  return nested(cursor, () => parseAfterDot(cursor, start, field));
}
