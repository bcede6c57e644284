// Structs, unions and enums.

import type { Field, Fields, ItemSyntax, Variant } from "../../syntax/ast/index.js";
import { isGroup, type Tokens } from "../../tokens/token.js";
import { layOutHanging } from "../layout/infix.js";
import { layOutBraces, layOutList } from "../layout/list.js";
import { deeper, inSequence, isOneLine, type Layout, lineAt, type Room, reserving } from "../layout/room.js";
import { printPlain } from "../plain.js";
import { copyIfLaidOut } from "../written.js";
import { withAttributesAbove, withAttributesBeside } from "./attribute.js";
import { expression } from "./expression.js";
import { generics, whereClause } from "./generics.js";
import { braced, type Line } from "./lines.js";
import { type } from "./type.js";
import { LINE_LIMITS } from "./widths.js";

type Of<Kind extends ItemSyntax["kind"]> = ItemSyntax & { readonly kind: Kind };

export function visibility(tokens: Tokens): string {
  return tokens.length > 0 ? `${tokens.map((token) => printPlain([token], "")).join("")} ` : "";
}

export function structItem(node: Of<"struct" | "union">, prefix: string, room: Room): string {
  const { fields, where } = node;
  const head = inSequence(
    room,
    `${prefix}${node.kind} ${node.name.text}`,
    generics(node.generics),
    " {",
  ).slice(0, -2);
  if (fields && isGroup(fields.group, "{")) {
    const lines = fields.fields.map((each) => commaLine(each.tokens, field(each)));
    const body = copyIfLaidOut(fields.group, room.indent) ?? braced(fields.group, lines, room.indent);
    return head + whereClause(where, "{", room.indent) + body;
  }
  return (
    inSequence(reserving(room, 1), head, fields && tupleFields(fields)) + whereClause(where, ";", room.indent)
  );
}

export function enumItem(node: Of<"enum">, prefix: string, room: Room): string {
  const { indent } = room;
  const head = inSequence(room, `${prefix}enum ${node.name.text}`, generics(node.generics));
  const below = reserving(lineAt(deeper(indent)), 1);
  // Once one variant takes several lines and another does not, every variant with braces is broken.
  const heights = new Set(
    node.variants.map((each) => isOneLine(variant(each, LINE_LIMITS.structVariant)(below))),
  );
  const limit = heights.size > 1 ? 0 : LINE_LIMITS.structVariant;
  const lines = node.variants.map((each) => commaLine(each.tokens, variant(each, limit)));
  return (
    head +
    whereClause(node.where, "{", indent) +
    (copyIfLaidOut(node.group, indent) ?? braced(node.group, lines, indent))
  );
}

function commaLine(tokens: Tokens, layout: Layout): Line {
  return { tokens, layout: (room) => `${layout(reserving(room, 1))},` };
}

function variant(node: Variant, lineLimit: number): Layout {
  const { fields, discriminant } = node;
  const list: Layout | undefined =
    fields && isGroup(fields.group, "{")
      ? (room) => ` ${layOutBraces({ elements: fields.fields.map(field), lineLimit }, room)}`
      : fields && tupleFields(fields);
  return withAttributesAbove(node.attributes, (room) => {
    const text = inSequence(room, visibility(node.visibility) + node.name.text, list);
    return discriminant ? layOutHanging(`${text} =`, expression(discriminant), room) : text;
  });
}

function tupleFields({ fields }: Fields): Layout {
  return (room) =>
    layOutList(
      { open: "(", close: ")", elements: fields.map(field), lineLimit: LINE_LIMITS.arguments },
      room,
    );
}

function field(node: Field): Layout {
  const prefix = visibility(node.visibility) + (node.unsafe ? "unsafe " : "");
  const { name, default: initial } = node;
  if (!name)
    return withAttributesBeside(node.attributes, (room) =>
      inSequence(room, prefix, type(node.type), initial && " = ", initial && expression(initial)),
    );
  return withAttributesAbove(node.attributes, (room) => {
    const text = layOutHanging(`${prefix}${name.text}:`, type(node.type), room);
    return initial ? layOutHanging(`${text} =`, expression(initial), room) : text;
  });
}
