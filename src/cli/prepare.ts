// What a process does before any command's action.

import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { diskFiles } from "../files/disk.js";
import { loadParser } from "../syntax/tree-sitter.js";
import { isFileArgument, splitLine } from "./file-argument.js";
import { clearProgress, withProgress } from "./progress.js";

/** The others start cargo, which has its own progress, or talk to an editor. */
const SHOWS_PROGRESS = ["list", "expand", "check", "diff"];

export async function prepare(command: Command): Promise<void> {
  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb" && !command.opts().quiet;
  if (isWatched && SHOWS_PROGRESS.includes(command.name())) {
    // An action passes its options on to the library, which takes its files from this one.
    command.setOptionValue("files", withProgress(diskFiles));
    process.on("exit", clearProgress);
  }
  // One file is nearly always done before the optimiser could repay its work.
  if (command.args.some((argument) => isFileArgument(splitLine(argument)?.file ?? argument))) {
    setFlagsFromString("--interrupt-budget=1000000");
  }
  await loadTunedParser(command.name() === "lsp" || command.opts().workspace);
}

/** V8's defaults suit a program that runs for long, and a process cannot exit while V8 optimises for it. */
function loadTunedParser(mayRunLong: boolean): Promise<void> {
  // Most of what is allocated stays, so a small nursery would only copy it more often.
  setFlagsFromString("--semi-space-growth-factor=16");
  // The optimiser is the bottleneck: hundreds of functions are warm, and wait in its queue while it inlines.
  setFlagsFromString("--no-turbo-inlining");
  // Otherwise tree-sitter's runtime is optimised only after more than a few files.
  setFlagsFromString(`--wasm-tiering-budget=${mayRunLong ? 20_000_000 : 300_000_000}`);
  return loadParser(() => {
    // The grammar never is: its lexer is one huge function, which takes longer to optimise than it runs.
    setFlagsFromString("--no-wasm-dynamic-tiering");
    setFlagsFromString("--no-wasm-tier-up");
  });
}
