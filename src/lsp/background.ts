// Work on whole crates can take seconds, so a second process does it, and no hover ever waits for it.
// That process is this very program again, with a workspace of its own that each job brings up to date.

import { type ChildProcess, fork } from "node:child_process";
import { constants, setPriority } from "node:os";
import { messageOf } from "../api/basics.js";
import type { EditorProject } from "../api/editor.js";
import { doJob, type Job, type JobName, type Result } from "./jobs.js";

const ROLE_VARIABLE = "EVERYCASE_LSP_BACKGROUND";

export type Background = <Name extends JobName>(job: Job<Name>) => Promise<Result<Name>>;

interface Reply {
  readonly result?: unknown;
  readonly error?: string;
}

export function isBackgroundProcess(): boolean {
  return process.env[ROLE_VARIABLE] !== undefined && process.send !== undefined;
}

/** The process ends when its channel to the server closes. */
export function serveJobs(project: EditorProject): void {
  let queue = Promise.resolve();
  process.on("message", (job: Job) => {
    queue = queue.then(async () => {
      const reply: Reply = await doJob(project, job).then(
        (result) => ({ result }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      process.send?.(reply, undefined, undefined, () => {});
    });
  });
}

/** Starts the process for the first job, and again if it has died. Replies come in the order of the jobs. */
export function backgroundProcess(): Background {
  let running: { child: ChildProcess; waiting: ((reply: Reply) => void)[] } | undefined;
  process.on("exit", () => running?.child.kill());
  const start = (): NonNullable<typeof running> => {
    const own = { child: forkSelf(), waiting: [] as ((reply: Reply) => void)[] };
    const end = (cause: unknown): void => {
      if (running === own) running = undefined;
      for (const settle of own.waiting.splice(0)) settle({ error: `the background process ended: ${cause}` });
    };
    own.child.on("message", (reply: Reply) => own.waiting.shift()?.(reply));
    own.child.on("error", end).on("exit", (code, signal) => end(signal ?? `status ${code}`));
    return own;
  };
  return <Name extends JobName>(job: Job<Name>) =>
    new Promise<Result<Name>>((resolve, reject) => {
      running ??= start();
      running.waiting.push(({ result, error }) =>
        error ? reject(new Error(error)) : resolve(result as Result<Name>),
      );
      running.child.send(job);
    });
}

function forkSelf(): ChildProcess {
  const [, script = "", ...args] = process.argv;
  const child = fork(script, args, {
    env: { ...process.env, [ROLE_VARIABLE]: "1" },
    execArgv: process.execArgv.filter((flag) => !flag.startsWith("--inspect")),
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  try {
    if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is refused if the server's own priority is lower still.
  }
  return child;
}
