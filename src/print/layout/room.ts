// The space in which a piece of text is laid out. Nothing in this folder knows any Rust.

export const PAGE_WIDTH = 100;
export const INDENT_WIDTH = 4;

export interface Room {
  /** What starts each further line. */
  readonly indent: string;
  /** Where the first line starts. */
  readonly column: number;
  /** How long the first line may be. What it leaves of the page is also kept free after the last line. */
  readonly width: number;
}

/** Lays something out. It always answers, if need be with lines that are too long; see `fits`. */
export type Layout = (room: Room) => string;

/** One level deeper, with a tab in a file that is indented with tabs. */
export function deeper(indent: string): string {
  return indent + (indent.startsWith("\t") ? "\t" : " ".repeat(INDENT_WIDTH));
}

/** A whole line at this indentation. */
export function lineAt(indent: string): Room {
  const column = widthOf(indent);
  return { indent, column, width: PAGE_WIDTH - column };
}

/** The next line, one level deeper, keeping free what `room` keeps free. */
export function hangingFrom(room: Room): Room {
  return reserving(lineAt(deeper(room.indent)), reservedBy(room));
}

export function reservedBy({ column, width }: Room): number {
  return Math.max(0, PAGE_WIDTH - column - width);
}

/** Keeps `columns` free for what will follow. */
export function reserving(room: Room, columns: number): Room {
  return { indent: room.indent, column: room.column, width: room.width - columns };
}

export function skipping(room: Room, columns: number): Room {
  return { indent: room.indent, column: room.column + columns, width: room.width - columns };
}

/** What is left once `text` has been written. */
export function after(room: Room, text: string): Room {
  if (isOneLine(text)) return skipping(room, widthOf(text));
  const column = widthOf(lastLine(text));
  return { indent: room.indent, column, width: PAGE_WIDTH - column - reservedBy(room) };
}

/** Writes one part after another. Each layout keeps room for the plain text that directly follows it. */
export function inSequence(room: Room, ...parts: readonly (string | Layout | undefined | false)[]): string {
  let text = "";
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (!part) continue;
    const next = parts[index + 1];
    const reserve = typeof next === "string" ? next.trimEnd().length : 0;
    text += typeof part === "string" ? part : part(reserving(after(room, text), reserve));
  }
  return text;
}

export function fits(text: string, room: Room): boolean {
  if (isOneLine(text)) return widthOf(text) <= room.width;
  const lines = text.split("\n");
  return (
    widthOf(firstLine(text)) <= room.width &&
    widthOf(lastLine(text)) <= room.column + room.width &&
    lines.every((line) => widthOf(line) <= PAGE_WIDTH)
  );
}

export function fitsOneLine(text: string, width: number): boolean {
  return isOneLine(text) && widthOf(text) <= width;
}

export function isOneLine(text: string): boolean {
  return !text.includes("\n");
}

export function lineCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export function firstLine(text: string): string {
  const end = text.indexOf("\n");
  return end < 0 ? text : text.slice(0, end);
}

export function lastLine(text: string): string {
  return text.slice(text.lastIndexOf("\n") + 1);
}

/** Whether the last line only closes brackets, so that more can follow on it. */
export function endsInClosers(text: string): boolean {
  return /^[\s()\]}?>]*$/.test(lastLine(text)) || text.endsWith('"#');
}

/** Whether the text takes several lines and ends with closing brackets that are back at `indent`. */
export function isClosedAt(text: string, indent: string): boolean {
  return !isOneLine(text) && endsInClosers(text) && !lastLine(text).startsWith(deeper(indent));
}

const NOT_ONE_COLUMN = /[^ -~]/;

/** The columns that one line takes on a terminal. */
export function widthOf(line: string): number {
  if (!NOT_ONE_COLUMN.test(line)) return line.length;
  let width = 0;
  for (const character of line) {
    if (character === "\t") width += INDENT_WIDTH;
    else if (!/\p{Mn}/u.test(character)) width += isWide(character) ? 2 : 1;
  }
  return width;
}

function isWide(character: string): boolean {
  return /[\p{Ideographic}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/u.test(
    character,
  );
}
