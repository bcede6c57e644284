import type { Attribute } from "../../syntax/attribute.js";
import { type Group, is, isGroup, splitAt } from "../../tokens/token.js";
import { layOutList } from "../layout/list.js";
import { inSequence, type Layout, lineAt } from "../layout/room.js";
import { printGroup, printPlain } from "../plain.js";
import { LINE_LIMITS } from "./widths.js";

/** Built-in attributes that take a list. The input of any other may be a macro's, so its spacing is kept. */
const LISTS: ReadonlySet<string> = new Set(["allow", "expect", "warn", "deny", "forbid", "cfg_attr"]);

export function attribute({ comment, tokens, inner }: Attribute, indent: string): string {
  if (comment) return comment.text;
  const brackets = tokens.at(-1) as Group;
  const mark = inner ? "#!" : "#";
  const plain = mark + printGroup(brackets, indent);
  const [name, list, ...others] = brackets.tokens;
  const isList = name?.kind === "ident" && LISTS.has(name.text) && isGroup(list, "(") && others.length === 0;
  if (!isList || !list.generated) return plain;
  const elements = splitAt(list.tokens, ",").map(
    (each): Layout =>
      (room) =>
        printPlain(each, room.indent),
  );
  const comma = is(list.tokens.at(-1), ",") ? "," : "";
  const style = {
    open: "(",
    close: ")",
    elements,
    ending: [comma, comma],
    lineLimit: LINE_LIMITS.attribute,
  } as const;
  return inSequence(lineAt(indent), `${mark}[${name.text}`, (room) => layOutList(style, room), "]");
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
