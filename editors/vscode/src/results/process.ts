// Starts a program with no shell, hands on its output, and can end it with all that it has started.

import { type ChildProcess, spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import type { Stream } from "./reader.js";

/** Nextest gives each test a process group of its own, and kills those when it is signalled a second time. */
const SIGNALS = ["SIGTERM", "SIGTERM", "SIGKILL"] as const;
const SIGNAL_PAUSE = 1_000;
/** A daemon that a test leaves behind holds the pipes open for ever, so they are closed this long after the exit. */
const LAST_OUTPUT_PAUSE = 3_000;

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

/** Resolves to whether the program succeeded, and rejects if it cannot be started. */
export function runProcess(
  { program, args, cwd, env }: Command,
  signal: AbortSignal,
  onOutput: (text: string, stream: Stream) => void,
): Promise<boolean> {
  const child = spawn(program, args, {
    cwd,
    env,
    stdio: ["ignore", "pipe", "pipe"],
    detached: process.platform !== "win32",
    windowsHide: true,
  });
  const kill = (): Promise<void> => killTree(child);
  signal.addEventListener("abort", kill);
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => onOutput(text, stream));
    child.on("exit", () => setTimeout(() => child[stream].destroy(), LAST_OUTPUT_PAUSE).unref());
  }
  return new Promise<boolean>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve(status === 0));
  }).finally(() => signal.removeEventListener("abort", kill));
}

async function killTree({ pid }: ChildProcess): Promise<void> {
  if (pid === undefined) return;
  if (process.platform === "win32") {
    spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true }).on("error", () => {});
    return;
  }
  for (const name of SIGNALS) {
    try {
      process.kill(-pid, name);
    } catch {
      return; // The whole group has ended.
    }
    await sleep(SIGNAL_PAUSE);
  }
}
