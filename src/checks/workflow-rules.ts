// The rules that rest on reading the repository's CI files.

import type { Problem } from "../expand/model.js";
import type { CheckContext, Rule } from "./rule.js";
import { filterMatchesNothing } from "./rules/filter-matches-nothing.js";
import { neverRun } from "./rules/never-run.js";

export const WORKFLOW_RULES: readonly Rule[] = [filterMatchesNothing, neverRun];

/** The places in the CI files that are not understood. */
export function workflowGaps({ runs }: CheckContext): Problem[] {
  const remedy =
    "No test is reported as never run while this is so. Write the cargo command out in the step.";
  return runs().obscure.map(({ span, message }) => ({ reason: "unknown-command", message, remedy, span }));
}
