// Text that cannot hold a syntax error, and of which some files have so much that parsing it would take long.

import { matchEnd } from "./characters.js";

const LITERAL = String.raw`(?:'(?:[^'\\\n]|\\[nrt0\\']|\\u\{[\da-f]{1,6}\})'|"[^"\\]*"|0x[\da-fA-F]+|\d+)`;
const LITERAL_ROWS = new RegExp(
  String.raw`(?:[ \n]*(?:${LITERAL}|\(${LITERAL}(?:, ${LITERAL})*\))(?:,|(?=\])))+[ \n]*`,
  "uy",
);
const SHORTEST_TABLE = 40;
const PLAIN_PATH = /(?!unsafe\b)[a-z]\w*(?:::[a-z]\w*)*/y;
const NEXT_ATTRIBUTE = /\]\s*#\[/y;

/** Whether each row between these brackets is a plain literal, or a tuple of them. */
export function isTableOfLiterals(text: string, start: number, end: number): boolean {
  return end - start >= SHORTEST_TABLE && matchEnd(LITERAL_ROWS, text, start) === end;
}

/**
 * Where one attribute may stand, so may many, so a plain one that another follows tells the parser nothing.
 * `innerClose` is where the first group inside its brackets closes, if it has one.
 */
export function isRedundantAttribute(text: string, open: number, close: number, innerClose: number): boolean {
  if (text[open - 1] !== "#" || matchEnd(NEXT_ATTRIBUTE, text, close) < 0) return false;
  const pathEnd = matchEnd(PLAIN_PATH, text, open + 1);
  return pathEnd === close || (text[pathEnd] === "(" && innerClose === close - 1);
}
