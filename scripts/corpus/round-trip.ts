// Proves an expansion: put in place of the source, it must give rustc the same tokens and the tests the same results.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { disagreements } from "./agreement.js";
import type { Run } from "./cases.js";
import { lineDifference, tokenDifference } from "./difference.js";
import { expandStage, listStage, type StageExpansion } from "./emulation.js";
import { valuesOf } from "./headers.js";
import { comparableTokens } from "./masks.js";
import { type Observation, observe } from "./observe.js";
import { linesOf, type Outcome } from "./recording.js";
import { type Stage, withStage } from "./stage.js";

export interface Verdict {
  readonly outcome: Outcome;
  readonly problems: readonly string[];
  /** The hash of the expansion, if it was tried and passed. */
  readonly proved?: string;
}

/** Compares everycase with the real toolchain on one run: first the listing, then the expansion. */
export function verifyRun(run: Run): Promise<Verdict> {
  return withStage(run, async (stage) => {
    const original = await observe(stage, promisesTokens(run) ? "behaviour" : "listing");
    const { outcome } = original;
    const listed = await disagreements(stage, outcome);
    if (listed.length > 0 || !original.behaviour) return { outcome, problems: listed };
    const expansion = await expandStage(stage, await listStage(stage));
    const problems = await roundTripProblems(stage, original, expansion);
    return { outcome, problems, proved: problems.length === 0 ? expansion.hash : undefined };
  });
}

export function promisesTokens({ headers }: Run): boolean {
  return valuesOf(headers, "names-only").length === 0 && valuesOf(headers, "gap").length === 0;
}

async function roundTripProblems(
  stage: Stage,
  original: Observation,
  expansion: StageExpansion,
): Promise<string[]> {
  for (const [file, code] of expansion.files) writeFileSync(join(stage.root, file), code);
  const { outcome, behaviour } = await observe(stage, "behaviour");
  if (!behaviour || !original.behaviour) {
    return [
      "the expansion does not compile:",
      ...linesOf(outcome)
        .slice(0, 3)
        .map((line) => `  ${line}`),
    ];
  }
  return [
    ...tokenDifference(comparableTokens(original.behaviour.expanded), comparableTokens(behaviour.expanded)),
    ...lineDifference("the tests' results differ", original.behaviour.results, behaviour.results),
    ...(await leftoverProblems(stage, expansion)),
  ];
}

/** Source that is handed back unexpanded would pass every comparison. */
async function leftoverProblems(stage: Stage, { notes }: StageExpansion): Promise<string[]> {
  if (notes.length > 0) return [];
  const { targets } = await listStage(stage);
  const test = targets
    .flatMap(({ kind, tests }) => (kind === "doc" ? [] : tests))
    .find(({ origin }) => origin.length > 0);
  return test ? [`the expansion still leaves \`${test.name}\` to ${test.origin.join(", ")}`] : [];
}
