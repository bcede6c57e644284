/** Compares as Rust compares strings: by UTF-8 bytes, which above U+FFFF is not JavaScript's order. */
export function compareBytes(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const a = left.charCodeAt(index);
    const b = right.charCodeAt(index);
    if (a !== b) return rank(a) - rank(b);
  }
  return left.length - right.length;
}

/** Without characters above U+FFFF the built-in comparison agrees, and is much quicker on names that start alike. */
export function sortedByBytes<T>(elements: readonly T[], textOf: (element: T) => string): T[] {
  const compare = elements.some((element) => /[\ud800-\udfff]/.test(textOf(element)))
    ? compareBytes
    : compareUnits;
  return elements.toSorted((left, right) => compare(textOf(left), textOf(right)));
}

function compareUnits(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

function rank(unit: number): number {
  const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
  return isSurrogate ? unit + 0x10000 : unit;
}
