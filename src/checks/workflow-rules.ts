// The rules that rest on reading the repository's CI files.

import type { Problem } from "../expand/model.js";
import type { CheckContext, Rule } from "./rule.js";
import { emptyStep } from "./rules/empty-step.js";
import { filterMatchesNothing } from "./rules/filter-matches-nothing.js";
import { ignoredNeverRun } from "./rules/ignored-never-run.js";
import { invalidWorkflow } from "./rules/invalid-workflow.js";
import { neverRun } from "./rules/never-run.js";

export const WORKFLOW_RULES: readonly Rule[] = [
  filterMatchesNothing,
  neverRun,
  ignoredNeverRun,
  emptyStep,
  invalidWorkflow,
];

/** The places in the CI files that are not understood. */
export function workflowGaps({ runs }: CheckContext): Problem[] {
  const remedy =
    "No test that it could run is reported as never run. Declare its cargo commands under " +
    "`[workspace.metadata.everycase.ci]`, or judge by real reports with `--ran`.";
  return runs().doubts.map(({ obscure: { span, message } }) => ({
    reason: "unknown-command",
    message,
    remedy,
    span,
  }));
}
