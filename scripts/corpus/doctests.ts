// From edition 2024 on, rustdoc splits a package's doctests into several lists, by what compiles together.
// everycase prints one list on purpose, so this is the one place where cargo's output is not taken as it is.

import { compareBytes } from "../../src/base/byte-order.js";
import { namesIn } from "./recording.js";

const MARK = "=== doctests\n";
const TIMING = /^all doctests ran in .*\n/m;
const COUNT = /^\d+ tests?, 0 benchmarks$/gm;

/** Cargo's standard output without the marks of rustdoc-wrapper.sh, and with one list for each package. */
export function mergeDoctestLists(stdout: string): string {
  const [binaries = "", ...packages] = stdout.split(MARK);
  return binaries + packages.map(mergePackage).join("");
}

function mergePackage(output: string): string {
  const counts = output.match(COUNT)?.length ?? 0;
  if (counts < 2 && !TIMING.test(output)) return output;
  const names = namesIn(output.split("\n")).sort(compareBytes);
  const entries = names.map((name) => `${name}: test\n`).join("");
  if (counts === 0) return entries;
  return `${entries}${entries && "\n"}${names.length} ${names.length === 1 ? "test" : "tests"}, 0 benchmarks\n`;
}
