// Lists of expressions: the arguments of a call, and the elements of an array or a tuple.

import type { Expression } from "../../syntax/ast/index.js";
import { CLOSING, type Group, isGroup } from "../../tokens/token.js";
import { type List, layOutList, packed } from "../layout/list.js";
import {
  deeper,
  firstLine,
  fitsOneLine,
  INDENT_WIDTH,
  isOneLine,
  type Layout,
  type Room,
} from "../layout/room.js";
import { value } from "./expression.js";
import { LINE_LIMITS } from "./widths.js";

interface ListStyle {
  readonly ending?: List["ending"];
  /** What stands before the bracket. After a very short name, any single argument may run on. */
  readonly callee?: string;
  /** For a macro that formats: how many arguments precede the format string. */
  readonly beforeFormat?: number;
}

const CONTROL_FLOW: ReadonlySet<string> = new Set(["if", "while", "for", "loop", "match"]);
const BRACED: ReadonlySet<string> = new Set([...CONTROL_FLOW, "block", "struct", "macro"]);
const BRACKETED: ReadonlySet<string> = new Set(["call", "method-call", "macro", "tuple", "array", "struct"]);

export function argumentList(group: Group, values: readonly Expression[], style: ListStyle = {}): Layout {
  const list: List = {
    open: group.delimiter,
    close: CLOSING[group.delimiter],
    elements: values.map(value),
    lineLimit: LINE_LIMITS.arguments,
    ending: style.ending,
    runOn: runningOn(values, style.callee),
    arrange: (texts, room) => arrange(values, texts, style.beforeFormat, room),
  };
  return (room) => layOutList(list, room);
}

function runningOn(values: readonly Expression[], callee: string | undefined): List["runOn"] {
  const last = values.at(-1);
  if (!last || last.attributes.length > 0) return undefined;
  const isShortCall = values.length === 1 && callee !== undefined && callee.length < INDENT_WIDTH;
  if (!isShortCall && !mayRunOn(last, values.length === 1)) return undefined;
  if (last.kind === "closure" && values.filter(({ kind }) => kind === "closure").length > 1) return undefined;
  const { kind } = withoutPrefixes(last);
  return (room) => {
    const isNestedCall = kind === "call" || kind === "macro";
    const text = value(last)(
      isNestedCall ? { ...room, width: Math.min(room.width, LINE_LIMITS.arguments) } : room,
    );
    return isOneLine(text) || startsWell(last, text, isShortCall, room) ? text : undefined;
  };
}

/** Whether all that leads up to the expression's last bracket is on its first line. */
function startsWell(last: Expression, text: string, isShortCall: boolean, room: Room): boolean {
  if (last.kind === "closure")
    return BRACED.has(withoutPrefixes(last.body).kind) && firstLine(text).endsWith("{");
  if (CONTROL_FLOW.has(last.kind)) return firstLine(text).endsWith("{");
  return withoutPrefixes(last).kind !== "method-call" || isShortCall || !hasBrokenChain(text, room);
}

function hasBrokenChain(text: string, { indent }: Room): boolean {
  return [indent, deeper(indent)].some((start) => new RegExp(`\\n${start}\\.[^.]`).test(text));
}

function mayRunOn(expression: Expression, isAlone: boolean): boolean {
  const core = withoutPrefixes(expression);
  if (core.kind === "block" || core.kind === "closure") return true;
  if (core.kind === "macro" && isGroup(core.input, "{")) return true;
  return isAlone && (CONTROL_FLOW.has(core.kind) || BRACKETED.has(core.kind));
}

export function withoutPrefixes(expression: Expression): Expression {
  let core = expression;
  while (core.kind === "reference" || core.kind === "unary" || core.kind === "try" || core.kind === "cast") {
    core = core.operand;
  }
  return core;
}

function arrange(
  values: readonly Expression[],
  texts: readonly string[],
  beforeFormat: number | undefined,
  room: Room,
): (readonly string[])[] {
  const oneEach = texts.map((text) => [text]);
  if (!values.every(isSimple)) return oneEach;
  if (beforeFormat !== undefined && texts.length > beforeFormat) {
    const rows = [
      texts.slice(0, beforeFormat),
      texts.slice(beforeFormat, beforeFormat + 1),
      texts.slice(beforeFormat + 1),
    ];
    const isTidy = [rows[0], rows[2]].every((row) => fitsOneLine(row?.join(", ") ?? "", room.width));
    return isTidy ? rows.filter((row) => row.length > 0) : oneEach;
  }
  return texts.every((text) => fitsOneLine(text, LINE_LIMITS.packedElement)) ? packed(texts, room) : oneEach;
}

function isSimple(expression: Expression): boolean {
  let core = withoutPrefixes(expression);
  while (core.kind === "field" || (core.kind === "index" && isSimple(core.index)))
    core = withoutPrefixes(core.operand);
  if (core.kind === "repeat") return isSimple(core.element) && isSimple(core.length);
  return (
    core.kind === "literal" ||
    (core.kind === "path" && !core.path.qualifier && core.path.segments.length === 1)
  );
}
