// `npm run corpus:verify -- [FILTER… | PATH]`: holds the recordings and everycase to the real toolchain.

import { parseArgs } from "node:util";
import { type Case, CORPUS, findCases } from "./cases.js";
import { lineDifference } from "./difference.js";
import { linesOf, type RecordedRun, readRecording, writeRecording } from "./recording.js";
import { verifyRun } from "./round-trip.js";
import { checkEach, indent, runScript } from "./script.js";

await runScript(async () => {
  const cases = findCases(parseArgs({ allowPositionals: true }).positionals);
  const failed = await checkEach(cases, verify);
  console.log(`${cases.length - failed} of ${cases.length} cases pass`);
});

async function verify(testCase: Case): Promise<string[]> {
  const isInCorpus = testCase.path.startsWith(CORPUS);
  const recording: Record<string, RecordedRun> = { ...readRecording(testCase) };
  const report: string[] = [];
  let isChanged = false;
  for (const run of testCase.runs) {
    const { outcome, problems, proved } = await verifyRun(run);
    const recorded = recording[run.label];
    const stale = isInCorpus ? staleness(recorded, linesOf(outcome)) : [];
    if (stale.length + problems.length > 0) {
      report.push(`[${run.label}]`, indent([...stale, ...problems].join("\n")));
    } else if (isInCorpus && recorded && recorded.expansion !== proved) {
      recording[run.label] = { ...recorded, expansion: proved };
      isChanged = true;
    }
  }
  if (isChanged) writeRecording(testCase, recording);
  return report;
}

function staleness(recorded: RecordedRun | undefined, real: readonly string[]): string[] {
  if (!recorded) return ["there is no recording: run `npm run corpus:record`"];
  return lineDifference("the toolchain no longer says what is recorded", linesOf(recorded), real);
}
