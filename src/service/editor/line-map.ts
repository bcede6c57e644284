// Where each line of a file is in its expansion, so that a side view can follow the cursor.

import type { Edit } from "../../render/edits.js";
import { lineOf } from "../../tokens/span.js";
import { caseName, type FileTests } from "./file-tests.js";

/** For each line of the file, a line of the expansion. Both count from 0. A case leads to its own test. */
export function lineMapOf({ file, cases }: FileTests, edits: readonly Edit[]): number[] {
  const map: number[] = [];
  let shift = 0;
  let end = 0;
  for (const { span, text } of edits.toSorted((left, right) => left.span.start - right.span.start)) {
    if (span.start < end) continue;
    end = span.end;
    const [first, last] = [lineOf(span) - 1, file.lineOf(span.end) - 1];
    while (map.length <= first) map.push(map.length + shift);
    const lines = text.split("\n");
    const start = first + shift;
    while (map.length <= last) map.push(start);
    for (const found of cases
      .filter((each) => span.start <= each.span.start && each.span.start < span.end)
      .reverse()) {
      const name = caseName(found);
      const at = lines.findIndex((line) => line.includes(`fn ${name}(`) || line.includes(`mod ${name} `));
      if (at >= 0) map[lineOf(found.span) - 1] = start + at;
    }
    shift += lines.length - 1 - (last - first);
  }
  while (map.length < file.lineOf(file.text.length)) map.push(map.length + shift);
  return map;
}
