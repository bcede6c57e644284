import type { Cursor } from "../../tokens/cursor.js";
import { readAttributes } from "../attribute.js";
import { canBeginBound, canBeginType, isMaybeConst } from "./first.js";
import { eatLifetime, nested, node, within } from "./node.js";
import type { Binder, Bound, GenericParameter, Generics, WhereClause, WherePredicate } from "./nodes/type.js";
import { angled, parseGenericArgument, parseUnqualifiedPath } from "./path.js";
import { parseType } from "./type.js";

/** The parameters in `<>`, or none if no `<` comes next. */
export function parseGenerics(cursor: Cursor): Generics {
  const start = cursor.mark();
  return node(cursor, start, "generics", {
    parameters: cursor.at("<") ? angled(cursor, parseParameter) : [],
  });
}

/** Tells the parameters of `impl<A> B` or `for<A> |b| c` from the path in `impl <A as B>::C`, as rustc does. */
export function atGenerics(cursor: Cursor, ahead = 0): boolean {
  if (!cursor.at("<", ahead)) return false;
  if (cursor.peek(ahead + 1)?.kind === "doc") return true;
  return (
    ["#", ">", "const"].some((text) => cursor.at(text, ahead + 1)) ||
    [">", ",", ":", "="].some((text) => cursor.at(text, ahead + 2))
  );
}

export function parseBinder(cursor: Cursor): Binder | undefined {
  const start = cursor.mark();
  return cursor.eat("for") && node(cursor, start, "binder", { parameters: angled(cursor, parseParameter) });
}

/** Bounds joined by `+`. There may be none, and a `+` may follow the last. */
export function parseBounds(cursor: Cursor): Bound[] {
  const bounds: Bound[] = [];
  while (canBeginBound(cursor.peek())) {
    bounds.push(nested(cursor, parseBound));
    if (!cursor.eat("+")) break;
  }
  return bounds;
}

/** The bounds after a `:`, if one comes next. */
export function parseColonBounds(cursor: Cursor): Bound[] {
  return cursor.eat(":") ? parseBounds(cursor) : [];
}

export function parseWhereClause(cursor: Cursor): WhereClause | undefined {
  const start = cursor.mark();
  if (!cursor.eat("where")) return undefined;
  const predicates: WherePredicate[] = [];
  while (canBeginType(cursor.peek()) || cursor.at("#") || cursor.peek()?.kind === "doc") {
    predicates.push(parsePredicate(cursor));
    if (!cursor.eat(",")) break;
  }
  return node(cursor, start, "where", { predicates });
}

function parseParameter(cursor: Cursor): GenericParameter {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const lifetime = eatLifetime(cursor);
  if (lifetime)
    return node(cursor, start, "lifetime", { attributes, name: lifetime, bounds: parseColonBounds(cursor) });
  if (cursor.eat("const")) {
    const name = cursor.ident();
    cursor.expect(":");
    const type = parseType(cursor);
    return node(cursor, start, "const", {
      attributes,
      name,
      type,
      default: cursor.eat("=") && parseGenericArgument(cursor),
    });
  }
  const [name, bounds] = [cursor.ident(), parseColonBounds(cursor)];
  return node(cursor, start, "type", {
    attributes,
    name,
    bounds,
    default: cursor.eat("=") && parseType(cursor),
  });
}

function parseBound(cursor: Cursor): Bound {
  const start = cursor.mark();
  const lifetime = eatLifetime(cursor);
  if (lifetime) return node(cursor, start, "lifetime", { lifetime });
  if (cursor.eat("use"))
    return node(cursor, start, "use", { captures: angled(cursor, parseGenericArgument) });
  const group = cursor.eatGroup("(");
  const parts = group ? within(group, parseTraitBound) : parseTraitBound(cursor);
  return node(cursor, start, "trait", { parenthesized: group !== undefined, ...parts });
}

function parseTraitBound(cursor: Cursor): Pick<Bound & { kind: "trait" }, "binder" | "modifier" | "path"> {
  const leading = parseBinder(cursor);
  let modifier = isMaybeConst(cursor.peek()) && cursor.next() ? "[const] " : "";
  for (const text of ["~", "const ", "async ", "?", "!"]) {
    if (cursor.eat(text.trimEnd())) modifier += text;
  }
  return { binder: leading ?? parseBinder(cursor), modifier, path: parseUnqualifiedPath(cursor) };
}

function parsePredicate(cursor: Cursor): WherePredicate {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const lifetime = cursor.at(":", 1) ? eatLifetime(cursor) : undefined;
  if (lifetime)
    return node(cursor, start, "lifetime", { attributes, lifetime, bounds: parseColonBounds(cursor) });
  const [binder, type] = [parseBinder(cursor), parseType(cursor)];
  if (cursor.eat("=") || cursor.eat("=="))
    return node(cursor, start, "type", { attributes, binder, type, bounds: [], equals: parseType(cursor) });
  cursor.expect(":");
  return node(cursor, start, "type", { attributes, binder, type, bounds: parseBounds(cursor) });
}
