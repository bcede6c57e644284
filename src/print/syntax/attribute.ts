import type { Attribute } from "../../syntax/attribute.js";
import type { Layout } from "../layout/room.js";
import { inSequence } from "../layout/room.js";
import { printPlain } from "../plain.js";

export function attribute({ comment, tokens, inner }: Attribute, indent: string): string {
  return comment ? comment.text : (inner ? "#!" : "#") + printPlain(tokens.slice(-1), indent);
}

/** Attributes on lines of their own, ready for what they belong to. */
export function attributesAbove(attributes: readonly Attribute[], indent: string): string {
  return attributes.map((each) => `${attribute(each, indent)}\n${indent}`).join("");
}

export function withAttributesAbove(attributes: readonly Attribute[], layout: Layout): Layout {
  return attributes.length === 0 ? layout : (room) => attributesAbove(attributes, room.indent) + layout(room);
}

/** For a parameter or an operand. Only a doc comment ends the line. */
export function withAttributesBeside(attributes: readonly Attribute[], layout: Layout): Layout {
  if (attributes.length === 0 || attributes.some(({ comment }) => comment)) {
    return withAttributesAbove(attributes, layout);
  }
  return (room) =>
    inSequence(room, attributes.map((each) => `${attribute(each, room.indent)} `).join(""), layout);
}
