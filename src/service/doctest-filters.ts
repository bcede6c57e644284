// rustdoc splits its arguments at spaces, so no filter can be a doctest's whole name. One word of the name picks
// the doctest, and a `--skip` takes out each other one that has that word too.

import { cached } from "../base/lazy.js";

export interface DoctestChoice {
  readonly args: readonly string[];
  /** The doctests that no word can tell from the chosen ones, and that run with them. */
  readonly others: readonly string[];
}

export function chooseDoctests(chosen: readonly string[], all: readonly string[]): DoctestChoice {
  const wanted = new Set(chosen);
  const rest = all.filter((name) => !wanted.has(name));
  if (rest.length === 0) return { args: [], others: [] };
  const skipsOf = new Map<string, string | undefined>();
  const skipFor = (name: string): string | undefined =>
    cached(skipsOf, name, () => wordsOf(name).find((word) => !chosen.some((each) => each.includes(word))));
  const costOf = (word: string): number =>
    rest.reduce((cost, name) => cost + (name.includes(word) ? (skipFor(name) ? 1 : all.length) : 0), 0);

  const filters = new Set<string>();
  for (const name of chosen) {
    if ([...filters].some((word) => name.includes(word))) continue;
    const costs = wordsOf(name).map((word) => ({ word, cost: costOf(word) }));
    filters.add(costs.reduce((best, each) => (each.cost < best.cost ? each : best)).word);
  }
  const caught = rest.filter((name) => [...filters].some((word) => name.includes(word)));
  const skips = new Set(caught.flatMap((name) => skipFor(name) ?? []));
  return {
    args: [...filters, ...[...skips].flatMap((word) => ["--skip", word])],
    others: caught.filter((name) => !skipFor(name)),
  };
}

/** The item first, then the line, then the file: `src/lib.rs - a::b (line 5)` has `a::b`, `5)` and `src/lib.rs`. */
function wordsOf(name: string): string[] {
  const words = name.split(/\s+/).filter((word) => word !== "(line" && !word.startsWith("-"));
  return [...words.slice(1), ...words.slice(0, 1)];
}
