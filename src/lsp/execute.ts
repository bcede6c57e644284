// Runs tests for a client that has no terminal of its own to run them in.

import { spawn } from "node:child_process";
import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { EverycaseError, messageOf } from "../api/basics.js";
import { commandArguments } from "../api/run.js";
import type { Runnable } from "./protocol.js";
import { isStringList, isStringTable } from "./settings.js";

/** Characters kept of a run's output, from its end. */
const MOST_OUTPUT = 200_000;
const MOST_LINES_SHOWN = 8;

/** The arguments come back from the client, so nothing but a test run is taken from them. */
export function readRunnables(values: readonly unknown[] | undefined): readonly Runnable[] {
  const isRunnable = (value: unknown): value is Runnable => {
    const { label, args } = (value ?? {}) as Partial<Runnable>;
    const isShaped =
      typeof label === "string" &&
      typeof args?.cwd === "string" &&
      isStringList(args.cargoArgs) &&
      isStringList(args.executableArgs) &&
      isStringTable(args.environment ?? {});
    return (
      isShaped && (args.cargoArgs[0] === "test" || args.cargoArgs.slice(0, 2).join(" ") === "nextest run")
    );
  };
  if (values?.length && values.every(isRunnable)) return values;
  throw new EverycaseError("the command takes the runnables of a lens, and nothing else");
}

/** Shows progress, and then the verdict. The whole output goes to the client's log. */
export async function execute(connection: Connection, runnables: readonly Runnable[]): Promise<void> {
  const progress = await connection.window.createWorkDoneProgress();
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  progress.token.onCancellationRequested(abort);
  process.on("exit", abort);
  progress.begin("everycase", undefined, runnables[0]?.label, true);
  for (const runnable of runnables) {
    const { passed, output } = await run(runnable, stop.signal);
    if (stop.signal.aborted) break;
    connection.console.log(output);
    const message = passed ? `${runnable.label}: passed` : `${runnable.label}: failed\n${gistOf(output)}`;
    await showMessage(connection, passed ? MessageType.Info : MessageType.Error, message);
  }
  process.off("exit", abort);
  progress.done();
}

/** As a notification: the library's own helpers send a request, for which some editors open a dialogue. */
export function showMessage(connection: Connection, type: MessageType, message: string): Promise<void> {
  return connection.sendNotification(ShowMessageNotification.type, { type, message });
}

function run({ args }: Runnable, signal: AbortSignal): Promise<{ passed: boolean; output: string }> {
  return new Promise((resolve) => {
    const env = { ...process.env, ...args.environment, CARGO_TERM_COLOR: "never" };
    const child = spawn("cargo", commandArguments(args), {
      cwd: args.cwd,
      env,
      signal,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output = (output + text).slice(-MOST_OUTPUT);
      });
    }
    child.on("error", (error) =>
      resolve({ passed: false, output: `cannot start cargo: ${messageOf(error)}` }),
    );
    child.on("close", (status) => resolve({ passed: status === 0, output }));
  });
}

/** The first panic or compile error, or else the end. */
function gistOf(output: string): string {
  const lines = output.trimEnd().split(/\r?\n/);
  const start = lines.findIndex((line) => /^\s*thread '.*panicked|^error\b/.test(line));
  const shown = start < 0 ? lines.slice(-MOST_LINES_SHOWN) : lines.slice(start, start + MOST_LINES_SHOWN);
  const end = shown.findIndex((line) => /^\s*(?:note: run with|stack backtrace)/.test(line));
  return shown
    .slice(0, end < 0 ? undefined : end)
    .join("\n")
    .trim();
}
