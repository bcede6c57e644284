// Two or more parts with a sign between them, which may go on to further lines.

import {
  after,
  firstLine,
  fits,
  fitsOneLine,
  hangingFrom,
  INDENT_WIDTH,
  isOneLine,
  type Layout,
  lineCount,
  type Room,
  skipping,
  widthOf,
} from "./room.js";

/** `head` and then `value`, on the same line or, if that reads better, on the next. */
export function layOutHanging(head: string, value: Layout, room: Room): string {
  const beside = after(room, `${head} `);
  const sameLine = value(beside);
  if (fitsOneLine(sameLine, beside.width)) return `${head} ${sameLine}`;
  const below = hangingFrom(room);
  const nextLine = value(below);
  const isBetter = fits(nextLine, below) && (!fits(sameLine, beside) || readsBetter(nextLine, sameLine));
  return isBetter ? `${head}\n${below.indent}${nextLine}` : `${head} ${sameLine}`;
}

function readsBetter(nextLine: string, sameLine: string): boolean {
  if (isOneLine(nextLine) || lineCount(sameLine) > lineCount(nextLine) + 1) return true;
  const opener = firstLine(sameLine).at(-1) ?? "";
  return "([{".includes(opener) && !firstLine(nextLine).endsWith(opener);
}

/** `head` and then `suffix`, which moves to the next line if only there it takes a single one. */
export function layOutSuffix(head: string, space: string, suffix: Layout, room: Room): string {
  const beside = after(room, head + space);
  const sameLine = suffix(beside);
  if (fitsOneLine(sameLine, beside.width)) return head + space + sameLine;
  const below = hangingFrom(room);
  const nextLine = suffix(below);
  return fitsOneLine(nextLine, below.width) ? `${head}\n${below.indent}${nextLine}` : head + space + sameLine;
}

/** Operands on one line, or else each on a line that starts with the sign. */
export function layOutOperands(operands: readonly Layout[], sign: string, room: Room): string {
  const [first, ...others] = operands;
  const start = first?.(room) ?? "";
  const last = others.at(-1);
  if (!last) return start;
  const below = skipping(hangingFrom(room), sign.length + 1);
  const middle = others.slice(0, -1).map((operand) => operand(below));
  const before = `${[start, ...middle].join(` ${sign} `)} ${sign} `;
  if (fitsOneLine(before, room.width)) {
    const end = last(after(room, before));
    const mayRunOn = end.startsWith("{") || (!end.startsWith("(") && before.length <= INDENT_WIDTH);
    if ((isOneLine(end) || mayRunOn) && widthOf(before + firstLine(end)) <= room.width) return before + end;
  }
  let text = start;
  let end = after(room, start);
  for (const operand of others) {
    // A line that ends before the next one would start is not left on its own.
    const beside = end.column <= widthOf(below.indent) ? skipping(end, sign.length + 2) : undefined;
    const snug = beside && operand(beside);
    const piece =
      beside && snug && fits(snug, beside)
        ? ` ${sign} ${snug}`
        : `\n${below.indent}${sign} ${operand(below)}`;
    text += piece;
    end = after(end, piece);
  }
  return text;
}
