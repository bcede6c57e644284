import type { FieldPattern, Pattern } from "../../syntax/ast/index.js";
import { is } from "../../tokens/token.js";
import { layOutBraces, layOutList } from "../layout/list.js";
import { fitsOneLine, inSequence, type Layout, lineAt, type Room, widthOf } from "../layout/room.js";
import { printPlain } from "../plain.js";
import { withAttributesAbove } from "./attribute.js";
import { expression, range } from "./expression.js";
import { macroCall } from "./macro.js";
import { path } from "./path.js";
import { remembered } from "./remembered.js";
import { access, tuple } from "./type.js";
import { LINE_LIMITS } from "./widths.js";

/** Alternatives up to this length are packed into lines. */
const SHORT_ALTERNATIVE = 20;
const RUNNING_ON: ReadonlySet<string> = new Set(["struct", "tuple", "tuple-struct", "macro"]);

export function pattern(node: Pattern): Layout {
  return remembered(node, (room) => layOutPattern(node, room));
}

function layOutPattern(node: Pattern, room: Room): string {
  switch (node.kind) {
    case "binding": {
      const { modifiers, name, subpattern } = node;
      return inSequence(
        room,
        [...modifiers, name.text].join(" "),
        subpattern && " @ ",
        subpattern && pattern(subpattern),
      );
    }
    case "literal":
      return expression(node.value)(room);
    case "range":
      return range(node, room);
    case "reference":
      return inSequence(room, "&", access(node), pattern(node.inner));
    case "path":
      return path(node.path)(room);
    case "tuple-struct":
      return inSequence(room, path(node.path), (rest) => list("(", node.elements, ")", rest));
    case "struct": {
      const elements = node.fields.map(field);
      const tail = node.fields.at(-1)?.pattern.kind === "rest" ? elements.pop() : undefined;
      const braces = { elements, tail, lineLimit: LINE_LIMITS.structLiteral, keepsRow: true };
      return inSequence(room, path(node.path), " ", (rest) => layOutBraces(braces, rest));
    }
    case "tuple":
      if (node.elements.length > 1 || node.elements[0]?.kind === "rest")
        return list("(", node.elements, ")", room);
      return tuple(node.elements.map(pattern), room);
    case "slice":
      return list("[", node.elements, "]", room);
    case "paren":
      return inSequence(room, "(", pattern(node.inner), ")");
    case "or":
      return inSequence(room, is(node.tokens[0], "|") && "| ", (rest) =>
        alternatives(node.alternatives, rest),
      );
    case "macro":
      return macroCall(node, room);
    default:
      return printPlain(node.tokens, room.indent);
  }
}

function list(open: string, patterns: readonly Pattern[], close: string, room: Room): string {
  const elements = patterns.map(pattern);
  const runOn =
    open === "(" && patterns.length === 1 && RUNNING_ON.has(patterns[0]?.kind ?? "")
      ? elements[0]
      : undefined;
  return layOutList({ open, close, elements, runOn }, room);
}

function field({ attributes, member, pattern: value }: FieldPattern): Layout {
  return withAttributesAbove(attributes, (room) =>
    inSequence(room, member && `${member.text}: `, pattern(value)),
  );
}

function alternatives(patterns: readonly Pattern[], room: Room): string {
  const texts = patterns.map((each) => pattern(each)(lineAt(room.indent)));
  const line = texts.join(" | ");
  if (fitsOneLine(line, room.width)) return line;
  const isPacked = patterns.every(isShort) && texts.every((text) => fitsOneLine(text, SHORT_ALTERNATIVE));
  let used = 0;
  const parts = texts.map((text, index) => {
    used += widthOf(text) + (index > 0 ? 3 : 0);
    if (index === 0) return text;
    if (isPacked && used <= room.width) return ` | ${text}`;
    used = widthOf(text) + 2;
    return `\n${room.indent}| ${text}`;
  });
  return parts.join("");
}

function isShort(node: Pattern): boolean {
  if (node.kind === "reference" || node.kind === "paren") return isShort(node.inner);
  if (node.kind === "tuple-struct") return node.path.segments.length === 1 && node.elements.length <= 1;
  return ["literal", "binding", "wildcard", "rest"].includes(node.kind);
}
