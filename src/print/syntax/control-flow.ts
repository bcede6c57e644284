import type { Arm, Block, Expression } from "../../syntax/ast/index.js";
import type { Lifetime } from "../../tokens/token.js";
import { layOutHanging } from "../layout/infix.js";
import {
  after,
  deeper,
  firstLine,
  fits,
  fitsOneLine,
  hangingFrom,
  inSequence,
  isClosedAt,
  isOneLine,
  type Layout,
  lastLine,
  lineAt,
  PAGE_WIDTH,
  type Room,
  reserving,
  widthOf,
} from "../layout/room.js";
import { copyIfLaidOut } from "../written.js";
import { attributesAbove } from "./attribute.js";
import { block, blockExpression, soleExpression } from "./block.js";
import { expression } from "./expression.js";
import { braced, innerAttributeLines, type Line } from "./lines.js";
import { pattern } from "./pattern.js";
import { LINE_LIMITS } from "./widths.js";

type Of<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

/** An expression that begins with a keyword, less its attributes. As a statement, an `if` takes several lines. */
export function controlFlow(node: Expression, isOperand: boolean, room: Room): string | undefined {
  switch (node.kind) {
    case "if":
      return (isOperand && shortConditional(node, room)) || conditional(node, room);
    case "let":
      return layOutHanging(
        inSequence(room, "let ", pattern(node.pattern), " ="),
        expression(node.value),
        room,
      );
    case "while":
      return (
        header(`${labelOf(node.label)}while `, expression(node.condition), room) +
        block(node.body, room.indent)
      );
    case "loop":
      return `${labelOf(node.label)}loop ${block(node.body, room.indent)}`;
    case "for": {
      const source: Layout = (rest) =>
        layOutHanging(inSequence(rest, pattern(node.pattern), " in"), expression(node.iterator), rest);
      return (
        header(`${labelOf(node.label)}for ${node.awaits ? "await " : ""}`, source, room) +
        block(node.body, room.indent)
      );
    }
    case "match":
      return header("match ", expression(node.scrutinee), room) + arms(node, room.indent);
    case "postfix-match":
      return `${expression(node.scrutinee)(room)}.match ${arms(node, room.indent)}`;
    case "do yeet":
    case "break":
    case "continue":
    case "return":
    case "yield":
    case "become":
      return inSequence(
        room,
        node.kind,
        node.label && ` ${node.label.text}`,
        node.value && " ",
        node.value && expression(node.value),
      );
    default:
      return undefined;
  }
}

export function labelOf(label: Lifetime | undefined): string {
  return label ? `${label.text}: ` : "";
}

/** All that precedes the brace. After a broken condition, the brace has a line to itself. */
function header(keyword: string, condition: Layout, room: Room): string {
  const rest = after({ ...room, width: PAGE_WIDTH - room.column }, keyword);
  const text = condition(rest);
  const isClosed = isClosedAt(text, room.indent);
  return keyword + text + (fitsOneLine(text, rest.width - 2) || isClosed ? " " : `\n${room.indent}`);
}

function shortConditional({ condition, consequent, alternative }: Of<"if">, room: Room): string | undefined {
  if (alternative?.kind !== "block") return undefined;
  const [yes, no] = [soleExpression(consequent), soleExpression(alternative.block)];
  if (!yes || !no) return undefined;
  const [test, first, second] = [condition, yes, no].map((each) => expression(each)(room));
  const line = `if ${test} { ${first} } else { ${second} }`;
  return fitsOneLine(line, Math.min(room.width, LINE_LIMITS.ifElse)) ? line : undefined;
}

function conditional(node: Of<"if">, room: Room): string {
  const { indent } = room;
  // With an `else`, even an empty branch takes two lines.
  const branch = (body: Block): string =>
    block(body, indent).replace(/^\{\}$/, node.alternative ? `{\n${indent}}` : "{}");
  let text = "";
  let part: Expression | undefined = node;
  for (let rest = room; part?.kind === "if"; rest = after(lineAt(indent), "} else ")) {
    text += header("if ", expression(part.condition), rest) + branch(part.consequent);
    part = part.alternative;
    if (part) text += " else ";
  }
  return part?.kind === "block" ? text + branch(part.block) : text;
}

function arms(node: Of<"match" | "postfix-match">, indent: string): string {
  const lines = node.arms.map((each): Line => ({ tokens: each.tokens, layout: (room) => arm(each, room) }));
  return (
    copyIfLaidOut(node.group, indent) ??
    braced(node.group, [...innerAttributeLines(node.innerAttributes), ...lines], indent)
  );
}

function arm(node: Arm, room: Room): string {
  const { body } = node;
  const left = armHead(node, room);
  const attributes = attributesAbove(node.attributes, room.indent);
  if (body.kind === "absent") return `${attributes}${left},`;
  const head = `${attributes}${left} =>`;
  if (body.kind === "block" && body.modifiers.length === 0 && body.attributes.length === 0) {
    const text = blockExpression(body, false, room);
    const followsBrokenGuard =
      left.includes(`\n${deeper(room.indent)}if `) && !isClosedAt(left, room.indent) && text !== "{}";
    return head + (followsBrokenGuard ? `\n${room.indent}` : " ") + text;
  }
  const beside = reserving(after(room, `${head} `), 1);
  const text = expression(body)(beside);
  if (fitsOneLine(text, beside.width)) return `${head} ${text},`;
  // Here rustfmt would add braces, which rustc would show.
  const below = reserving(hangingFrom(room), 1);
  const moved = expression(body)(below);
  const isBetter = fits(moved, below) && (isOneLine(moved) || widthOf(firstLine(text)) > beside.width);
  return isBetter ? `${head}\n${below.indent}${moved},` : `${head} ${text},`;
}

function armHead({ pattern: left, guard }: Arm, line: Room): string {
  const room = reserving(line, " => {".length);
  const text = pattern(left)(room);
  if (!guard) return text;
  const beside = after(room, `${text} if `);
  const condition = expression(guard)(beside);
  const endsEarly = widthOf(lastLine(text).trimStart()) <= widthOf(deeper(""));
  if ((isOneLine(text) || endsEarly) && (fitsOneLine(condition, beside.width) || endsEarly))
    return `${text} if ${condition}`;
  const below = hangingFrom(room);
  return `${text}\n${below.indent}${inSequence(below, "if ", expression(guard))}`;
}
