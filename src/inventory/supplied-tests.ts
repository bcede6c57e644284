// The tests of a target with `harness = false`, where an emulated macro writes its `main` and knows what it lists.

import type { CrateExpansion } from "../expand/model.js";
import { Lineages } from "./lineage.js";
import type { FoundTest } from "./model.js";

/**
 * `undefined` if no such macro makes the target's `main`. The tests have a `node`, which is that `main`, but no
 * `registration`. They are listed as libtest-mimic lists: sorted, one a line, with no summary.
 */
export function suppliedTests({ modules: [root] }: CrateExpansion): FoundTest[] | undefined {
  const lineages = new Lineages();
  const harnesses = (root?.nodes ?? []).flatMap(({ step }) => {
    const main = step?.output[0];
    const remark = step?.remarks.find((each) => each.kind === "harness-tests");
    return main && remark ? { main, tests: remark.tests } : [];
  });
  if (harnesses.length === 0) return undefined;
  return harnesses.flatMap(({ main, tests }) =>
    tests.map(({ name, span }) => ({
      name,
      kind: "test",
      ignored: false,
      shouldPanic: false,
      site: span,
      reported: span,
      cases: [span],
      origin: lineages.of(main).origin,
      condition: main.condition,
      node: main,
    })),
  );
}
