// Invariant: tests are read off an expansion. Nothing here looks at a macro's input.

import type { CrateExpansion, Problem } from "../expand/model.js";
import { findAttribute } from "../syntax/attribute.js";
import { SourceFile } from "../tokens/span.js";
import { collectDoctests } from "./doctests/index.js";
import { sortTests } from "./libtest.js";
import type { Inventory } from "./model.js";
import { suppliedTests } from "./supplied-tests.js";
import { collectTests, decideTests } from "./tests.js";

/** What the crate's test binary, or rustdoc, would list, in order, and every gap in that. */
export function takeInventory(expansion: CrateExpansion, workspaceRoot: string): Inventory {
  const isDoc = expansion.crate.purpose === "doctest";
  const supplied = isDoc || expansion.crate.target.harness ? undefined : suppliedTests(expansion);
  const harness = isDoc || supplied ? undefined : customHarness(expansion);
  if (harness) return { tests: [], problems: [harness] };
  const found = supplied
    ? { tests: supplied, problems: [] }
    : isDoc
      ? collectDoctests(expansion, workspaceRoot)
      : collectTests(expansion);
  const { tests, problems } = decideTests(expansion, found);
  return { tests: sortTests(tests), problems };
}

function customHarness({ crate, modules: [root] }: CrateExpansion): Problem | undefined {
  const runner = findAttribute(root?.inner.attributes ?? [], "test_runner");
  if (crate.target.harness && !runner) return undefined;
  const cause = crate.target.harness ? "`#![test_runner]`" : "`harness = false`";
  return {
    reason: "custom-harness",
    message: `with ${cause}, the target's own code decides what is listed`,
    remedy: "List this target with cargo, or choose targets that leave it out.",
    span: runner?.span ?? { file: root?.file ?? new SourceFile(crate.target.path, ""), start: 0, end: 0 },
  };
}
