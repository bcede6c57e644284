// libtest's filters, order and `--list` output.

import { sortedByBytes } from "../base/byte-order.js";

export interface TestFilter {
  readonly filters?: readonly string[];
  readonly skip?: readonly string[];
  readonly exact?: boolean;
  readonly ignored?: boolean;
  readonly excludeShouldPanic?: boolean;
}

interface Entry {
  readonly name: string;
  readonly kind: "test" | "benchmark";
  readonly ignored: boolean;
  readonly shouldPanic: boolean;
}

export function sortTests<T extends Entry>(tests: readonly T[]): T[] {
  return sortedByBytes(tests, ({ name }) => name);
}

export function filterTests<T extends Entry>(tests: readonly T[], filter: TestFilter): T[] {
  const { filters = [], skip = [], exact, ignored, excludeShouldPanic } = filter;
  return tests.filter((test) => {
    const matches = (pattern: string): boolean =>
      exact ? test.name === pattern : test.name.includes(pattern);
    if ((ignored && !test.ignored) || (excludeShouldPanic && test.shouldPanic)) return false;
    return (filters.length === 0 || filters.some(matches)) && !skip.some(matches);
  });
}

/** rustdoc splits its arguments at spaces, so the rest of a `--skip` becomes a filter. */
export function doctestFilter(filter: TestFilter): TestFilter {
  const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);
  const skips = (filter.skip ?? []).map(words);
  const filters = [...(filter.filters ?? []).flatMap(words), ...skips.flatMap((skip) => skip.slice(1))];
  // rustdoc expects a panic by itself, and does not tell libtest.
  return { ...filter, filters, skip: skips.flatMap((skip) => skip.slice(0, 1)), excludeShouldPanic: false };
}

/** What one test binary prints. */
export function formatTests(tests: readonly Entry[], terse: boolean): string {
  const entries = tests.map(({ name, kind }) => `${name}: ${kind}\n`).join("");
  if (terse) return entries;
  const benchmarks = tests.filter(({ kind }) => kind === "benchmark").length;
  const counts = `${counted(tests.length - benchmarks, "test")}, ${counted(benchmarks, "benchmark")}\n`;
  return entries === "" ? counts : `${entries}\n${counts}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
