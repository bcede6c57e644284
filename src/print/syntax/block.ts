import type { Block, Expression, Statement } from "../../syntax/ast/index.js";
import { layOutHanging } from "../layout/infix.js";
import { after, fitsOneLine, inSequence, isClosedAt, lineAt, type Room, reserving } from "../layout/room.js";
import { printGroup, printPlain } from "../plain.js";
import { unlessRefused } from "../refused.js";
import { copyIfCommented, copyIfLaidOut, hasComments } from "../written.js";
import { attributesAbove } from "./attribute.js";
import { controlFlow, labelOf } from "./control-flow.js";
import { bareExpression, expression, value } from "./expression.js";
import { item } from "./item.js";
import { braced, innerAttributeLines, type Line, semicolonOf } from "./lines.js";
import { pattern } from "./pattern.js";
import { remembered } from "./remembered.js";
import { annotation, type } from "./type.js";
import { LINE_LIMITS } from "./widths.js";

/** A block with each statement on its own line. It looks the same wherever on a line it starts. */
export function block(node: Block, indent: string): string {
  const { group } = node;
  const layOut = (): string => {
    const statements = unlessRefused(() => node.statements);
    if (!statements) return printGroup(group, indent);
    return braced(
      group,
      [
        ...innerAttributeLines(node.innerAttributes),
        ...statements.map((each) => lineOf(each, each === statements.at(-1) && group.edition >= 2024)),
      ],
      indent,
    );
  };
  return remembered(node, () => copyIfLaidOut(group, indent) ?? layOut())(lineAt(indent));
}

/** An operand, or a block with a keyword, stays on one line if it holds one short expression. */
export function blockExpression(
  node: Expression & { readonly kind: "block" },
  isOperand: boolean,
  room: Room,
): string {
  const prefix =
    labelOf(node.label) +
    node.modifiers.map((word) => `${word} `).join("") +
    (node.type ? `bikeshed ${type(node.type)(room)} ` : "");
  const line = (isOperand || node.modifiers.length > 0) && onOneLine(node.block, after(room, prefix));
  return prefix + (line || block(node.block, room.indent));
}

/** The block's value, if it holds nothing else and the user has not laid it out. */
export function soleExpression(node: Block): Expression | undefined {
  if (copyIfLaidOut(node.group, "") !== undefined) return undefined;
  const [only, ...others] = unlessRefused(() => node.statements) ?? [];
  if (only?.kind !== "expression" || only.semicolon || others.length > 0) return undefined;
  const isBare = node.innerAttributes.length + only.expression.attributes.length === 0;
  return isBare && !hasComments(node.group) ? only.expression : undefined;
}

function onOneLine(node: Block, room: Room): string | undefined {
  const only = soleExpression(node);
  const line = only && `{ ${expression(only)(room)} }`;
  return line && fitsOneLine(line, room.width) ? line : undefined;
}

export function statementLines(statements: readonly Statement[]): Line[] {
  return statements.map((each) => lineOf(each, false));
}

/** Since edition 2024, rustfmt lays out the value of a block like an operand. */
function lineOf(node: Statement, mayBeOperand: boolean): Line {
  const { tokens } = node;
  const isItem = node.kind === "item";
  return {
    tokens,
    isItem,
    layout: (room) => copyIfCommented(tokens, room.indent) ?? statement(node, mayBeOperand, room),
  };
}

function statement(node: Statement, mayBeOperand: boolean, room: Room): string {
  switch (node.kind) {
    case "item":
      return item(node.item, room);
    case "let":
      return `${attributesAbove(node.attributes, room.indent)}${binding(node, reserving(room, 1))}${semicolonOf(node.tokens)}`;
    case "expression": {
      const text =
        mayBeOperand && !node.semicolon
          ? bareExpression(node.expression)(room)
          : expressionStatement(node.expression, reserving(room, node.semicolon ? 1 : 0));
      return attributesAbove(node.expression.attributes, room.indent) + text + (node.semicolon ? ";" : "");
    }
    default:
      return printPlain(node.tokens, room.indent);
  }
}

function expressionStatement(node: Expression, room: Room): string {
  if (node.kind === "block") return blockExpression(node, false, room);
  return (node.kind === "if" && controlFlow(node, false, room)) || bareExpression(node)(room);
}

function binding(node: Statement & { readonly kind: "let" }, room: Room): string {
  const head = inSequence(
    room,
    node.isSuper && "super ",
    "let ",
    pattern(node.pattern),
    annotation(node.type),
  );
  const text = node.value ? layOutHanging(`${head} =`, value(node.value), room) : head;
  if (!node.otherwise) return text;
  const short = `${text} else ${onOneLine(node.otherwise, room) ?? "\n"}`;
  if (fitsOneLine(short, Math.min(room.width, LINE_LIMITS.letElse - 1))) return short;
  const isClosed = isClosedAt(text, room.indent);
  const space = isClosed || fitsOneLine(`${text} else {`, room.width + 1) ? " " : `\n${room.indent}`;
  return `${text}${space}else ${block(node.otherwise, room.indent)}`;
}
