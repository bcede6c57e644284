// What a process does before and after any command's action.

import type { Command } from "commander";
import { isFileArgument, splitLine } from "./file-argument.js";
import { foreseenFiles } from "./look-ahead.js";
import { clearProgress, withProgress } from "./progress.js";
import { exitSoon, tune, tuneForShortRun } from "./tuning.js";

/** The others start cargo, which has its own progress, or talk to an editor. */
const RUNS_ENGINE_ALONE = ["list", "expand", "check", "diff"];

export function prepare(command: Command): void {
  tune();
  if (!RUNS_ENGINE_ALONE.includes(command.name())) return;
  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb" && !command.opts().quiet;
  // An action passes its options on to the library, which takes its files from this one.
  command.setOptionValue("files", isWatched ? withProgress(foreseenFiles) : foreseenFiles);
  process.on("exit", clearProgress);

  tuneForShortRun(command.args.some((argument) => isFileArgument(splitLine(argument)?.file ?? argument)));
}

export function finish(command: Command): void {
  if (RUNS_ENGINE_ALONE.includes(command.name())) exitSoon();
}
