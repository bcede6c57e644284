import type { Cursor, Mark } from "../../tokens/cursor.js";
import type { Group, Punct } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { expressionNode, parseLiteral, parseMember } from "./atom.js";
import { parseExpression } from "./expression.js";
import { canBeginPath, isLiteral } from "./first.js";
import {
  commaSeparated,
  eatBuiltin,
  flag,
  fragmentOf,
  isName,
  nested,
  node,
  parenthesized,
  parseAccess,
  sealedNode,
} from "./node.js";
import type { Expression } from "./nodes/expression.js";
import type { FieldPattern, Pattern } from "./nodes/pattern.js";
import { eatMacroInput, parsePath } from "./path.js";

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

/** Inside brackets, a pattern may have an unstable guard of its own. */
function parseGuardedPattern(cursor: Cursor): Pattern {
  const start = cursor.mark();
  const inner = parsePattern(cursor);
  return cursor.eat("if") ? node(cursor, start, "guarded", { inner, guard: parseExpression(cursor) }) : inner;
}

function parseAlternative(cursor: Cursor): Pattern {
  const start = cursor.mark();
  if (cursor.eat("_")) return node(cursor, start, "wildcard", {});
  if (cursor.eat("!")) return node(cursor, start, "never", {});
  if (cursor.eatPrefix("&")) {
    return node(cursor, start, "reference", {
      ...parseAccess(cursor),
      inner: parseSinglePattern(cursor),
    });
  }
  if (cursor.eat("box")) return node(cursor, start, "box", { inner: parseSinglePattern(cursor) });
  if (eatBuiltin(cursor)) return node(cursor, start, "builtin", {});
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
  const modifiers = flag(cursor, "mut") ? ["mut"] : [];
  if (cursor.eat("ref")) {
    const { pinned, mutable } = parseAccess(cursor);
    modifiers.push("ref");
    if (pinned) modifiers.push("pin");
    if (pinned || mutable) modifiers.push(mutable ? "mut" : "const");
  }
  const name = cursor.ident();
  const subpattern = cursor.eat("@") && parseSinglePattern(cursor);
  return node(cursor, start, "binding", {
    modifiers,
    byReference: modifiers.includes("ref"),
    mutable: modifiers.includes("mut"),
    name,
    subpattern,
  });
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
    ? node(cursor, start, "tuple-struct", {
        path,
        group,
        elements: commaSeparated(group, parseGuardedPattern),
      })
    : node(cursor, start, "struct", { path, group, fields: commaSeparated(group, parseField) });
}

function parseField(cursor: Cursor): FieldPattern {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const member = cursor.at(":", 1) ? parseMember(cursor) : undefined;
  if (member) cursor.next();
  return node(cursor, start, "field-pattern", { attributes, member, pattern: parseGuardedPattern(cursor) });
}

function parseGroupedPattern(cursor: Cursor): Pattern {
  const start = cursor.mark();
  if (fragmentOf(cursor.peek())?.startsWith("pat")) {
    return sealedNode(cursor, start, cursor.next() as Group, parsePattern, {});
  }
  const group = cursor.eatGroup("(") ?? cursor.eatGroup("[") ?? cursor.fail("a pattern");
  const { elements, only } = parenthesized(group, parseGuardedPattern);
  if (group.delimiter === "[") return node(cursor, start, "slice", { group, elements });
  if (only && only.kind !== "rest") return node(cursor, start, "paren", { group, inner: only });
  return node(cursor, start, "tuple", { group, elements });
}
