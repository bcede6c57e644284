import { type ListOptions, list } from "../../src/index.js";

/** The names of all tests, then each distinct gap as `file: message`. */
export async function summaryOf(options: ListOptions): Promise<string[]> {
  const { targets } = await list(options);
  return [
    ...targets.flatMap(({ tests }) => tests.map(({ name }) => name)),
    ...new Set(targets.flatMap(({ gaps }) => gaps.map(({ file, message }) => `${file}: ${message}`))),
  ];
}
