// Starts programs that may run the project's code. None outlives us, nor its own end, and none can fill our memory.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export type Variables = Readonly<Record<string, string | undefined>>;

export interface Launch {
  /** The program and its arguments. */
  readonly command: readonly string[];
  readonly cwd: string;
  readonly env: Variables;
  readonly input?: string;
  readonly signal: AbortSignal | undefined;
  /** The milliseconds after which it is stopped, counted from its last progress. */
  readonly patience: number;
  /** A number that changes when the program gets on. */
  readonly progress?: () => number;
  /** Takes the standard output, which is then not kept. */
  readonly onLine?: (line: string) => void;
}

export interface Ending {
  readonly isSuccess: boolean;
  /** How it ended, in words that follow its name. */
  readonly how: string;
  /** Set if it did not end by itself. */
  readonly fault?: "not-started" | "hang" | "flood";
  readonly stdout: string;
  readonly stderr: string;
}

const OUTPUT_LIMIT_MIB = 64;
const POLL_MILLISECONDS = 200;
const IS_WINDOWS = process.platform === "win32";

/** Rejects only when it is aborted. */
export async function run(launch: Launch): Promise<Ending> {
  const { command, cwd, env, signal, patience, progress, onLine } = launch;
  signal?.throwIfAborted();
  const child = spawn(command[0] as string, command.slice(1), {
    cwd,
    env,
    detached: !IS_WINDOWS,
    windowsHide: true,
  });
  try {
    await once(child, "spawn");
  } catch (error) {
    const how = `cannot be started: ${(error as Error).message}`;
    return { isSuccess: false, how, fault: "not-started", stdout: "", stderr: "" };
  }
  const stop = guard(child);
  let stopped: Pick<Ending, "fault" | "how"> | undefined;
  const stopFor = (fault: Ending["fault"], what: string): void => {
    stopped ??= { fault, how: `${what}, and was stopped` };
    stop();
  };
  const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
  let size = 0;
  const keepIn = (chunks: Buffer[]) => (chunk: Buffer) => {
    size += chunk.length;
    if (size <= OUTPUT_LIMIT_MIB << 20) chunks.push(chunk);
    else stopFor("flood", `printed more than ${OUTPUT_LIMIT_MIB} MiB`);
  };
  if (onLine) createInterface({ input: child.stdout }).on("line", onLine);
  else child.stdout.on("data", keepIn(stdout));
  child.stderr.on("data", keepIn(stderr));
  child.stdin.on("error", () => {}).end(launch.input);

  // Polls are counted, not the clock, which also runs while the machine sleeps.
  let [lastProgress, waited] = [progress?.(), 0];
  const timer = setInterval(() => {
    const now = progress?.();
    waited = now === lastProgress ? waited + POLL_MILLISECONDS : 0;
    lastProgress = now;
    if (waited >= patience) stopFor("hang", `did not finish in ${patience / 1000} seconds`);
    // Something that has left the process group may still hold the pipes.
    if (stopped || signal?.aborted) for (const pipe of [child.stdout, child.stderr]) pipe.destroy();
  }, POLL_MILLISECONDS);
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  child.once("exit", stop);
  const [status, killer] = await once(child, "close");
  clearInterval(timer);
  signal?.removeEventListener("abort", stop);
  signal?.throwIfAborted();
  return {
    isSuccess: status === 0 && !stopped,
    how: killer ? `was ended by ${killer}` : `exited with status ${status}`,
    ...stopped,
    stdout: Buffer.concat(stdout).toString(),
    stderr: Buffer.concat(stderr).toString(),
  };
}

/** Returns a function that ends the child and all that it has started. That also happens if we are killed. */
function guard(child: ChildProcess): () => void {
  // On Windows, Node.js and cargo each put their children in a job that ends with its owner.
  if (IS_WINDOWS) return () => void child.kill();
  const group = child.pid as number;
  // The pipe to this shell closes however we end.
  const watchdog = spawn("/bin/sh", ["-c", 'read _; kill -9 "-$0"', String(group)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  }).on("error", () => {});
  let isStopped = false;
  return () => {
    if (isStopped) return;
    isStopped = true;
    watchdog.kill("SIGKILL");
    try {
      process.kill(-group, "SIGKILL");
    } catch {
      // Nothing of the group is left.
    }
  };
}
