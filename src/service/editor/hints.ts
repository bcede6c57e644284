import { textOf } from "../../tokens/span.js";
import { caseName, countOf, type FileTests, headOf } from "./file-tests.js";
import type { Hint, Range } from "./model.js";
import { offsetAt, rangeOf } from "./positions.js";

/** After each case, the name that it generates, unless that is just what is written there. */
export function caseHints({ cases, file }: FileTests, range: Range): Hint[] {
  const [from, to] = [offsetAt(file, range.start), offsetAt(file, range.end)];
  return cases.flatMap((found) => {
    const head = headOf(found);
    if (head.end < from || head.end > to) return [];
    const { tests } = found;
    const label = caseName(found) ?? countOf(tests);
    if (label === textOf(head)) return [];
    const tooltip = tests.length === 1 ? tests[0]?.name : countOf(tests);
    return { position: rangeOf(head).end, label, tooltip };
  });
}
