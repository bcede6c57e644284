import { spawn, spawnSync } from "node:child_process";
import { counted, EverycaseError } from "../../api/basics.js";
import type { OpenProject } from "../../api/open.js";
import { commandArguments, testsAt } from "../../api/run.js";
import type { CargoOptions, TestCommand, TestsAtOptions } from "../../api/types.js";
import { splitLine } from "../file-argument.js";
import { reportGaps } from "../gaps.js";
import { spellCommand } from "../shell.js";
import { Status } from "../status.js";
import { inertLine, Terminal } from "../terminal.js";
import { TestCount } from "../test-count.js";

/** Flags that choose no test, and are only handed on. */
const SWITCHES = {
  locked: "--locked",
  offline: "--offline",
  frozen: "--frozen",
  noFailFast: "--no-fail-fast",
  ignoreRustVersion: "--ignore-rust-version",
  timings: "--timings",
  futureIncompatReport: "--future-incompat-report",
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
    else status = Math.max(status, await run(command, flags.runner, terminal));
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

async function run(command: TestCommand, runner: Runner, terminal: Terminal): Promise<number> {
  const count = new TestCount(!command.cargoArgs.includes("--doc"));
  const status = await startCargo(command, runner, terminal, count);
  if (status !== 0) {
    const hasRun = status === TEST_FAILED[runner] && (runner === "nextest" || builds(command));
    return hasRun ? Status.Finding : Status.Failed;
  }
  const { testCount } = command;
  if (testCount === undefined || count.started === undefined || count.started >= testCount)
    return Status.Done;
  terminal.message(
    "error",
    `${runner} ran ${count.started} of the ${counted(testCount, "test")} that it was given, so everycase has a name ` +
      "wrong. Check the macros declared in Cargo.toml; `everycase verify` shows the real names.",
  );
  return Status.Failed;
}

/** The stream on which the runner counts its tests passes through us. A pipe would cost it its colours. */
function startCargo(
  command: TestCommand,
  runner: Runner,
  terminal: Terminal,
  count: TestCount,
): Promise<number | null> {
  const isCargo = runner === "cargo";
  const args = commandArguments(command);
  const wantsColor =
    (isCargo ? terminal.out : terminal.err).hasColor && !args.some((it) => it.startsWith("--color"));
  const child = spawn("cargo", wantsColor && isCargo ? [...args, "--color=always"] : args, {
    stdio: isCargo ? ["inherit", "pipe", "inherit"] : ["inherit", "inherit", "pipe"],
    env: wantsColor && !isCargo ? { CARGO_TERM_COLOR: "always", ...process.env } : process.env,
  });
  (child.stdout ?? child.stderr)?.on("data", (chunk: Buffer) => {
    (isCargo ? process.stdout : process.stderr).write(chunk);
    count.read(chunk.toString("latin1"));
  });
  return new Promise((resolve, reject) => {
    child.on("error", ({ message }) =>
      reject(new EverycaseError(`cannot start cargo, which \`run\` needs on the PATH: ${message}`)),
    );
    child.on("close", (status, signal) =>
      signal ? reject(new EverycaseError(`cargo was ended by ${signal}`)) : resolve(status),
    );
  });
}

function builds({ cargoArgs }: TestCommand): boolean {
  return spawnSync("cargo", [...cargoArgs, "--no-run"], { stdio: "ignore" }).status === 0;
}
