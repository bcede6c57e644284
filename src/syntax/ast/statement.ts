import type { Cursor } from "../../tokens/cursor.js";
import type { Group } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { isBlockLike, parseExpression, parseLeadingExpression } from "./expression.js";
import { atItem, parseItemSyntax } from "./item.js";
import { BracedNode, flag, fragmentOf, nested, node, sealedNode, within } from "./node.js";
import type { Block, Expression, Statement } from "./nodes/expression.js";
import { parsePattern } from "./pattern.js";
import { parseType } from "./type.js";

export function atBlock(cursor: Cursor): boolean {
  return cursor.atGroup("{") || fragmentOf(cursor.peek()) === "block";
}

export function parseBlock(cursor: Cursor): Block {
  const start = cursor.mark();
  const isSealed = fragmentOf(cursor.peek()) === "block";
  const group = isSealed
    ? nested(cursor, () => within(cursor.next() as Group, parseBlock)).group
    : cursor.group("{");
  return new LazyBlock(cursor, start, "statements", group, parseStatement);
}

/** A statement with its `;`, which only the last one of a block may lack. */
export function parseStatement(cursor: Cursor): Statement {
  return parseStatementUpTo(cursor, (isOptional) => {
    if (!cursor.at(";") && !cursor.atEnd && !isOptional()) cursor.fail("`;`");
    return flag(cursor, ";");
  });
}

export function parseStatements(cursor: Cursor): Statement[] {
  const statements: Statement[] = [];
  while (!cursor.atEnd) statements.push(parseStatement(cursor));
  return statements;
}

/** A statement as `$s:stmt` takes it: without the `;` after a `let` or an expression. */
export function parseBareStatement(cursor: Cursor): Statement {
  return parseStatementUpTo(cursor, () => false);
}

function parseStatementUpTo(cursor: Cursor, end: (isOptional: () => boolean) => boolean): Statement {
  const start = cursor.mark();
  if (cursor.eat(";")) return node(cursor, start, "empty", {});
  const attributes = readAttributes(cursor);
  if (fragmentOf(cursor.peek()) === "stmt") {
    const group = cursor.next() as Group;
    return sealedNode(cursor, start, group, parseBareStatement, { attributes, semicolon: end(() => true) });
  }
  const isSuper = cursor.at("let", 1) && flag(cursor, "super");
  if (cursor.eat("let")) {
    const pattern = parsePattern(cursor);
    const type = cursor.eat(":") && parseType(cursor);
    const value = cursor.eat("=") && parseExpression(cursor);
    const otherwise = value && cursor.eat("else") && parseBlock(cursor);
    end(() => false);
    return node(cursor, start, "let", { attributes, isSuper, pattern, type, value, otherwise });
  }
  const isItem = atItem(cursor);
  cursor.reset(start);
  if (isItem) return node(cursor, start, "item", { item: parseItemSyntax(cursor) });
  const expression = parseLeadingExpression(cursor, endsStatement);
  return node(cursor, start, "expression", { expression, semicolon: end(() => endsStatement(expression)) });
}

function endsStatement(expression: Expression): boolean {
  return expression.kind === "macro" ? expression.input.delimiter === "{" : isBlockLike(expression);
}

class LazyBlock extends BracedNode<"statements", Statement> {
  get statements(): readonly Statement[] {
    return this.elements;
  }
}
