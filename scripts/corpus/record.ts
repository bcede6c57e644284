// `npm run corpus:record -- [FILTER…]`: writes down what the real toolchain says about each case.

import { parseArgs } from "node:util";
import { type Case, findCases } from "./cases.js";
import { updateLockfile } from "./lockfile.js";
import { observe } from "./observe.js";
import {
  linesOf,
  namesIn,
  type Outcome,
  type RecordedRun,
  readRecording,
  writeRecording,
} from "./recording.js";
import { checkEach, runScript } from "./script.js";
import { emptyRun, withStage } from "./stage.js";

await runScript(async () => {
  const cases = findCases(parseArgs({ allowPositionals: true }).positionals);
  const sets = new Set(cases.flatMap(({ runs }) => runs.flatMap((run) => run.set ?? [])));
  for (const set of sets) await updateLockfile(set, emptyRun(set));
  const failed = await checkEach(cases, record);
  console.log(`recorded ${cases.length - failed} of ${cases.length} cases`);
});

async function record(testCase: Case): Promise<string[]> {
  const [first] = testCase.runs;
  if (first?.shape === "workspace") await updateLockfile(testCase.path, first);
  const before = readRecording(testCase);
  const recording: Record<string, RecordedRun> = {};
  for (const run of testCase.runs) {
    const { outcome } = await withStage(run, (stage) => observe(stage, "listing"));
    recording[run.label] =
      "errors" in outcome ? outcome : { ...outcome, expansion: before[run.label]?.expansion };
    console.log(`${testCase.name} [${run.label}]: ${summaryOf(outcome)}`);
  }
  writeRecording(testCase, recording);
  return [];
}

function summaryOf(outcome: Outcome): string {
  if ("errors" in outcome) return linesOf(outcome).slice(0, 3).join("\n    ");
  return `${namesIn(outcome.listing).length} listed, ${outcome.ignored.length} ignored`;
}
