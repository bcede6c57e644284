export type Edition = 2015 | 2018 | 2021 | 2024;

/** A stretch of a source file, in UTF-16 units. The end is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both start at 1. A column counts code points, as rustc's does. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A file's text exactly as it was saved, byte-order mark and CRLF included. */
export class SourceFile {
  #lineStarts: number[] | undefined;
  /** Where the characters that take two units start. */
  #astralStarts: number[] | undefined;

  constructor(
    /** Absolute, and not tidied: rustc reports `src/../x.rs` as it was reached. */
    readonly path: string,
    readonly text: string,
  ) {}

  lineOf(offset: number): number {
    return Math.max(1, countBelow(this.#starts(), offset + 1));
  }

  /** The offset at which a line begins. Past the last line it is the end of the text. */
  lineStart(line: number): number {
    return this.#starts()[line - 1] ?? this.text.length;
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    const start = this.lineStart(line);
    this.#astralStarts ??= Array.from(this.text.matchAll(/[\ud800-\udbff]/g), ({ index }) => index);
    const pairs = countBelow(this.#astralStarts, offset - 1) - countBelow(this.#astralStarts, start);
    return { line, column: Math.max(0, offset - start - Math.max(0, pairs)) + 1 };
  }

  #starts(): readonly number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [this.text.startsWith("\ufeff") ? 1 : 0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.#lineStarts.push(at + 1);
      }
    }
    return this.#lineStarts;
  }
}

/** How many of the sorted numbers are less than `bound`. */
export function countBelow(sorted: readonly number[], bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** From the start of `first` to the end of `last`, or `first` alone if a macro has put them out of order. */
export function joinSpans(first: Span, last: Span): Span {
  if (first.file !== last.file || last.end < first.end) return first;
  return { file: first.file, start: first.start, end: last.end };
}

export function containsSpan(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

export function lineOf(span: Span): number {
  return span.file.lineOf(span.start);
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}
