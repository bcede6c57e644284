// Structs, unions and enums.

import type { Cursor, Mark } from "../../tokens/cursor.js";
import { is } from "../../tokens/token.js";
import { readAttributes } from "../attribute.js";
import { parseExpression } from "./expression.js";
import { parseGenerics, parseWhereClause } from "./generics.js";
import { type ItemHead, parseVisibility } from "./item.js";
import { commaSeparated, flag, node } from "./node.js";
import type { Field, Fields, ItemSyntax, Variant } from "./nodes/item.js";
import { parseType } from "./type.js";

export function parseStruct(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  const kind = is(cursor.next(), "union") ? "union" : "struct";
  const [name, generics] = [cursor.ident(), parseGenerics(cursor)];
  const tuple = parseFields(cursor, "(");
  const where = parseWhereClause(cursor);
  const named = tuple ? undefined : parseFields(cursor, "{");
  if (!named) cursor.expect(";");
  return node(cursor, start, kind, { ...head, name, generics, where, fields: tuple ?? named });
}

export function parseEnum(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  cursor.expect("enum");
  const [name, generics, where] = [cursor.ident(), parseGenerics(cursor), parseWhereClause(cursor)];
  const group = cursor.group("{");
  const variants = commaSeparated(group, parseVariant);
  return node(cursor, start, "enum", { ...head, name, generics, where, group, variants });
}

function parseVariant(cursor: Cursor): Variant {
  const start = cursor.mark();
  const [attributes, visibility, name] = [readAttributes(cursor), parseVisibility(cursor), cursor.ident()];
  const fields = parseFields(cursor, "(") ?? parseFields(cursor, "{");
  const discriminant = cursor.eat("=") && parseExpression(cursor);
  return node(cursor, start, "variant", { attributes, visibility, name, fields, discriminant });
}

function parseFields(cursor: Cursor, delimiter: "(" | "{"): Fields | undefined {
  const start = cursor.mark();
  const group = cursor.eatGroup(delimiter);
  if (!group) return undefined;
  const fields = commaSeparated(group, (inside) => parseField(inside, delimiter === "{"));
  return node(cursor, start, "fields", { group, fields });
}

function parseField(cursor: Cursor, isNamed: boolean): Field {
  const start = cursor.mark();
  const [attributes, visibility] = [readAttributes(cursor), parseVisibility(cursor)];
  const unsafe = isNamed && flag(cursor, "unsafe");
  const name = isNamed ? cursor.ident() : undefined;
  if (name) cursor.expect(":");
  const type = parseType(cursor);
  const value = cursor.eat("=") && parseExpression(cursor);
  return node(cursor, start, "field-definition", {
    attributes,
    visibility,
    unsafe,
    name,
    type,
    default: value,
  });
}
