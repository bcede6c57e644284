// Opens the project of a command that has the process to itself, and so may tune V8, start a thread and show progress.

import type { Command } from "commander";
import { type OpenProject, openOnce } from "../api/open.js";
import { nodeHost } from "../node/host.js";
import { LookAheadThread } from "../node/look-ahead.js";
import { tuned, tuneForShortRun } from "../node/tuning.js";
import { isFileArgument, splitLine } from "./file-argument.js";
import { clearProgress, withProgress } from "./progress.js";

/** These start cargo, which shows its own progress. */
const STARTS_CARGO = ["run", "verify"];

export function openForProcess(command: Command): OpenProject {
  const host = tuned(nodeHost());
  if (STARTS_CARGO.includes(command.name())) return openOnce(host);
  tuneForShortRun(command.args.some((argument) => isFileArgument(splitLine(argument)?.file ?? argument)));
  const lookAhead = command.name() === "list" ? new LookAheadThread() : undefined;
  const files = lookAhead?.files ?? host.files;
  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb" && !command.opts().quiet;
  process.on("exit", clearProgress);
  return openOnce({ ...host, lookAhead, files: isWatched ? withProgress(files) : files });
}
