// Fuzzes the library with damaged input: `npm run fuzz -- [--input rust|reports|ci|cache] [--seed N] [--runs N] [--show]`.
// The trials run in a child process, so that one which hangs or uses up the memory is a finding like any other.

import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { cacheTrial, ciTrial, reportTrial, type Trial } from "./readers.js";
import { Fuzzer, faultOf } from "./trial.js";

const PATIENCE_MS = 60_000;
const HEAP_MB = 1024;

/** The child sends a seed before it tries it, and again if it finds a fault. */
interface Progress {
  readonly seed: number;
  readonly fault?: string;
}

const TRIALS: Readonly<Record<string, () => Trial>> = {
  rust() {
    const fuzzer = new Fuzzer();
    return (seed) => faultOf(fuzzer.input(seed));
  },
  reports: reportTrial,
  ci: ciTrial,
  cache: cacheTrial,
};

const { values } = parseArgs({
  options: {
    input: { type: "string", default: "rust" },
    seed: { type: "string", default: "1" },
    runs: { type: "string", default: "20000" },
    show: { type: "boolean" },
  },
});
const makeTrial = TRIALS[values.input];
if (!makeTrial) throw new Error(`--input takes ${Object.keys(TRIALS).join(", ")}`);
const first = Number(values.seed);
const end = first + Number(values.runs);

if (values.show) process.stdout.write(new Fuzzer().input(first).source);
else if (process.send) await runTrials(makeTrial());
else await supervise();

async function runTrials(trial: Trial): Promise<void> {
  const send = (progress: Progress): Promise<unknown> =>
    new Promise((sent) => process.send?.(progress, sent));
  for (let seed = first; seed < end; seed++) {
    await send({ seed });
    const fault = await trial(seed);
    if (fault) await send({ seed, fault });
  }
}

async function supervise(): Promise<void> {
  let faults = 0;
  const report = (seed: number, fault: string): void => {
    faults++;
    console.log(`seed ${seed}: ${fault}`);
  };
  for (let seed = first; seed < end; seed++) {
    const child = fork(
      fileURLToPath(import.meta.url),
      ["--input", values.input, "--seed", `${seed}`, "--runs", `${end - seed}`],
      {
        execArgv: [...process.execArgv, `--max-old-space-size=${HEAP_MB}`],
      },
    );
    const watchdog = setTimeout(() => child.kill("SIGKILL"), PATIENCE_MS);
    child.on("message", (progress: Progress) => {
      seed = progress.seed;
      watchdog.refresh();
      if (progress.fault) report(seed, progress.fault);
    });
    const [status] = await once(child, "close");
    clearTimeout(watchdog);
    if (status !== 0) report(seed, "the process hung or died");
  }
  console.log(`${end - first} trials, ${faults} faults; \`--seed N --show\` prints the Rust of one`);
  process.exitCode = faults > 0 ? 1 : 0;
}
