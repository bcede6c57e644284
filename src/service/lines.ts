// Which tests and items a line of a file stands for.

import type { CrateExpansion, Node } from "../expand/model.js";
import { isWrittenOut } from "../inventory/lineage.js";

import type { FoundTest } from "../inventory/model.js";
import { containsSpan, type SourceFile, type Span } from "../tokens/span.js";

export interface LineSelection {
  /** The innermost item around the line that is written out, if the line is not just one case of it. */
  readonly node: Node | undefined;
  readonly tests: readonly FoundTest[];
}

/** On a case's line, the tests of that case. On any other line of an item, all of the item's tests. */
export function selectLine(
  expansion: CrateExpansion,
  tests: readonly FoundTest[],
  file: SourceFile,
  line: number,
): LineSelection {
  const covers = (span: Span): boolean =>
    span.file === file &&
    file.lineOf(span.start) <= line &&
    line <= file.lineOf(Math.max(span.start, span.end - 1));
  const node = innermostAround(expansion, covers);
  const all = node ? tests.filter((test) => descendsFrom(test.node, node)) : [];
  const startsHere = (span: Span): boolean => span.file === file && file.lineOf(span.start) === line;
  const casesOf = (test: FoundTest): readonly Span[] =>
    node?.item.kind === "macro-call" ? [...test.cases, test.site] : test.cases;
  const onLine = (matches: (span: Span) => boolean): FoundTest[] =>
    (all.length > 0 ? all : tests).filter((test) => casesOf(test).some(matches));
  const starting = onLine(startsHere);
  const own = starting.length > 0 ? starting : innermostCase(onLine(covers), covers);
  return own.length > 0 && own.length !== all.length ? { node: undefined, tests: own } : { node, tests: all };
}

export function descendsFrom(node: Node | undefined, ancestor: Node): boolean {
  const isWritten = ancestor.written === ancestor;
  for (let next = node; next; ) {
    if (next === ancestor) return true;
    // Skipping to the written item keeps this quick under a deeply recursive macro.
    next = isWritten && next.written !== next ? next.written : (next.producer ?? next.module.node);
  }
  return false;
}

function innermostAround({ modules }: CrateExpansion, covers: (span: Span) => boolean): Node | undefined {
  let best: Node | undefined;
  for (const { nodes } of modules) {
    for (const node of nodes) {
      if (!isWrittenOut(node) || !covers(node.item.span)) continue;
      if (!best || (containsSpan(best.item.span, node.item.span) && isContainer(best))) best = node;
    }
  }
  return best;
}

function isContainer({ item }: Node): boolean {
  return item.kind === "mod" || item.kind === "macro-call";
}

/** Fork arms nest, and a line inside two of them means the inner one. */
function innermostCase(tests: readonly FoundTest[], covers: (span: Span) => boolean): FoundTest[] {
  const start = (test: FoundTest): number =>
    Math.max(-1, ...test.cases.filter(covers).map((span) => span.start));
  const latest = tests.reduce((most, test) => Math.max(most, start(test)), -1);
  return tests.filter((test) => start(test) === latest);
}
