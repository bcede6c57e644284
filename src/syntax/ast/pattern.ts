import type { Cursor, Mark } from "../../tokens/cursor.js";
import type { Group, Punct } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { expressionNode, parseLiteral, parseMember } from "./atom.js";
import { canBeginPath, isLiteral } from "./first.js";
import { commaSeparated, flag, fragmentOf, isName, nested, node, parenthesized, sealedNode } from "./node.js";
import type { Expression } from "./nodes/expression.js";
import type { FieldPattern, Pattern } from "./nodes/pattern.js";
import { eatMacroInput, parsePath } from "./path.js";
import { parseBlock } from "./statement.js";

/** A pattern with its alternatives, as in a `match` arm. */
export function parsePattern(cursor: Cursor): Pattern {
  const start = cursor.mark();
  const leading = flag(cursor, "|");
  const first = parseSinglePattern(cursor);
  if (!leading && !cursor.at("|")) return first;
  const alternatives = [first];
  while (cursor.eat("|")) alternatives.push(parseSinglePattern(cursor));
  return node(cursor, start, "or", { alternatives });
}

/** A pattern that stops at a `|`, as a parameter does. */
export function parseSinglePattern(cursor: Cursor): Pattern {
  return nested(cursor, parseAlternative);
}

function parseAlternative(cursor: Cursor): Pattern {
  const start = cursor.mark();
  if (cursor.eat("_")) return node(cursor, start, "wildcard", {});
  if (cursor.eat("!")) return node(cursor, start, "never", {});
  if (cursor.eatPrefix("&")) {
    return node(cursor, start, "reference", {
      mutable: flag(cursor, "mut"),
      inner: parseSinglePattern(cursor),
    });
  }
  if (cursor.eat("box")) return node(cursor, start, "box", { inner: parseSinglePattern(cursor) });
  if (cursor.eat("const")) return node(cursor, start, "const", { block: parseBlock(cursor) });
  if (atRange(cursor)) return parseRange(cursor, start, undefined);
  if (atBinding(cursor)) return parseBinding(cursor);
  if (canBeginPath(cursor.peek())) return parsePathPattern(cursor);
  if (atLiteral(cursor)) {
    const value = parseLiteral(cursor);
    return atRange(cursor) ? parseRange(cursor, start, value) : node(cursor, start, "literal", { value });
  }
  return parseGroupedPattern(cursor);
}

function atRange(cursor: Cursor, ahead = 0): boolean {
  return cursor.at("..", ahead) || cursor.at("..=", ahead) || cursor.at("...", ahead);
}

function atLiteral(cursor: Cursor): boolean {
  const fragment = fragmentOf(cursor.peek());
  return isLiteral(cursor.peek()) || cursor.at("-") || fragment === "literal" || fragment === "expr";
}

function atBinding(cursor: Cursor): boolean {
  if (cursor.at("ref") || cursor.at("mut")) return true;
  const continues =
    cursor.atGroup("(", 1) || cursor.atGroup("{", 1) || cursor.at("::", 1) || cursor.at("!", 1);
  return isName(cursor.peek()) && !continues && !atRange(cursor, 1);
}

function parseBinding(cursor: Cursor): Pattern {
  const start = cursor.mark();
  const [byReference, mutable, name] = [flag(cursor, "ref"), flag(cursor, "mut"), cursor.ident()];
  const subpattern = cursor.eat("@") && parseSinglePattern(cursor);
  return node(cursor, start, "binding", { byReference, mutable, name, subpattern });
}

function parseRange(cursor: Cursor, from: Mark, start: Expression | undefined): Pattern {
  const operator = (cursor.next() as Punct).text;
  const end = parseRangeEnd(cursor);
  if (!end && operator !== "..") cursor.fail("the end of the range");
  return start || end
    ? node(cursor, from, "range", { start, operator, end })
    : node(cursor, from, "rest", {});
}

function parseRangeEnd(cursor: Cursor): Expression | undefined {
  if (atLiteral(cursor)) return parseLiteral(cursor);
  if (!canBeginPath(cursor.peek())) return undefined;
  return expressionNode(cursor, cursor.mark(), "path", { path: parsePath(cursor, "expression") });
}

function parsePathPattern(cursor: Cursor): Pattern {
  const start = cursor.mark();
  const path = parsePath(cursor, "expression");
  const input = eatMacroInput(cursor);
  if (input) return node(cursor, start, "macro", { path, input });
  if (atRange(cursor)) return parseRange(cursor, start, expressionNode(cursor, start, "path", { path }));
  const group = cursor.eatGroup("(") ?? cursor.eatGroup("{");
  if (!group) return node(cursor, start, "path", { path });
  return group.delimiter === "("
    ? node(cursor, start, "tuple-struct", { path, group, elements: commaSeparated(group, parsePattern) })
    : node(cursor, start, "struct", { path, group, fields: commaSeparated(group, parseField) });
}

function parseField(cursor: Cursor): FieldPattern {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const member = cursor.at(":", 1) ? parseMember(cursor) : undefined;
  if (member) cursor.next();
  return node(cursor, start, "field-pattern", { attributes, member, pattern: parsePattern(cursor) });
}

function parseGroupedPattern(cursor: Cursor): Pattern {
  const start = cursor.mark();
  if (fragmentOf(cursor.peek())?.startsWith("pat")) {
    return sealedNode(cursor, start, cursor.next() as Group, parsePattern, {});
  }
  const group = cursor.eatGroup("(") ?? cursor.eatGroup("[") ?? cursor.fail("a pattern");
  const { elements, only } = parenthesized(group, parsePattern);
  if (group.delimiter === "[") return node(cursor, start, "slice", { group, elements });
  if (only && only.kind !== "rest") return node(cursor, start, "paren", { group, inner: only });
  return node(cursor, start, "tuple", { group, elements });
}
