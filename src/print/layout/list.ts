// Elements between brackets: on one line, with the last one running on, packed into lines, or one to a line.

import {
  deeper,
  firstLine,
  fitsOneLine,
  isOneLine,
  type Layout,
  lineAt,
  lineCount,
  PAGE_WIDTH,
  type Room,
  reserving,
  skipping,
  widthOf,
} from "./room.js";

export interface List {
  readonly open: string;
  readonly close: string;
  readonly elements: readonly Layout[];
  /** The most that the elements may take together on one line. A single one may take the whole room. */
  readonly lineLimit?: number;
  /** What follows the last element: on one line, and in a broken list. By default, nothing and a comma. */
  readonly ending?: readonly [oneLine: string, broken: string];
  /** Lets the last element start on the line of the bracket and run on below it. It may decline. */
  readonly runOn?: (room: Room) => string | undefined;
  /** Groups the elements of a broken list into lines. By default each has its own. */
  readonly arrange?: (texts: readonly string[], room: Room) => readonly (readonly string[])[];
}

export function layOutList(list: List, room: Room): string {
  const { open, close, elements, ending = ["", ","] } = list;
  if (elements.length === 0) return open + close;
  const inside = reserving(skipping(room, open.length), close.length + ending[0].length);
  const below = reserving(lineAt(deeper(room.indent)), 1);
  const leading = elements.slice(0, -1).map((element) => element(below));
  const last = (): string => (elements.at(-1) as Layout)(below);
  const inline = withLastRunningOn(list, leading, inside, last);
  if (inline !== undefined) return open + inline + ending[0] + close;
  const texts = [...leading, last()];
  const limit = Math.min(inside.width, texts.length === 1 ? PAGE_WIDTH : (list.lineLimit ?? PAGE_WIDTH));
  const line = texts.join(", ");
  if (fitsOneLine(line, limit)) return open + line + ending[0] + close;
  const rows = list.arrange?.(texts, below).map((row) => row.join(", ")) ?? texts;
  return `${open}\n${below.indent}${rows.join(`,\n${below.indent}`)}${ending[1]}\n${room.indent}${close}`;
}

function withLastRunningOn(
  list: List,
  leading: readonly string[],
  inside: Room,
  alone: () => string,
): string | undefined {
  if (!list.runOn) return undefined;
  const limit = Math.min(inside.width, list.lineLimit ?? PAGE_WIDTH);
  const before = leading.map((text) => `${text}, `).join("");
  if (!fitsOneLine(before, limit)) return undefined;
  const last = list.runOn(
    leading.length === 0 ? inside : skipping({ ...inside, width: limit }, widthOf(before)),
  );
  if (last === undefined || widthOf(before + firstLine(last)) > limit) return undefined;
  const isBetterAlone = leading.length === 0 && lineCount(last) === 2 && isOneLine(alone());
  return isBetterAlone ? undefined : before + last;
}

/** As many elements to a line as there is room for. */
export function packed(texts: readonly string[], room: Room): string[][] {
  const rows: string[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const text of texts) {
    used += 2 + widthOf(text);
    if (used < room.width) rows.at(-1)?.push(text);
    else {
      rows.push([text]);
      used = widthOf(text);
    }
  }
  return rows;
}

export interface Braces {
  readonly elements: readonly Layout[];
  /** The most that may stand between the braces on their line. */
  readonly lineLimit: number;
  /** A last element that no comma may follow. */
  readonly tail?: Layout;
  /** Lets a tail that passes the limit go below the brace with the other elements, still on one line. */
  readonly keepsRow?: boolean;
}

/** Elements between padded braces, or else one to a line. */
export function layOutBraces({ elements, lineLimit, tail, keepsRow }: Braces, room: Room): string {
  const below = reserving(lineAt(deeper(room.indent)), 1);
  const texts = (tail ? [...elements, tail] : elements).map((element) => element(below));
  if (texts.length === 0) return "{}";
  const limit = Math.min(lineLimit, room.width - "{  }".length);
  if (fitsOneLine(texts.join(", "), limit)) return `{ ${texts.join(", ")} }`;
  const isRow = keepsRow && tail && fitsOneLine(texts.slice(0, -1).join(", "), limit);
  return `{\n${below.indent}${texts.join(isRow ? ", " : `,\n${below.indent}`)}${tail ? "" : ","}\n${room.indent}}`;
}
