import { spawn, spawnSync } from "node:child_process";
import { counted, EverycaseError } from "../../api/basics.js";
import type { OpenProject } from "../../api/open.js";
import { commandArguments, testsAt } from "../../api/run.js";
import type { CargoOptions, TestCommand, TestsAtOptions } from "../../api/types.js";
import { isFileArgument, splitLine } from "../file-argument.js";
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

export async function runTests(
  project: OpenProject,
  argument: string,
  flags: RunFlags,
  trailing: readonly string[],
): Promise<number> {
  const place = splitLine(argument) ?? (isFileArgument(argument) ? { file: argument } : undefined);
  if (place?.file === "-") throw new EverycaseError("cargo cannot run standard input");
  const found = await testsAt(project, { ...flags, ...(place ?? { name: argument }), testArgs: trailing });
  const terminal = new Terminal();
  reportGaps(
    terminal,
    found.targets.flatMap(({ gaps }) => gaps),
  );
  const commands = found.commands.map((command) => ({
    ...command,
    cargoArgs: [...command.cargoArgs, ...handedOn(flags)],
  }));
  const needs = (found.needs ?? []).map(({ text, isRun, tests: [first, ...others] }) => {
    const subject = `\`${first}\`${others.length > 0 ? ` and ${others.length} more` : ""}`;
    return isRun ? `${subject}: ${text}, which is turned on` : `${subject} cannot run here: ${text}`;
  });
  if (commands.length === 0)
    throw new EverycaseError(
      needs[0] ??
        `${argument}: there is no test ${place && "line" in place ? "on this line" : "in this file"}`,
    );
  for (const need of needs) terminal.message("note", need);
  for (const name of commands.flatMap(({ alsoRuns = [] }) => alsoRuns))
    terminal.message("note", `\`${name}\` runs too, since no filter can tell it from the chosen doctest`);
  let status: number = Status.Done;
  for (const command of commands) {
    if (flags.dryRun)
      terminal.out.write(
        `${inertLine(variablesOf(command) + spellCommand(["cargo", ...commandArguments(command)]))}\n`,
      );
    else
      status = Math.max(
        status,
        await run(command, command.cargoArgs[0] === "test" ? "cargo" : "nextest", terminal),
      );
    if (status === Status.Failed) break;
  }
  return status;
}

function variablesOf({ environment = {} }: TestCommand): string {
  return Object.entries(environment)
    .map(([name, value]) => `${name}=${spellCommand([value])} `)
    .join("");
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
    env: {
      ...(wantsColor && !isCargo && { CARGO_TERM_COLOR: "always" }),
      ...process.env,
      ...command.environment,
    },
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

function builds({ cargoArgs, environment }: TestCommand): boolean {
  const args = [...cargoArgs, ...(cargoArgs.includes("--doc") ? ["--", "--list"] : ["--no-run"])];
  return spawnSync("cargo", args, { stdio: "ignore", env: { ...process.env, ...environment } }).status === 0;
}
