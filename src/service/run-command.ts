// The command lines that run chosen tests of one target, and no others.

import type { Analysis } from "../analysis/analysis.js";
import { EverycaseError } from "../base/errors.js";
import { cargoArguments } from "../cargo/arguments.js";
import type { Crate } from "../cargo/model.js";

export type Runner = "cargo" | "nextest";

/** `cargo ...cargoArgs -- ...executableArgs`. */
export interface RunCommand {
  readonly cargoArgs: readonly string[];
  readonly executableArgs: readonly string[];
}

export interface RunSetup {
  /** Its flags are handed on, but for those that choose packages and targets. */
  readonly analysis: Analysis;
  readonly crate: Crate;
  readonly runner: Runner;
  /** The way to the package's manifest, unless the command runs in its folder. */
  readonly manifestPath?: string;
}

/** Characters of test names in one command. Windows takes 32,767 in all, and a Linux shell 131,072. */
const NAMES_LENGTH = { windows: 24_000, others: 100_000 };

/** Every test of the target that is not ignored. */
export function targetCommand({ analysis, crate, runner, manifestPath }: RunSetup): RunCommand {
  const { features, allFeatures, noDefaultFeatures, release, profile, target, config } = analysis.request;
  const spec = analysis.project?.specOf(crate.package);
  const { kind, name } = crate.target;
  const flags = cargoArguments({
    ...{ manifestPath, features, allFeatures, noDefaultFeatures, release, profile, target, config },
    package: spec === undefined ? [] : [spec],
    ...(kind === "lib" ? { lib: true } : { [kind]: [name] }),
  });
  const spelled =
    runner === "cargo" ? flags : flags.map((flag) => flag.replace(/^--profile=/, "--cargo-profile="));
  const subcommand = runner === "cargo" ? ["test"] : ["nextest", "run", "--ignore-default-filter"];
  return { cargoArgs: [...subcommand, ...spelled.flatMap(apart)], executableArgs: [] };
}

/**
 * Names every test in full, since a filter by prefix would also match inside other names. That can take
 * several commands. The names come first, so that no flag among `flags` can take one for its value.
 */
export function testCommands(
  setup: RunSetup,
  names: readonly string[],
  flags: readonly string[],
): RunCommand[] {
  const stray = names.find((name) => name.startsWith("-"));
  if (stray !== undefined) throw new EverycaseError(`\`${stray}\` is no name of a test`);
  const { cargoArgs } = targetCommand(setup);
  const room = NAMES_LENGTH[setup.analysis.host.platform?.os === "win32" ? "windows" : "others"];
  const exact = flags.includes("--exact") ? [] : ["--exact"];
  return batches(new Set(names), room).map((batch) => ({
    cargoArgs,
    executableArgs: [...batch, ...exact, ...flags],
  }));
}

/** An ignored test runs if it is asked for alone or among its like, but not as one case of a whole function. */
export function ignoredFlags(tests: readonly { readonly ignored: boolean }[]): string[] {
  return tests.length === 1 || tests.every(({ ignored }) => ignored) ? ["--include-ignored"] : [];
}

export function commandArguments({ cargoArgs, executableArgs }: RunCommand): string[] {
  return executableArgs.length === 0 ? [...cargoArgs] : [...cargoArgs, "--", ...executableArgs];
}

/** `--flag value` is what people and editors expect, but only `--flag=value` is safe for a value like a flag. */
function apart(flag: string): string[] {
  const [, name, value] = /^(--[a-z-]+)=([^-].*)$/s.exec(flag) ?? [];
  return name && value ? [name, value] : [flag];
}

function batches(names: Iterable<string>, room: number): string[][] {
  const encoder = new TextEncoder();
  const all: string[][] = [];
  let length = Number.POSITIVE_INFINITY;
  for (const name of names) {
    const size = encoder.encode(name).length + " ''".length;
    if (length + size > room) {
      all.push([]);
      length = 0;
    }
    all.at(-1)?.push(name);
    length += size;
  }
  return all;
}
