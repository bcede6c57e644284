import { type Command, CommanderError } from "commander";
import { EverycaseError, messageOf } from "../base/errors.js";
import { createProgram } from "./program.js";
import { Status } from "./status.js";
import { Terminal } from "./terminal.js";

/** For a bin: it may end the process. */
export function main(args: readonly string[]): Promise<void> {
  return runCommandLine(args, async (command) => (await import("./prepare.js")).finish(command));
}

export async function runCommandLine(
  args: readonly string[],
  afterAction?: (command: Command) => Promise<void>,
): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) keepInOrder(stream.on("error", endOnClosedPipe));
  const separator = args.includes("--") ? args.indexOf("--") : args.length;
  try {
    await createProgram(args.slice(separator + 1), args[0])
      .hook("preAction", async (_, command) => (await import("./prepare.js")).prepare(command))
      .hook("postAction", (_, command) => afterAction?.(command))
      .parseAsync(args.slice(0, separator), { from: "user" });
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
