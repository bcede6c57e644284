import type { Cursor, Mark } from "../../tokens/cursor.js";
import { readAttributes } from "../attribute.js";
import { parseGenerics, parseWhereClause } from "./generics.js";
import type { ItemHead } from "./item.js";
import { commaSeparated, eatLifetime, flag, node, parseAccess } from "./node.js";
import type { FunctionSyntax, Parameter } from "./nodes/item.js";
import type { Pattern } from "./nodes/pattern.js";
import type { Abi } from "./nodes/type.js";
import { parseSinglePattern } from "./pattern.js";
import { parseBlock } from "./statement.js";
import { parseParameterType, parseType } from "./type.js";

export function parseFunction(cursor: Cursor, start: Mark, head: ItemHead, abi?: Abi): FunctionSyntax {
  cursor.expect("fn");
  const [name, generics, group] = [cursor.ident(), parseGenerics(cursor), cursor.group("(")];
  const parameters = commaSeparated(group, parseParameter);
  const output = cursor.eat("->") && parseType(cursor);
  const where = parseWhereClause(cursor);
  const body = cursor.eat(";") ? undefined : parseBlock(cursor);
  return node(cursor, start, "function", {
    ...head,
    abi,
    name,
    generics,
    group,
    parameters,
    output,
    where,
    body,
  });
}

function parseParameter(cursor: Cursor): Parameter {
  const start = cursor.mark();
  const attributes = readAttributes(cursor);
  const afterAttributes = cursor.mark();
  const [reference, lifetime, access] = [flag(cursor, "&"), eatLifetime(cursor), parseAccess(cursor)];
  if (!cursor.at("::", 1) && cursor.eat("self")) {
    const type = cursor.eat(":") && parseType(cursor);
    return node(cursor, start, "self", { attributes, reference, lifetime, ...access, type });
  }
  cursor.reset(afterAttributes);
  const mayBeAnonymous = cursor.at("...") || cursor.peek()?.edition === 2015;
  const pattern = mayBeAnonymous ? cursor.attempt(parseParameterPattern) : parseParameterPattern(cursor);
  return node(cursor, start, "typed", { attributes, pattern, type: parseParameterType(cursor) });
}

function parseParameterPattern(cursor: Cursor): Pattern {
  const pattern = parseSinglePattern(cursor);
  cursor.expect(":");
  return pattern;
}
