import { CommanderError } from "commander";
import { EverycaseError, messageOf } from "../api/basics.js";
import type { Invocation } from "./invocation.js";
import { readPasted } from "./pasted.js";
import { createProgram } from "./program.js";
import { Status } from "./status.js";
import { Terminal } from "./terminal.js";

/** These do all their work in this process, and have nothing left to wait for once their output is written. */
const ENDS_AT_ONCE = ["list", "expand", "check", "diff"];

/** For a bin: it may end the process. */
export async function main(args: readonly string[]): Promise<void> {
  await runCommandLine(args);
  if (ENDS_AT_ONCE.includes(args[0] ?? "")) (await import("../node/tuning.js")).exitSoon();
}

export async function runCommandLine(args: readonly string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) keepInOrder(stream.on("error", endOnClosedPipe));
  const separator = args.includes("--") ? args.indexOf("--") : args.length;
  const { args: own, toolchain } = readPasted(args.slice(0, separator));
  // Rustup does the same, so the programs that we start follow it too.
  if (toolchain !== undefined) process.env.RUSTUP_TOOLCHAIN = toolchain;
  const invocation: Invocation = {
    trailing: args.slice(separator + 1),
    open: async (command) => (await import("./process-project.js")).openForProcess(command),
  };
  try {
    await createProgram(invocation, own[0]).parseAsync(own, { from: "user" });
  } catch (error) {
    process.exitCode = report(error);
  }
}

function report(error: unknown): number {
  // Commander has already printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? Status.Done : Status.Failed;
  const cause = messageOf(error);
  const isOurs = error instanceof EverycaseError;
  new Terminal().message(
    "error",
    isOurs ? cause : `everycase failed, which is a bug; please report it: ${cause}`,
  );
  return Status.Failed;
}

/** Node.js queues what a full pipe will not take, so under `2>&1` a header could land inside a line. */
function keepInOrder(stream: NodeJS.WriteStream): void {
  const { _handle: handle } = stream as { _handle?: { setBlocking?(isBlocking: boolean): void } };
  handle?.setBlocking?.(true);
}

function endOnClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`error: cannot write the output: ${error.message}\n`, () =>
    process.exit(Status.Failed),
  );
}
