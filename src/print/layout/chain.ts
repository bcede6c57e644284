// A root and the links that follow it, all on one line or each on its own.

import {
  after,
  deeper,
  endsInClosers,
  firstLine,
  INDENT_WIDTH,
  isOneLine,
  type Layout,
  lineAt,
  lineCount,
  type Room,
  reservedBy,
  reserving,
  skipping,
  widthOf,
} from "./room.js";

export interface Chain {
  readonly root: Layout;
  /** Whether the root, once it takes several lines, ends at its own indentation. */
  readonly rootIsBlock: boolean;
  /** At least one. */
  readonly links: readonly Layout[];
  /** The most that a chain of several links may take on one line. */
  readonly lineLimit: number;
  /** Columns to leave unused on that line. */
  readonly spare: number;
}

/** A last link of this many lines stays beside the others, even if it would be shorter below them. */
const LONG_LINK = 5;

export function layOutChain({ root, rootIsBlock, links, lineLimit, spare }: Chain, room: Room): string {
  let head = root(room);
  let isBlock = rootIsBlock;
  let joined = 0;
  // A root no wider than the indentation would leave a hole below it.
  const hole = INDENT_WIDTH - (room.column - widthOf(room.indent));
  for (; joined < links.length && isOneLine(head) && head.length <= hole; joined++) {
    head += (links[joined] as Layout)(after(room, head));
    isBlock = endsInClosers(head);
  }
  const last = links.at(-1);
  if (joined === links.length || !last) return head;
  const below = lineAt(isBlock && !isOneLine(head) ? room.indent : deeper(room.indent));
  const texts = [head, ...links.slice(joined, -1).map((link) => link(below))];
  const lastBelow = (): string => last(reserving(below, reservedBy(room)));
  const line = texts.join("");
  const budget = (links.length === 1 ? room.width : Math.min(room.width, lineLimit)) - widthOf(line) - spare;
  if (isOneLine(line) && budget > 0) {
    const beside = last(reserving(skipping(room, widthOf(line)), spare));
    const lines = lineCount(beside);
    const isCompact = (): boolean => lines === 1 || lines >= LONG_LINK || lineCount(lastBelow()) >= lines;
    if (widthOf(firstLine(beside)) <= budget && isCompact()) return line + beside;
  }
  return [...texts, lastBelow()].join(`\n${below.indent}`);
}
