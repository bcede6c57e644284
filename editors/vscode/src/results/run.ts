import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { Runnable } from "../../../../src/lsp/protocol.js";
import { LibtestReader } from "./libtest.js";
import { NextestReader } from "./nextest.js";
import { runProcess } from "./process.js";
import { type ExpectedTest, type Result, Tally } from "./tally.js";

export interface Listener {
  output(text: string): void;
  result(result: Result): void;
}

/** Unless the run is cancelled, each of `tests` gets a result. */
export async function runTests(
  { label, args }: Runnable,
  tests: readonly ExpectedTest[],
  signal: AbortSignal,
  listener: Listener,
): Promise<void> {
  const reader =
    args.cargoArgs[0] === "nextest"
      ? new NextestReader()
      : new LibtestReader(args.cargoArgs.includes("--doc"));
  const tally = new Tally(reader, tests, (result) => listener.result(result));
  const take: Tally["take"] = (text, stream) => {
    listener.output(text);
    tally.take(text, stream);
  };
  listener.output(`${label}: cargo ${args.cargoArgs.join(" ")}\n`);
  const command = {
    program: "cargo",
    args: reader.argumentsFor(args),
    cwd: args.cwd,
    env: environmentOf(args),
  };
  const succeeded = await runProcess(command, signal, take).catch((error: Error) => {
    take(`error: cannot start cargo in ${args.cwd}: ${error.message}\n`, "stderr");
    return false;
  });
  tally.finish(signal.aborted ? "cancelled" : succeeded ? "succeeded" : "failed");
}

/** An editor that was not started from a shell may lack rustup's folder in its PATH. */
export function environmentOf({ environment }: Runnable["args"]): NodeJS.ProcessEnv {
  const env = { ...process.env, ...environment };
  const key = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const rustup = join(env.CARGO_HOME ?? join(homedir(), ".cargo"), "bin");
  return { ...env, [key]: env[key] ? env[key] + delimiter + rustup : rustup };
}
