// Invariant: tests are read off an expansion. Nothing here looks at a macro's input.

import type { CrateExpansion } from "../expand/model.js";
import { collectDoctests } from "./doctests/index.js";
import { customHarness } from "./harness.js";
import { sortTests } from "./libtest.js";
import type { Inventory } from "./model.js";
import { suppliedTests } from "./supplied-tests.js";
import { collectTests, decideTests } from "./tests.js";

/**
 * What the crate's test binary, or rustdoc, would list, in order, and every gap in that. `listingHarnesses` are the
 * targets with their own `main` that the user says understand `--list`.
 */
export function takeInventory(
  expansion: CrateExpansion,
  workspaceRoot: string,
  listingHarnesses: readonly string[] = [],
): Inventory {
  const decided = (found: Inventory): Inventory => {
    const { tests, problems } = decideTests(expansion, found);
    return { tests: sortTests(tests), problems };
  };
  const { purpose, target } = expansion.crate;
  if (purpose === "doctest") return decided(collectDoctests(expansion, workspaceRoot));
  const supplied = target.harness ? undefined : suppliedTests(expansion);
  if (supplied) return decided({ tests: supplied, problems: [] });
  return customHarness(expansion, listingHarnesses) ?? decided(collectTests(expansion));
}
