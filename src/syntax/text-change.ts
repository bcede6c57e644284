// What one edit must have been, given a text before and after it.

interface Point {
  readonly row: number;
  readonly column: number;
}

/** In UTF-16 units, and under the names that tree-sitter uses. */
export interface TextChange {
  readonly startIndex: number;
  readonly oldEndIndex: number;
  readonly newEndIndex: number;
  readonly startPosition: Point;
  readonly oldEndPosition: Point;
  readonly newEndPosition: Point;
}

/** `undefined` if the texts share less than half of the new one, and so are hardly versions of one file. */
export function changeBetween(before: string, after: string): TextChange | undefined {
  const shorter = Math.min(before.length, after.length);
  const head = longestRun(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const tail = longestRun(
    shorter - head,
    (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to),
  );
  if (2 * (head + tail) < after.length) return undefined;
  const [oldEndIndex, newEndIndex] = [before.length - tail, after.length - tail];
  return {
    startIndex: head,
    oldEndIndex,
    newEndIndex,
    startPosition: pointAt(after, head),
    oldEndPosition: pointAt(before, oldEndIndex),
    newEndPosition: pointAt(after, newEndIndex),
  };
}

/** By halving, since comparing whole stretches is far quicker than a loop over characters. */
function longestRun(most: number, agrees: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (agrees(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function pointAt(text: string, index: number): Point {
  const lines = text.slice(0, index).split("\n");
  return { row: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
}
