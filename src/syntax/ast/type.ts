import type { Cursor, Mark } from "../../tokens/cursor.js";
import { type Group, is } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { parseExpression } from "./expression.js";
import { canBeginBound, canBeginPath } from "./first.js";
import { parseBinder, parseBounds, parseGenerics } from "./generics.js";
import {
  commaSeparated,
  eatBuiltin,
  eatLifetime,
  flag,
  fragmentOf,
  nested,
  node,
  parenthesized,
  parseAccess,
  sealedNode,
  within,
} from "./node.js";
import type { Abi, Binder, Bound, FunctionPointer, Type } from "./nodes/type.js";
import { eatMacroInput, parsePath } from "./path.js";

export function parseType(cursor: Cursor): Type {
  const start = cursor.mark();
  const type = parseTypeWithoutPlus(cursor);
  const first = cursor.at("+") ? asBound(cursor, start, type) : undefined;
  if (!first) return type;
  cursor.next();
  return node(cursor, start, "trait-object", { dyn: false, bounds: [first, ...parseBounds(cursor)] });
}

/** A type where a `+` after it belongs to something else, as after `as` or `&`. */
export function parseTypeWithoutPlus(cursor: Cursor): Type {
  return nested(cursor, parseSingleType);
}

/** The `-> T` of a function pointer or of `Fn()`. */
export function parseReturnType(cursor: Cursor): Type | undefined {
  return cursor.eat("->") && parseTypeWithoutPlus(cursor);
}

export function parseAbi(cursor: Cursor): Abi | undefined {
  const start = cursor.mark();
  if (!cursor.eat("extern")) return undefined;
  const token = cursor.peek();
  const named = token?.kind === "literal" || fragmentOf(token) === "literal" || fragmentOf(token) === "expr";
  return node(cursor, start, "abi", { name: named ? cursor.literal() : undefined });
}

/** A parameter's type, which in a C function may be `...`. */
export function parseParameterType(cursor: Cursor): Type {
  const start = cursor.mark();
  return cursor.eat("...") ? node(cursor, start, "variadic", {}) : parseType(cursor);
}

function parseSingleType(cursor: Cursor): Type {
  const start = cursor.mark();
  const token = cursor.peek();
  if (token?.kind === "group" && token.fragment !== "path") return parseGroupedType(cursor, token);
  if (cursor.eat("!")) return node(cursor, start, "never", {});
  if (cursor.eat("_")) return node(cursor, start, "infer", {});
  if (cursor.eatPrefix("&")) {
    const [lifetime, access] = [eatLifetime(cursor), parseAccess(cursor)];
    return node(cursor, start, "reference", { lifetime, ...access, element: parseTypeWithoutPlus(cursor) });
  }
  if (cursor.eat("*")) {
    const mutable = flag(cursor, "mut");
    if (!mutable) cursor.expect("const");
    return node(cursor, start, "pointer", { mutable, element: parseTypeWithoutPlus(cursor) });
  }
  if (cursor.eat("impl")) return node(cursor, start, "impl", { bounds: parseBounds(cursor) });
  if (atDyn(cursor))
    return node(cursor, start, "trait-object", { dyn: flag(cursor, "dyn"), bounds: parseBounds(cursor) });
  if (eatBuiltin(cursor)) return node(cursor, start, "builtin", {});
  if (cursor.at("<", 1) && cursor.eat("unsafe"))
    return node(cursor, start, "unsafe-binder", {
      generics: parseGenerics(cursor),
      inner: parseType(cursor),
    });
  if (canBeginPath(token) && !atFunctionPointer(cursor)) {
    const path = parsePath(cursor);
    const input = eatMacroInput(cursor);
    return input ? node(cursor, start, "macro", { path, input }) : node(cursor, start, "path", { path });
  }
  const binder = parseBinder(cursor);
  if (atFunctionPointer(cursor)) return parseFunctionPointer(cursor, start, binder);
  cursor.reset(start);
  const isBound =
    binder || is(token, "?") || is(token, "use") || (token?.kind === "lifetime" && cursor.at("+", 1));
  if (!isBound) cursor.fail("a type");
  return node(cursor, start, "trait-object", { dyn: false, bounds: parseBounds(cursor) });
}

/** In edition 2015 `dyn` is a name unless a bound follows, and `dyn::A` is a path. */
function atDyn(cursor: Cursor): boolean {
  if (!cursor.at("dyn")) return false;
  return (
    cursor.peek()?.edition !== 2015 ||
    (canBeginBound(cursor.peek(1)) && !cursor.at("::", 1) && !cursor.at("!", 1))
  );
}

function parseGroupedType(cursor: Cursor, group: Group): Type {
  const start = cursor.mark();
  if (group.delimiter === "{" || (group.fragment && group.fragment !== "ty")) cursor.fail("a type");
  cursor.next();
  if (group.delimiter === "none") return sealedNode(cursor, start, group, parseType, {});
  if (group.delimiter === "(") {
    const { elements, only } = parenthesized(group, parseType);
    return only
      ? node(cursor, start, "paren", { group, inner: only })
      : node(cursor, start, "tuple", { group, elements });
  }
  return within(group, (inside): Type => {
    const element = parseType(inside);
    if (!inside.eat(";")) return node(cursor, start, "slice", { group, element });
    return node(cursor, start, "array", { group, element, length: parseExpression(inside) });
  });
}

function atFunctionPointer(cursor: Cursor): boolean {
  const ahead = cursor.at("safe") ? 1 : 0;
  return cursor.at("unsafe") || cursor.at("fn", ahead) || cursor.at("extern", ahead);
}

function parseFunctionPointer(cursor: Cursor, start: Mark, binder: Binder | undefined): FunctionPointer {
  const [safe, unsafe, abi] = [flag(cursor, "safe"), flag(cursor, "unsafe"), parseAbi(cursor)];
  cursor.expect("fn");
  const group = cursor.group("(");
  const parameters = commaSeparated(group, parsePointerParameter);
  return node(cursor, start, "function", {
    binder,
    safe,
    unsafe,
    abi,
    group,
    parameters,
    output: parseReturnType(cursor),
  });
}

function parsePointerParameter(cursor: Cursor): FunctionPointer["parameters"][number] {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const namePrefix = cursor.at(":", 2) ? ["mut", "&", "&&"].find((text) => cursor.eat(text)) : undefined;
  const name = cursor.at(":", 1) ? cursor.word() : undefined;
  if (name) cursor.next();
  return node(cursor, start, "pointer-parameter", {
    attributes,
    namePrefix,
    name,
    type: parseParameterType(cursor),
  });
}

/** The type as the first bound of a trait object that is written without `dyn`. */
function asBound(cursor: Cursor, start: Mark, type: Type): Bound | undefined {
  const inner = type.kind === "paren" ? type.inner : type;
  if (inner.kind === "trait-object" && !inner.dyn) {
    const [bound] = inner.bounds;
    if (bound?.kind !== "trait" || inner === type) return bound;
    const { binder, modifier, path } = bound;
    return node(cursor, start, "trait", { parenthesized: true, binder, modifier, path });
  }
  if (inner.kind !== "path" || inner.path.qualifier) return undefined;
  return node(cursor, start, "trait", { parenthesized: inner !== type, modifier: "", path: inner.path });
}
