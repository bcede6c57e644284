import { spawnSync } from "node:child_process";
import { openAnalysis } from "../../api/open.js";
import { Places } from "../../api/places.js";
import { EverycaseError } from "../../base/errors.js";
import { relative } from "../../base/paths.js";
import { findManifest } from "../../cargo/index.js";
import type { CargoOptions } from "../../cargo/options.js";
import { type LineTests, testsOfLine } from "../../service/run.js";
import {
  commandArguments,
  ignoredFlags,
  type RunCommand,
  type Runner,
  testCommands,
} from "../../service/run-command.js";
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

export interface RunFlags extends CargoOptions, Partial<Record<keyof typeof SWITCHES, boolean>> {
  readonly runner: Runner;
  readonly dryRun?: boolean;
  readonly jobs?: string;
  readonly targetDir?: string;
}

/** The status with which each runner says that a test failed. Cargo's also stands for every other error. */
const TEST_FAILED: Readonly<Record<Runner, number>> = { cargo: 101, nextest: 100 };

export async function runLine(
  argument: string,
  flags: RunFlags,
  trailing: readonly string[],
): Promise<number> {
  const place = splitLine(argument);
  if (!place || place.file === "-")
    throw new EverycaseError(`\`${argument}\` is no FILE:LINE, such as src/lib.rs:40`);
  if (flags.doc)
    throw new EverycaseError("rustdoc cannot be asked for exactly one doctest, so `run` takes no --doc");
  const analysis = await openAnalysis({ ...flags, file: place.file });
  const found = testsOfLine(analysis, analysis.request.file as string, place.line);
  const terminal = new Terminal();
  reportGaps(terminal, new Places(analysis).gaps(found.flatMap(({ problems }) => problems)));
  const commands = found.flatMap((each) => commandsFor(each, flags, trailing));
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

function commandsFor(
  { analysis, crate, tests }: LineTests,
  flags: RunFlags,
  trailing: readonly string[],
): RunCommand[] {
  const { files, cwd } = analysis.host;
  const own = crate.package.manifestPath;
  const manifestPath = findManifest(files, cwd) === own ? undefined : relative(cwd, own);
  const setup = { analysis, crate, runner: flags.runner, manifestPath };
  const hasOwnChoice = trailing.includes("--ignored") || trailing.includes("--include-ignored");
  const names = tests.map(({ name }) => name);
  return testCommands(setup, names, [...(hasOwnChoice ? [] : ignoredFlags(tests)), ...trailing]).map(
    (command) => ({
      ...command,
      cargoArgs: [...command.cargoArgs, ...handedOn(flags)],
    }),
  );
}

function handedOn(flags: RunFlags): string[] {
  const { runner, jobs, targetDir } = flags;
  return [
    ...Object.entries(SWITCHES).flatMap(([key, flag]) => (flags[key as keyof typeof SWITCHES] ? flag : [])),
    ...(jobs === undefined ? [] : [`${runner === "cargo" ? "--jobs" : "--build-jobs"}=${jobs}`]),
    ...(targetDir === undefined ? [] : [`--target-dir=${targetDir}`]),
  ];
}

function run(command: RunCommand, runner: Runner): number {
  const { status, signal, error } = spawnSync("cargo", commandArguments(command), { stdio: "inherit" });
  if (error)
    throw new EverycaseError(`cannot start cargo, which \`run\` needs on the PATH: ${error.message}`);
  if (signal) throw new EverycaseError(`cargo was ended by ${signal}`);
  if (status === 0) return Status.Done;
  const hasRun = status === TEST_FAILED[runner] && (runner === "nextest" || builds(command));
  return hasRun ? Status.Finding : Status.Failed;
}

function builds({ cargoArgs }: RunCommand): boolean {
  return spawnSync("cargo", [...cargoArgs, "--no-run"], { stdio: "ignore" }).status === 0;
}
