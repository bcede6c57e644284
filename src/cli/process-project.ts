// Opens the project of a command that has the process to itself, and so may tune V8, start a thread and show progress.

import type { Command } from "commander";
import { type Host, type OpenProject, openOnce } from "../api/open.js";
import { nodeHost } from "../node/host.js";
import { LookAheadThread } from "../node/look-ahead.js";
import { tuned, tuneForShortRun } from "../node/tuning.js";
import { isFileArgument, splitLine } from "./file-argument.js";
import { clearProgress, showProgress, withProgress } from "./progress.js";
import { inertLine, Terminal } from "./terminal.js";

/** These start cargo, which shows its own progress. */
const STARTS_CARGO = ["run", "verify"];
const READS_MANY_FILES = ["list", "check", "diff"];

export function openForProcess(command: Command): OpenProject {
  const isQuiet = command.opts().quiet === true;
  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb" && !isQuiet;
  const host: Host = {
    ...tuned(nodeHost({ cache: true })),
    onBuildProgress: isQuiet ? undefined : buildReporter(isWatched),
  };
  const project = openOnce(
    STARTS_CARGO.includes(command.name()) ? host : forEngineAlone(host, command, isWatched),
  );
  process.on("exit", () => {
    clearProgress();
    project.close();
  });
  return project;
}

function forEngineAlone(host: Host, command: Command, isWatched: boolean): Host {
  tuneForShortRun(command.args.some((argument) => isFileArgument(splitLine(argument)?.file ?? argument)));
  const lookAhead = READS_MANY_FILES.includes(command.name()) ? new LookAheadThread() : undefined;
  const files = lookAhead?.files ?? host.files;
  return { ...host, lookAhead, files: isWatched ? withProgress(files) : files };
}

function buildReporter(isWatched: boolean): Host["onBuildProgress"] {
  return ({ kind, message }) => {
    if (kind === "plan") new Terminal().message("note", message);
    else if (isWatched) showProgress("Building", inertLine(message));
  };
}
