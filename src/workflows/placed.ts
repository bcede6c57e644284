// Texts that remember where each of their parts was written, however they are cut and joined.

import { joinSpans, type SourceFile, type Span } from "../tokens/span.js";

export interface Placed {
  readonly text: string;
  spanOf(start: number, end: number): Span;
}

export function wholeSpan(placed: Placed): Span {
  return placed.spanOf(0, placed.text.length);
}

export function placedFile(file: SourceFile): Placed {
  return { text: file.text, spanOf: (start, end) => ({ file, start, end }) };
}

/** A text that takes the place of another, as the value of a variable does. */
export function standingFor(written: Placed, text: string): Placed {
  return { text, spanOf: () => wholeSpan(written) };
}

export function slicePlaced(placed: Placed, from: number, to: number = placed.text.length): Placed {
  return {
    text: placed.text.slice(from, to),
    spanOf: (start, end) => placed.spanOf(from + start, from + end),
  };
}

/** There must be at least one part. */
export function joinPlaced(parts: readonly Placed[], separator = ""): Placed {
  if (parts.length === 1) return parts[0] as Placed;
  const spanAt = (offset: number): Span => {
    let rest = offset;
    for (const part of parts) {
      if (rest < part.text.length) return part.spanOf(Math.max(0, rest), Math.max(0, rest) + 1);
      rest -= part.text.length + separator.length;
    }
    return wholeSpan(parts.at(-1) as Placed);
  };
  return {
    text: textsOf(parts).join(separator),
    spanOf: (start, end) => joinSpans(spanAt(start), spanAt(Math.max(start, end - 1))),
  };
}

/** Each match of a global pattern. */
export function placedMatches(placed: Placed, pattern: RegExp): Placed[] {
  return Array.from(placed.text.matchAll(pattern), ({ index, 0: text }) =>
    slicePlaced(placed, index, index + text.length),
  );
}

/** Replaces each match of a global pattern. What takes its place points at the match. */
export function replacePlaced(
  placed: Placed,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): Placed {
  const parts: Placed[] = [];
  let at = 0;
  for (const match of [...placed.text.matchAll(pattern)]) {
    const end = match.index + match[0].length;
    parts.push(
      slicePlaced(placed, at, match.index),
      standingFor(slicePlaced(placed, match.index, end), replace(match)),
    );
    at = end;
  }
  return joinPlaced([...parts, slicePlaced(placed, at)]);
}

export function textsOf(words: readonly Placed[]): string[] {
  return words.map(({ text }) => text);
}

export function spell(words: readonly Placed[]): string {
  return textsOf(words).join(" ");
}
