// Holds everycase to every recording of test-corpus/, with no Rust toolchain.

import { describe, expect, test } from "vitest";
import { disagreements } from "../scripts/corpus/agreement.js";
import { findCases, type Run } from "../scripts/corpus/cases.js";
import { expandStage, listStage } from "../scripts/corpus/emulation.js";
import { type RecordedRun, readRecording } from "../scripts/corpus/recording.js";
import { promisesTokens } from "../scripts/corpus/round-trip.js";
import { withStage } from "../scripts/corpus/stage.js";

describe("corpus", () => {
  for (const testCase of findCases()) {
    test(testCase.name, async () => {
      const recording = readRecording(testCase);
      const labels = testCase.runs.map((run) => run.label);
      expect(Object.keys(recording).sort(), "run `npm run corpus:record`").toEqual(labels.sort());
      for (const run of testCase.runs) await checkRun(run, recording[run.label] as RecordedRun);
    });
  }
});

function checkRun(run: Run, recorded: RecordedRun): Promise<void> {
  return withStage(run, async (stage) => {
    expect((await disagreements(stage, recorded)).join("\n"), run.label).toBe("");
    if ("errors" in recorded || !promisesTokens(run)) return;
    const { hash } = await expandStage(stage, await listStage(stage));
    expect(hash, `${run.label}: this expansion is not proved; run \`npm run corpus:verify\``).toBe(
      recorded.expansion,
    );
  });
}
