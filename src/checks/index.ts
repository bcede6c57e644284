// Invariant: a rule reads expansions and reports spans. Levels, order and formats are not its concern.

import type { Analysis } from "../analysis/analysis.js";
import { cached, lazy } from "../base/lazy.js";
import type { Crate, Package } from "../cargo/model.js";
import type { Problem } from "../expand/model.js";
import type { Workflows } from "../workflows/model.js";
import { resolveRuns } from "../workflows/runs.js";
import { CheckedCrate } from "./checked-crate.js";
import { isAllowedByComment, levelsOf } from "./levels.js";
import type { CheckContext, Level, Report, Rule, Severity } from "./rule.js";
import { caseCount } from "./rules/case-count.js";
import { droppedTest } from "./rules/dropped-test.js";
import { duplicateTest } from "./rules/duplicate-test.js";
import { impossibleCfg } from "./rules/impossible-cfg.js";
import { isCompileError, macroError } from "./rules/macro-error.js";
import { missingTestAttribute } from "./rules/missing-test-attribute.js";
import { neverRun } from "./rules/never-run.js";
import { staleFiles } from "./rules/stale-files.js";
import { unreachableTestFile } from "./rules/unreachable-test-file.js";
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
  ...WORKFLOW_RULES,
];

export interface RuleFinding extends Report {
  readonly rule: string;
  readonly severity: Severity;
}

export interface CheckOutcome {
  readonly findings: readonly RuleFinding[];
  /** The places whose tests could not be checked, since they cannot be known. */
  readonly gaps: readonly Problem[];
}

/** Runs every rule on every target of the selected packages. `workflows` come from `readWorkflows`. */
export function checkProject(
  analysis: Analysis,
  workflows: Workflows,
  rules: readonly Rule[] = RULES,
): CheckOutcome {
  const { project } = analysis;
  const shared = sharedContext(analysis, workflows);
  const crates = project
    ? project.selected.flatMap(shared.cratesOf)
    : analysis.testCrates().map((crate) => checked(analysis, crate));
  const gaps = crates.flatMap((crate) =>
    crate.problems.filter(
      (problem) => !isCompileError(problem) && (!problem.node || crate.isRealistic(problem.node)),
    ),
  );
  const wantsRuns = project?.selected.some(
    (pkg) => levelsOf(analysis, pkg, RULES).get(neverRun.name) !== "allow",
  );
  return {
    findings: runRules(rules, { ...shared, crates }),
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
  return runRules(rules, { ...sharedContext(analysis, { commands: [], obscure: [] }), crates });
}

function sharedContext(analysis: Analysis, workflows: Workflows): Omit<CheckContext, "crates"> {
  const { project } = analysis;
  const crates = new Map<Package, readonly CheckedCrate[]>();
  return {
    analysis,
    cratesOf: (pkg) =>
      cached(crates, pkg, () =>
        project ? pkg.targets.map((target) => checked(analysis, project.crateOf(pkg, target))) : [],
      ),
    runs: lazy(() => resolveRuns(analysis.host, workflows)),
  };
}

function checked(analysis: Analysis, crate: Crate, focus?: string): CheckedCrate {
  return new CheckedCrate(analysis.expand(crate, { allBranches: true, focus }));
}

function runRules(rules: readonly Rule[], context: CheckContext): RuleFinding[] {
  const owners = new Set([undefined, ...context.crates.map(({ crate }) => crate.package)]);
  const levels = new Map([...owners].map((pkg) => [pkg, levelsOf(context.analysis, pkg, RULES)]));
  const levelOf = (rule: Rule, pkg: Package | undefined, lesser?: Severity): Level =>
    (levels.get(pkg) ?? levels.get(undefined))?.get(rule.name) ??
    (rule.severity === "error" && lesser ? lesser : rule.severity);
  // A file that several targets share, or a macro that is called many times, repeats a finding.
  const findings = new Map<string, RuleFinding>();
  for (const rule of rules) {
    if ([...owners].every((pkg) => levelOf(rule, pkg) === "allow")) continue;
    for (const report of rule.run(context)) {
      const severity = levelOf(rule, report.package, report.atMost);
      const key = `${rule.name} ${context.analysis.relative(report.span.file.path)} ${report.span.start}`;
      if (severity === "allow" || findings.has(key) || isAllowedByComment(report.span, rule.name)) continue;
      findings.set(key, { ...report, rule: rule.name, severity });
    }
  }
  return [...findings.values()];
}
