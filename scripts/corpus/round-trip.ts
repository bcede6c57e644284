// Proves an expansion: put in place of the source, it must give rustc the same tokens and the tests the same results.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { disagreements } from "./agreement.js";
import type { Run } from "./cases.js";
import { lineDifference, tokenDifference } from "./difference.js";
import { expandStage, listStage } from "./emulation.js";
import { valuesOf } from "./headers.js";
import { leftoverProblems } from "./leftovers.js";
import { comparableTokens, withOriginalNames } from "./masks.js";
import { type Behaviour, type Observation, observe } from "./observe.js";
import { linesOf, type Outcome } from "./recording.js";
import { indent } from "./script.js";
import { withStage } from "./stage.js";

export interface Verdict {
  readonly outcome: Outcome;
  readonly problems: readonly string[];
  /** The hash of the expansion, if it was tried and passed. */
  readonly proved?: string;
}

const RESULTS_DIFFER = "the tests' results differ";

/** Compares everycase with the real toolchain on one run: first the listing, then the expansion. */
export async function verifyRun(run: Run): Promise<Verdict> {
  const verdict = await attempt(run, false);
  // On a busy machine a test can miss its time limit, and that result would be kept.
  return verdict.problems[0]?.startsWith(RESULTS_DIFFER) ? attempt(run, true) : verdict;
}

function attempt(run: Run, afresh: boolean): Promise<Verdict> {
  return withStage(run, async (stage) => {
    const original = await observe(stage, promisesTokens(run) ? "behaviour" : "listing", afresh);
    const { outcome } = original;
    const listed = await disagreements(stage, outcome);
    if (listed.length > 0 || !original.behaviour) return { outcome, problems: listed };
    const expansion = await expandStage(stage, await listStage(stage));
    for (const [file, code] of expansion.files) writeFileSync(join(stage.root, file), code);
    const copy = await observe(stage, "behaviour", afresh);
    const problems = [...copyProblems(original.behaviour, copy), ...(await leftoverProblems(stage))];
    return { outcome, problems, proved: problems.length === 0 ? expansion.hash : undefined };
  });
}

export function promisesTokens({ headers }: Run): boolean {
  return valuesOf(headers, "names-only").length === 0 && valuesOf(headers, "gap").length === 0;
}

function copyProblems(original: Behaviour, { outcome, behaviour }: Observation): string[] {
  if (!behaviour) return ["the expansion does not compile:", ...linesOf(outcome).slice(0, 3).map(indent)];
  const expected = comparableTokens(original.expanded);
  return [
    ...tokenDifference(expected, withOriginalNames(comparableTokens(behaviour.expanded), expected)),
    ...lineDifference(RESULTS_DIFFER, original.results, behaviour.results),
  ];
}
