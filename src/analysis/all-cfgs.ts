// The tests of each selected target under every feature, platform and cfg at once.

import type { Crate } from "../cargo/model.js";
import { inventoryOfAllCfgs } from "../inventory/all-cfgs.js";
import type { FoundTest } from "../inventory/model.js";
import type { Analysis } from "./analysis.js";
import { ownCrates } from "./locate.js";
import type { TargetReader } from "./targets.js";
import { listWith, type TargetFilter, type TargetTests } from "./targets.js";

/** Like `listTargets`. The flags choose packages and targets; those for features and platforms have no effect. */
export function listAllCfgs(analysis: Analysis, options: TargetFilter = {}): Generator<TargetTests> {
  return listWith(analysis, options, allCfgsReader(analysis, options));
}

export function allCfgsReader(analysis: Analysis, options: TargetFilter): TargetReader {
  return {
    selected: (hasFilter) => cratesOfAllCfgs(analysis, hasFilter),
    around: (path) => ownCrates(analysis, path).map((crate) => crate.under({ allFeatures: true })),
    read(crate, focus) {
      const expansion = analysis.expand(crate, { allBranches: true, focus });
      const inventory = inventoryOfAllCfgs(expansion, analysis.root, () => analysis.inventory(expansion));
      const tests = options.ignored ? inventory.tests.map(whereIgnored) : inventory.tests;
      return { expansion, target: { crate, assumptions: expansion.assumptions, ...inventory, tests } };
    },
  };
}

/** Each selected target once, with its required features met or not. */
export function cratesOfAllCfgs(analysis: Analysis, hasFilter = false): readonly Crate[] {
  return (
    analysis.project?.fullCrates(hasFilter) ??
    analysis.testCrates(hasFilter).map((crate) => crate.under({ allFeatures: true }))
  );
}

/** Under libtest's `--ignored`, a test is listed only in the configurations that ignore it. */
function whereIgnored(test: FoundTest): FoundTest {
  return test.ignoredIf ? { ...test, condition: test.ignoredIf, ignored: true, ignoredIf: undefined } : test;
}
