// The token parser as a judge of syntax. It is normally lazy; here it reads every body and every attribute.

import { parseAll } from "../tokens/cursor.js";
import { hasUnknownEscape } from "../tokens/literal.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import type { Tokens } from "../tokens/token.js";
import {
  type AnyNode,
  type Expression,
  type ItemSyntax,
  parseExpression,
  parseItemSyntax,
  walk,
} from "./ast/index.js";
import { type Attribute, readInnerAttributes } from "./attribute.js";

/** The items of a file or a module. Throws a `Refusal` at the first token that is not Rust, at any depth. */
export function parseItemsInFull(tokens: Tokens, enclosing: Span): ItemSyntax[] {
  return parseAll(tokens, enclosing, (cursor) => {
    readInnerAttributes(cursor).forEach(checkAttribute);
    const items: ItemSyntax[] = [];
    while (!cursor.atEnd) {
      const item = parseItemSyntax(cursor);
      walk(item, checkNode);
      items.push(item);
    }
    return items;
  });
}

/** Refuses what the token parser lets pass for the sake of macro input. */
function checkNode(any: AnyNode): undefined {
  const node = any as Expression | ItemSyntax;
  node.attributes?.forEach(checkAttribute);
  if (node.kind === "literal" && node.token?.kind === "literal" && hasUnknownEscape(node.token))
    throw new Refusal(node.token.span, "this literal holds an unknown escape");
  if ((node.kind === "const" || node.kind === "static") && node.visibility && !node.type)
    throw new Refusal(node.name.span, `\`${node.name.text}\` needs a type`);
}

function checkAttribute(attribute: Attribute): void {
  if (!attribute.comment && attribute.value)
    walk(parseAll(attribute.value, attribute.span, parseExpression), checkNode);
}
