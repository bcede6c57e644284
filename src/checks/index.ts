// Invariant: a rule reads expansions and reports spans. Levels, order and formats are not its concern.

import type { Analysis } from "../analysis/analysis.js";
import { cached, lazy } from "../base/lazy.js";
import type { Crate, Package } from "../cargo/model.js";
import { canHaveDoctests } from "../cargo/targets.js";
import type { Problem } from "../expand/model.js";
import { isCompileError } from "../expand/problems.js";
import { inventoryOfAllCfgs } from "../inventory/all-cfgs.js";
import type { Workflows } from "../workflows/model.js";
import { resolveRuns } from "../workflows/runs.js";
import { CheckedCrate } from "./checked-crate.js";
import { levelsOf } from "./levels.js";
import type { Evidence } from "./ran/evidence.js";
import { gatherEvidence, type ReportFile } from "./ran/gather.js";
import { judgingBy } from "./ran/rules.js";
import type { CheckContext, Rule } from "./rule.js";
import { caseCount } from "./rules/case-count.js";
import { droppedTest } from "./rules/dropped-test.js";
import { duplicateTest } from "./rules/duplicate-test.js";
import { impossibleCfg } from "./rules/impossible-cfg.js";
import { incompleteReport } from "./rules/incomplete-report.js";
import { macroError } from "./rules/macro-error.js";
import { missingTestAttribute } from "./rules/missing-test-attribute.js";
import { neverRun } from "./rules/never-run.js";
import { repeatedTest } from "./rules/repeated-test.js";
import { staleFiles } from "./rules/stale-files.js";
import { staleReport } from "./rules/stale-report.js";
import { uncollectedDoctest } from "./rules/uncollected-doctest.js";
import { uncollectedTest } from "./rules/uncollected-test.js";
import { unreachableTestFile } from "./rules/unreachable-test-file.js";
import { type RuleFinding, type RuleSilence, runRules } from "./run-rules.js";
import { WORKFLOW_RULES, workflowGaps } from "./workflow-rules.js";

export const RULES: readonly Rule[] = [
  unreachableTestFile,
  droppedTest,
  duplicateTest,
  missingTestAttribute,
  caseCount,
  macroError,
  staleFiles,
  impossibleCfg,
  uncollectedTest,
  repeatedTest,
  uncollectedDoctest,
  ...WORKFLOW_RULES,
  staleReport,
  incompleteReport,
];

export type { RuleFinding };

export interface CheckOutcome {
  readonly findings: readonly RuleFinding[];
  /** The places whose tests could not be checked, since they cannot be known. */
  readonly gaps: readonly Problem[];
  readonly silences: readonly RuleSilence[];
  readonly evidence: Evidence | undefined;
}

/** Runs every rule on every target of the selected packages. `workflows` come from `readWorkflows`. */
export function checkProject(
  analysis: Analysis,
  workflows: Workflows,
  rules: readonly Rule[] = RULES,
  reports?: readonly ReportFile[],
): CheckOutcome {
  const { project } = analysis;
  const shared = sharedContext(analysis, workflows);
  const evidence = reports && gatherEvidence(shared, reports);
  const crates = project
    ? project.selected.flatMap(shared.cratesOf)
    : analysis.testCrates().map((crate) => checked(analysis, crate));
  const gaps = crates.flatMap((crate) =>
    crate.problems.filter(
      (problem) => !isCompileError(problem) && (!problem.node || crate.isRealistic(problem.node)),
    ),
  );
  const wantsRuns =
    !evidence &&
    project?.selected.some((pkg) => levelsOf(analysis, pkg, RULES).get(neverRun.name) !== "allow");
  return {
    ...runRules(evidence ? judgingBy(evidence, rules, RULES) : rules, { ...shared, crates, evidence }, RULES),
    evidence,
    gaps: wantsRuns ? [...gaps, ...workflowGaps({ ...shared, crates })] : gaps,
  };
}

/** Runs the rules that need no more than the way to one file, in the given crates. Findings may lie on that way. */
export function checkFile(
  analysis: Analysis,
  holders: readonly Crate[],
  path: string,
): readonly RuleFinding[] {
  const crates = holders.map((crate) => checked(analysis, crate, path));
  const rules = RULES.filter(({ needsWholeProject }) => !needsWholeProject);
  return runRules(rules, { ...sharedContext(analysis, { commands: [], obscure: [] }), crates }, RULES)
    .findings;
}

function sharedContext(analysis: Analysis, workflows: Workflows): Omit<CheckContext, "crates"> {
  const { project } = analysis;
  const crates = new Map<Package, readonly CheckedCrate[]>();
  const doctests = new Map<Package, ReturnType<CheckContext["doctestsOf"]>>();
  return {
    analysis,
    cratesOf: (pkg) =>
      cached(crates, pkg, () =>
        project ? pkg.targets.map((target) => checked(analysis, project.crateOf(pkg, target))) : [],
      ),
    doctestsOf: (pkg) =>
      cached(doctests, pkg, () => {
        const lib = pkg.targets.find(canHaveDoctests);
        const crate = lib && project?.doctestCrateOf(pkg, lib);
        return (
          crate && {
            crate,
            ...inventoryOfAllCfgs(analysis.expand(crate, { allBranches: true }), analysis.root),
          }
        );
      }),
    runs: lazy(() => resolveRuns(analysis.host, workflows)),
  };
}

function checked(analysis: Analysis, crate: Crate, focus?: string): CheckedCrate {
  return new CheckedCrate(analysis.expand(crate, { allBranches: true, focus }));
}
