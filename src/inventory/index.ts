// Invariant: tests are read off an expansion. Nothing here looks at a macro's input.

import type { CrateExpansion } from "../expand/model.js";
import { collectDoctests } from "./doctests/index.js";
import { customHarness } from "./harness.js";
import { sortTests } from "./libtest.js";
import type { Inventory } from "./model.js";
import { suppliedTests } from "./supplied-tests.js";
import { collectTests, decideTests } from "./tests.js";

export interface InventoryOptions {
  /** The targets with their own `main` that the user says understand `--list`. */
  readonly listingHarnesses?: readonly string[];
  /** False if the output neither shows nor depends on which tests are ignored. */
  readonly showsIgnored?: boolean;
}

/** What the crate's test binary, or rustdoc, would list, in order, and every gap in that. */
export function takeInventory(
  expansion: CrateExpansion,
  workspaceRoot: string,
  { listingHarnesses = [], showsIgnored = true }: InventoryOptions = {},
): Inventory {
  const decided = (found: Inventory): Inventory => {
    const { tests, problems } = decideTests(expansion, found, showsIgnored);
    return { tests: sortTests(tests), problems };
  };
  const { purpose, target } = expansion.crate;
  if (purpose === "doctest") return decided(collectDoctests(expansion, workspaceRoot));
  const supplied = target.harness ? undefined : suppliedTests(expansion);
  // Where the source does not give all of a known harness's tests, the harness itself may be asked.
  const isOpen =
    expansion.crate.built?.runsHarnesses &&
    expansion.problems.some(({ reason }) => reason === "custom-harness");
  if (supplied && !isOpen) return decided({ tests: supplied, problems: [] });
  return customHarness(expansion, listingHarnesses) ?? decided(collectTests(expansion));
}
