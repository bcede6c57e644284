import { spawnSync } from "node:child_process";
import { EverycaseError } from "../../api/basics.js";
import type { OpenProject } from "../../api/open.js";
import { commandArguments, testsAt } from "../../api/run.js";
import type { CargoOptions, TestCommand, TestsAtOptions } from "../../api/types.js";
import { splitLine } from "../file-argument.js";
import { reportGaps } from "../gaps.js";
import { spellCommand } from "../shell.js";
import { Status } from "../status.js";
import { inertLine, Terminal } from "../terminal.js";

/** Flags that choose no test, and are only handed on. */
const SWITCHES = {
  locked: "--locked",
  offline: "--offline",
  frozen: "--frozen",
  noFailFast: "--no-fail-fast",
  ignoreRustVersion: "--ignore-rust-version",
} as const;

type Runner = NonNullable<TestsAtOptions["runner"]>;

export interface RunFlags extends CargoOptions, Partial<Record<keyof typeof SWITCHES, boolean>> {
  readonly runner: Runner;
  readonly dryRun?: boolean;
  readonly jobs?: string;
  readonly targetDir?: string;
}

/** The status with which each runner says that a test failed. Cargo's also stands for every other error. */
const TEST_FAILED: Readonly<Record<Runner, number>> = { cargo: 101, nextest: 100 };

export async function runLine(
  project: OpenProject,
  argument: string,
  flags: RunFlags,
  trailing: readonly string[],
): Promise<number> {
  const place = splitLine(argument);
  if (!place || place.file === "-")
    throw new EverycaseError(`\`${argument}\` is no FILE:LINE, such as src/lib.rs:40`);
  if (flags.doc)
    throw new EverycaseError("rustdoc cannot be asked for exactly one doctest, so `run` takes no --doc");
  const found = await testsAt(project, { ...flags, ...place, testArgs: trailing });
  const terminal = new Terminal();
  reportGaps(
    terminal,
    found.targets.flatMap(({ gaps }) => gaps),
  );
  const commands = found.commands.map((command) => ({
    ...command,
    cargoArgs: [...command.cargoArgs, ...handedOn(flags)],
  }));
  if (commands.length === 0)
    throw new EverycaseError(`${place.file}:${place.line}: there is no test on this line`);
  let status: number = Status.Done;
  for (const command of commands) {
    if (flags.dryRun)
      terminal.out.write(`${inertLine(spellCommand(["cargo", ...commandArguments(command)]))}\n`);
    else status = Math.max(status, run(command, flags.runner));
    if (status === Status.Failed) break;
  }
  return status;
}

function handedOn(flags: RunFlags): string[] {
  const { runner, jobs, targetDir } = flags;
  return [
    ...Object.entries(SWITCHES).flatMap(([key, flag]) => (flags[key as keyof typeof SWITCHES] ? flag : [])),
    ...(jobs === undefined ? [] : [`${runner === "cargo" ? "--jobs" : "--build-jobs"}=${jobs}`]),
    ...(targetDir === undefined ? [] : [`--target-dir=${targetDir}`]),
  ];
}

function run(command: TestCommand, runner: Runner): number {
  const { status, signal, error } = spawnSync("cargo", commandArguments(command), { stdio: "inherit" });
  if (error)
    throw new EverycaseError(`cannot start cargo, which \`run\` needs on the PATH: ${error.message}`);
  if (signal) throw new EverycaseError(`cargo was ended by ${signal}`);
  if (status === 0) return Status.Done;
  const hasRun = status === TEST_FAILED[runner] && (runner === "nextest" || builds(command));
  return hasRun ? Status.Finding : Status.Failed;
}

function builds({ cargoArgs }: TestCommand): boolean {
  return spawnSync("cargo", [...cargoArgs, "--no-run"], { stdio: "ignore" }).status === 0;
}
