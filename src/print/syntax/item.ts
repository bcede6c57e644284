import { type ItemList, type ItemSyntax, parseItemSyntax } from "../../syntax/ast/index.js";
import { readInnerAttributes } from "../../syntax/attribute.js";
import { readItem } from "../../syntax/read-items.js";
import { Cursor } from "../../tokens/cursor.js";
import { is, type Tokens } from "../../tokens/token.js";
import { layOutHanging } from "../layout/infix.js";
import {
  after,
  fitsOneLine,
  hangingFrom,
  inSequence,
  isOneLine,
  type Layout,
  type Room,
  reserving,
} from "../layout/room.js";
import { printGroup, printPlain } from "../plain.js";
import { unlessRefused } from "../refused.js";
import { copyIfLaidOut } from "../written.js";
import { attributesAbove } from "./attribute.js";
import { enumItem, structItem, visibility } from "./data.js";
import { value } from "./expression.js";
import { functionItem } from "./function.js";
import { bounds, colonBounds, generics, whereClause } from "./generics.js";
import { braced, innerAttributeLines, type Line, semicolonOf } from "./lines.js";
import { macroCall } from "./macro.js";
import { withinDepth } from "./remembered.js";
import { abi, annotation, type } from "./type.js";
import { useTree } from "./use.js";

type Of<Kind extends ItemSyntax["kind"]> = ItemSyntax & { readonly kind: Kind };

/** The inner attributes and the items among `tokens`. One that does not parse gets plain spacing. */
export function itemLines(tokens: Tokens): Line[] {
  if (!tokens[0]) return [];
  const input = new Cursor(tokens, tokens[0].span);
  const lines = innerAttributeLines(input.attempt(readInnerAttributes) ?? []);
  while (!input.atEnd) {
    const start = input.mark();
    const node = unlessRefused(() => parseItemSyntax(input));
    if (!node) {
      input.reset(start);
      if (!input.attempt(readItem)) input.rest();
    }
    const own = input.since(start);
    lines.push({
      tokens: own,
      isItem: node?.kind !== "use",
      layout: (room) => (node ? item(node, room) : printPlain(own, room.indent)),
    });
  }
  return lines;
}

export function item(node: ItemSyntax, room: Room): string {
  const prefix = visibility(node.visibility) + node.modifiers.map((word) => `${word} `).join("");
  const text = bareItem(node, prefix, room);
  return text === undefined
    ? printPlain(node.tokens, room.indent)
    : attributesAbove(node.attributes, room.indent) + text;
}

function bareItem(node: ItemSyntax, prefix: string, room: Room): string | undefined {
  const { indent } = room;
  switch (node.kind) {
    case "function":
      return functionItem(node, prefix, room);
    case "module":
      return `${prefix}mod ${node.name.text}${node.body ? ` ${members(node.body, room)}` : ";"}`;
    case "use":
      return inSequence(room, `${prefix}use `, useTree(node.tree), ";");
    case "extern-crate":
      return `${prefix}extern crate ${node.name.text}${node.rename ? ` as ${node.rename.text}` : ""};`;
    case "foreign":
      return prefix + abi(node.abi) + members(node.body, room);
    case "const":
    case "static": {
      const head = inSequence(
        room,
        `${prefix}${node.kind} ${node.mutable ? "mut " : ""}${node.name.text}`,
        generics(node.generics),
        annotation(node.type),
      );
      return `${node.value ? layOutHanging(`${head} =`, value(node.value), reserving(room, 1)) : head}${whereClause(node.where, ";", indent)}`;
    }
    case "type":
      return typeAlias(node, prefix, room);
    case "struct":
    case "union":
      return structItem(node, prefix, room);
    case "enum":
      return enumItem(node, prefix, room);
    case "trait": {
      const name = inSequence(room, `${prefix}trait ${node.name.text}`, generics(node.generics));
      const head = node.bounds.length > 0 ? layOutHanging(`${name}:`, bounds(node.bounds), room) : name;
      return withMembers(head, node, room);
    }
    case "impl":
      return withMembers(implHead(node, prefix, room), node, room);
    case "macro":
      return prefix + macroCall(node, reserving(room, 1)) + semicolonOf(node.tokens);
    case "macro-definition": {
      if (!node.tokens.some((token) => is(token, "macro_rules"))) return undefined;

      return `${prefix}macro_rules! ${node.name.text} ${printGroup(node.body, indent)}${semicolonOf(node.tokens)}`;
    }
    default:
      return undefined;
  }
}

function members(list: ItemList, room: Room): string {
  const { group } = list;
  const layout: Layout = ({ indent }) =>
    copyIfLaidOut(group, indent) ?? braced(group, itemLines(group.tokens), indent);
  return withinDepth(list, layout)(room);
}

function withMembers(head: string, node: Of<"trait" | "impl">, room: Room): string {
  const clause = whereClause(node.where, "{", room.indent);
  const space = clause === " " && !isOneLine(head) ? `\n${room.indent}` : clause;
  const body = members(node.body, room);
  if (node.kind === "impl" && body === "{}" && node.where?.predicates.length === 1) {
    const line = `${head} ${clause.trim().replace(/\n\s*/, " ").slice(0, -1)} {}`;
    if (fitsOneLine(line, room.width)) return line;
  }
  return head + space + (body === "{}" && space !== " " ? `{\n${room.indent}}` : body);
}

function implHead(node: Of<"impl">, prefix: string, room: Room): string {
  const { trait } = node;
  const marks = (node.constant ? "const " : "") + (node.negative ? "!" : "");
  const parts: Layout[] = [(rest) => inSequence(rest, trait ? "for " : marks, type(node.type))];
  if (trait) parts.unshift((rest) => inSequence(rest, marks, type(trait)));
  let text = inSequence(room, `${prefix}impl`, generics(node.generics));
  for (const [index, part] of parts.entries()) {
    const beside = reserving(after(room, `${text} `), index === parts.length - 1 && !node.where ? 2 : 0);
    const below = hangingFrom(room);
    text += fitsOneLine(part(beside), beside.width) ? ` ${part(beside)}` : `\n${below.indent}${part(below)}`;
  }
  return text;
}

function typeAlias(node: Of<"type">, prefix: string, room: Room): string {
  const { indent } = room;
  const name = inSequence(
    room,
    `${prefix}type ${node.name.text}`,
    generics(node.generics),
    colonBounds(node.bounds),
  );
  const head = name + whereClause(node.where, "", indent);
  const text = node.type ? layOutHanging(`${head} =`, type(node.type), reserving(room, 1)) : head;
  return text + whereClause(node.trailingWhere, ";", indent);
}
