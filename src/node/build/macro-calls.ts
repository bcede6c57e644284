// Runs a batch of calls of one crate's macros in one compiler. A call that ends the compiler costs only itself.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Answer, Failure, MacroCall, MacroQuestion } from "../../build/questions.js";
import type { CallerUnit } from "./callers.js";
import { type Place, start } from "./cargo.js";
import type { Ending } from "./processes.js";
import { RESULTS_VARIABLE } from "./rust/entry.js";
import { remove } from "./saved-files.js";
import { withVariables } from "./setup.js";
import { statOf } from "./stamps.js";
import { LIBRARY_ALIAS, type Results, readResults, stubRoot, stubsOf } from "./stubs.js";
import { endingFailure } from "./words.js";

export type MacroAnswer = Answer<MacroQuestion>;

export interface Batch {
  readonly place: Place;
  readonly library: string;
  readonly unit: CallerUnit;
  /** A folder of the batch's own, which is removed. */
  readonly folder: string;
}

/** After so many faults in a row, a macro's other calls are given up. */
const MOST_FAULTS = { hang: 3, other: 25 } as const;
/** A macro that has hung once is given this share of the time. */
const SECOND_CHANCE = 1 / 6;

export async function callMacros(batch: Batch, calls: readonly MacroCall[]): Promise<MacroAnswer[]> {
  const answers = new Map<MacroCall, MacroAnswer>();
  const faultsInARow = new Map<string, number>();
  const queue = [calls];
  let { patience } = batch.place.setup;
  for (let part = queue.shift(); part; part = queue.shift()) {
    const open = part.filter((call) => !answers.has(call));
    if (open.length === 0) continue;
    const { ending, results } = await compileStubs(batch, open, patience);
    for (const [index, answer] of results.answers) {
      answers.set(open[index] as MacroCall, answer);
      faultsInARow.delete((open[index] as MacroCall).name);
    }
    const culprit = results.unfinished === undefined ? undefined : open[results.unfinished];
    if (culprit) {
      const failure = endingFailure(ending);
      const faults = (faultsInARow.get(culprit.name) ?? 0) + 1;
      answers.set(culprit, failure);
      faultsInARow.set(culprit.name, faults);
      if (ending.fault === "hang") patience = batch.place.setup.patience * SECOND_CHANCE;
      if (faults >= MOST_FAULTS[ending.fault === "hang" ? "hang" : "other"])
        for (const call of calls)
          if (call.name === culprit.name && !answers.has(call)) answers.set(call, givenUp(failure, faults));
    }
    if (culprit || results.answers.size > 0) {
      queue.unshift(open);
    } else if (open.length > 1 && (await compileStubs(batch, [], patience)).ending.isSuccess) {
      // The compiler cannot read one of the inputs, and has not come to any call.
      const half = open.length >> 1;
      queue.unshift(open.slice(0, half), open.slice(half));
    } else {
      for (const call of open)
        answers.set(call, endingFailure(ending, "cannot be run, because the compiler "));
    }
  }
  return calls.map((call) => answers.get(call) as MacroAnswer);
}

function givenUp({ failure }: Failure, faults: number): Failure {
  return { failure: `was not run here, after ${faults} calls in a row had failed. The last one ${failure}` };
}

async function compileStubs(
  { place, library, unit, folder }: Batch,
  calls: readonly MacroCall[],
  patience: number,
): Promise<{ ending: Ending; results: Results }> {
  const { wrapper, options } = place.setup;
  const [root, results, flags] = [join(folder, "root.rs"), join(folder, "results"), join(folder, "flags")];
  const stubs = stubsOf(calls, unit.cwd);
  mkdirSync(folder, { recursive: true });
  try {
    for (const { name, text } of stubs) writeFileSync(join(folder, name), text);
    writeFileSync(root, stubRoot(stubs));
    writeFileSync(results, "");
    writeFileSync(
      flags,
      stubs.map(({ name, shownAs }) => `--remap-path-prefix=${join(folder, name)}=${shownAs}\n`).join(""),
    );
    const command = [
      ...(wrapper ? [wrapper] : []),
      ...unit.compiler,
      ...unit.flags,
      ...(unit.flags.includes("--test") ? [] : ["--crate-type=lib"]),
      ...[root, `--edition=${calls[0]?.edition ?? 2021}`, "--cap-lints=allow", "--color=never"],
      ...[
        "--emit=metadata",
        "-o",
        join(folder, "unused"),
        "--extern",
        `${LIBRARY_ALIAS}=${library}`,
        `@${flags}`,
      ],
    ];
    const ending = await start(place, command, {
      cwd: unit.cwd,
      env: withVariables(options.env, { ...unit.env, [RESULTS_VARIABLE]: results }),
      patience,
      progress: () => statOf(results)?.size ?? 0,
    });
    return { ending, results: readResults(readFileSync(results)) };
  } finally {
    remove(folder);
  }
}
