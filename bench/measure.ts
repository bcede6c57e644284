// Times whole processes. GNU time stands between, since Node.js cannot ask for a child's peak memory.

import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { EverycaseError } from "../src/base/errors.js";
import { scratchFolder } from "./scratch.js";

export interface Command {
  readonly args: readonly string[];
  readonly cwd: string;
  /** The folder of everycase's cache. Without one, each run gets an empty cache. */
  readonly cache?: string;
}

export interface Sample {
  readonly milliseconds: number;
  /** Of the largest process, where one starts others. */
  readonly megabytes: number;
}

export interface Started {
  readonly child: ChildProcess;
  /** Settles when the process has ended, and rejects if it failed. */
  readonly sample: Promise<Sample>;
}

const GNU_TIME = process.platform === "darwin" ? "gtime" : "time";

/** Standard output is dropped unless `stdio` says otherwise. */
export function start(
  { args, cwd, cache = scratchFolder() }: Command,
  stdio: StdioOptions = ["ignore", "ignore", "pipe"],
): Started {
  const report = join(scratchFolder(), "kilobytes");
  const env = { ...process.env, EVERYCASE_CACHE: cache };
  const began = performance.now();
  const child = spawn(GNU_TIME, ["--format=%M", `--output=${report}`, ...args], { cwd, stdio, env });
  const finish = async (): Promise<Sample> => {
    const [[status], errors] = await Promise.all([
      once(child, "exit"),
      child.stderr ? text(child.stderr) : "",
    ]);
    const milliseconds = performance.now() - began;
    if (status !== 0) throw new EverycaseError(`\`${args.join(" ")}\` failed:\n${errors.slice(-2000)}`);
    return { milliseconds, megabytes: Number(readFileSync(report, "utf8")) / 1024 };
  };
  return { child, sample: finish() };
}

export function measure(command: Command): Promise<Sample> {
  return start(command).sample;
}

export interface Side {
  readonly runs: number;
  run(): Promise<Sample>;
}

/** The sides take turns, so that a change in the machine's load hits both. */
export async function interleave(ours: Side, peer: Side): Promise<{ ours: Sample; peer: Sample }> {
  const [own, others]: [Sample[], Sample[]] = [[], []];
  while (own.length < ours.runs || others.length < peer.runs) {
    if (own.length / ours.runs <= others.length / peer.runs) own.push(await ours.run());
    else others.push(await peer.run());
  }
  return { ours: summarise(own), peer: summarise(others) };
}

export function repeated(runs: number, command: Command): Side {
  return { runs, run: () => measure(command) };
}

/** One run that does not count fills the cache. `change` comes before each of the others. */
export async function repeatedWarm(runs: number, command: Command, change = (): void => {}): Promise<Side> {
  const warm = { ...command, cache: scratchFolder() };
  await measure(warm);
  return {
    runs,
    run() {
      change();
      return measure(warm);
    },
  };
}

/** The median time, and the highest peak of memory. */
function summarise(samples: readonly Sample[]): Sample {
  const times = samples.map(({ milliseconds }) => milliseconds);
  const peaks = samples.map(({ megabytes }) => megabytes);
  return { milliseconds: quantile(times, 0.5), megabytes: quantile(peaks, 1) };
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((left, right) => left - right);
  const rank = (sorted.length - 1) * share;
  const [below = 0, above = 0] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below + (above - below) * (rank % 1);
}
