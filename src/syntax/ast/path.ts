import type { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Group, is, isGroup, type Token } from "../../tokens/token.js";
import { parseAtom, parseBlockExpression, parseLiteral } from "./atom.js";
import { isLiteral, isPathSegment } from "./first.js";
import { parseBounds } from "./generics.js";
import { atPrefix, commaSeparated, eatLifetime, flag, fragmentOf, nested, node, within } from "./node.js";
import type { GenericArgument, Path, PathArguments, PathSegment } from "./nodes/type.js";
import { parseReturnType, parseType } from "./type.js";

/** In a type `<` begins arguments, in an expression only `::<` does, and a module's path has none. */
export type PathStyle = "type" | "expression" | "module";

export function parsePath(cursor: Cursor, style: PathStyle = "type"): Path {
  const start = cursor.mark();
  const fragment = fragmentOf(cursor.peek());
  if (fragment === "path" || fragment === "ty") {
    const { global, segments } = nested(cursor, () => within(cursor.next() as Group, parseUnqualifiedPath));
    const extra = style === "module" && segments.find((segment) => segment.arguments);
    if (extra) throw new Refusal(extra.name.span, "this path cannot have generic arguments");
    return node(cursor, start, "segments", { global, segments });
  }
  const qualifier = style !== "module" && atPrefix(cursor, "<") ? parseQualifier(cursor) : undefined;
  if (qualifier) cursor.expect("::");
  const global = !qualifier && flag(cursor, "::");
  const segments = [parseSegment(cursor, style)];
  while (cursor.eat("::")) segments.push(parseSegment(cursor, style));
  return node(cursor, start, "segments", { qualifier, global, segments });
}

/** A path in the style of a type, with no `<T as Trait>` before it. */
export function parseUnqualifiedPath(cursor: Cursor): Path {
  return atPrefix(cursor, "<") ? cursor.fail("an identifier") : parsePath(cursor);
}

export function parseSegment(cursor: Cursor, style: PathStyle): PathSegment {
  const start = cursor.mark();
  const name = isPathSegment(cursor.peek()) ? cursor.word() : cursor.ident();
  const hasArguments =
    (style === "type" && beginsArguments(cursor.peek())) ||
    (style !== "module" && cursor.at("::") && beginsArguments(cursor.peek(1)));
  return node(cursor, start, "segment", {
    name,
    arguments: hasArguments ? parseArguments(cursor) : undefined,
  });
}

/** The input of the macro call whose path has just been read, if it is one. */
export function eatMacroInput(cursor: Cursor): Group | undefined {
  if (!cursor.eat("!")) return undefined;
  const input = cursor.peek();
  if (input?.kind !== "group" || input.delimiter === "none") return cursor.fail("`(`, `[` or `{`");
  cursor.next();
  return input;
}

/** Elements between `<` and `>`, either of which may be part of a longer token. */
export function angled<T>(cursor: Cursor, parse: (cursor: Cursor) => T): T[] {
  if (!cursor.eatPrefix("<")) cursor.fail("`<`");
  const elements: T[] = [];
  while (!cursor.eatPrefix(">")) {
    elements.push(parse(cursor));
    if (!atPrefix(cursor, ">") && !cursor.eat(",")) cursor.fail("`,` or `>`");
  }
  return elements;
}

export function parseGenericArgument(cursor: Cursor): GenericArgument {
  const start = cursor.mark();
  const lifetime = cursor.at("+", 1) ? undefined : eatLifetime(cursor);
  if (lifetime) return node(cursor, start, "lifetime", { lifetime });
  const token = cursor.peek();
  const fragment = fragmentOf(token);
  if (isGroup(token, "{") || fragment === "block") {
    return node(cursor, start, "const", { value: parseBlockExpression(cursor) });
  }
  if (is(token, "const")) return node(cursor, start, "const", { value: parseAtom(cursor, "value") });
  if (isLiteral(token) || is(token, "-") || fragment === "expr" || fragment === "literal") {
    return node(cursor, start, "const", { value: parseLiteral(cursor) });
  }
  const type = parseType(cursor);
  const name = type.kind === "path" && type.path.segments.length === 1 ? type.path.segments[0] : undefined;
  if (name && cursor.eat("=")) {
    return node(cursor, start, "equality", { name, value: nested(cursor, parseGenericArgument) });
  }
  if (name && cursor.eat(":"))
    return node(cursor, start, "constraint", { name, bounds: parseBounds(cursor) });
  return node(cursor, start, "type", { type });
}

function beginsArguments(token: Token | undefined): boolean {
  return is(token, "<") || is(token, "<<") || is(token, "<-") || isGroup(token, "(");
}

function parseArguments(cursor: Cursor): PathArguments {
  const start = cursor.mark();
  const turbofish = flag(cursor, "::");
  const group = cursor.eatGroup("(");
  if (!group)
    return node(cursor, start, "angled", { turbofish, arguments: angled(cursor, parseGenericArgument) });
  const inputs = is(group.tokens[0], "..") ? [] : commaSeparated(group, parseType);
  return node(cursor, start, "parenthesized", { group, inputs, output: parseReturnType(cursor) });
}

function parseQualifier(cursor: Cursor): Path["qualifier"] {
  const start = cursor.mark();
  cursor.eatPrefix("<");
  const type = parseType(cursor);
  const trait = cursor.eat("as") && parseUnqualifiedPath(cursor);
  if (!cursor.eatPrefix(">")) cursor.fail("`>`");
  return node(cursor, start, "qualifier", { type, trait });
}
