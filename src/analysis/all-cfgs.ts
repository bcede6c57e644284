// The tests of each selected target under every feature, platform and cfg at once.

import type { Crate } from "../cargo/model.js";
import { type ConditionalTest, inventoryOfAllCfgs } from "../inventory/all-cfgs.js";
import { doctestFilter, filterTests } from "../inventory/libtest.js";
import type { Analysis } from "./analysis.js";
import { comesFrom, fileIn, isFile } from "./locate.js";
import { type TargetFilter, type TargetTests, unreachedFile } from "./targets.js";

export interface ConditionalTarget extends TargetTests {
  readonly tests: readonly ConditionalTest[];
}

/** Like `listTargets`. The flags choose packages and targets; those for features and platforms have no effect. */
export function* listAllCfgs(analysis: Analysis, options: TargetFilter = {}): Generator<ConditionalTarget> {
  const crates = cratesOfAllCfgs(analysis, options.filter !== undefined);
  const filter = { ...options, filters: [options.filter ?? [], options.filters ?? []].flat() };
  const file = analysis.project && analysis.request.file;
  const targets = file === undefined ? wholeTargets(analysis, crates) : targetsOfFile(analysis, crates, file);
  for (const target of targets) {
    const own = target.crate.purpose === "doctest" ? doctestFilter(filter) : filter;
    const tests = filterTests(target.tests, { ...own, ignored: false });
    yield { ...target, tests: own.ignored ? tests.flatMap(whereIgnored) : tests };
  }
}

/** Each selected target once, with its required features met or not. */
export function cratesOfAllCfgs(analysis: Analysis, hasFilter = false): readonly Crate[] {
  return (
    analysis.project?.fullCrates(hasFilter) ??
    analysis.testCrates(hasFilter).map((crate) => crate.under({ allFeatures: true }))
  );
}

function* wholeTargets(analysis: Analysis, crates: readonly Crate[]): Generator<ConditionalTarget> {
  for (const crate of crates) {
    const expansion = analysis.expand(crate, { allBranches: true });
    yield { crate, assumptions: expansion.assumptions, ...inventoryOfAllCfgs(expansion, analysis.root) };
  }
}

/** The targets with tests or gaps in the file, or else the first that holds it. */
function targetsOfFile(analysis: Analysis, selected: readonly Crate[], path: string): ConditionalTarget[] {
  const narrowed = (crate: Crate): ConditionalTarget[] => {
    const expansion = analysis.expand(crate, { allBranches: true });
    const inventory = inventoryOfAllCfgs(expansion, analysis.root);
    const problems = inventory.problems.filter((problem) => comesFrom(problem, path));
    if (!fileIn(expansion, path) && problems.length === 0) return [];
    const tests = inventory.tests.filter((test) => comesFrom(test, path));
    const assumptions = expansion.assumptions.filter(({ span }) => isFile(span.file, path));
    return [{ crate, tests, problems, assumptions }];
  };
  const { project } = analysis;
  const pkg = project?.packageOf(path);
  let holding = selected.flatMap(narrowed);
  if (holding.length === 0 && project && pkg) {
    holding = pkg.targets.flatMap((target) =>
      narrowed(project.crateOf(pkg, target).under({ allFeatures: true })),
    );
  }
  if (holding.length === 0) throw unreachedFile(analysis, path);
  const telling = holding.filter(({ tests, problems }) => tests.length + problems.length > 0);
  return telling.length > 0 ? telling : holding.slice(0, 1);
}

/** Under libtest's `--ignored`, a test is listed only in the configurations that ignore it. */
function whereIgnored(test: ConditionalTest): ConditionalTest[] {
  if (test.ignoredIf) return [{ ...test, condition: test.ignoredIf, ignored: true, ignoredIf: undefined }];
  return test.ignored ? [test] : [];
}
