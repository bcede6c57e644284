// The command lines that run chosen tests of one target, and no others.

import { cargoArguments } from "../cargo/arguments.js";
import type { FoundTest } from "../inventory/model.js";
import { chooseDoctests } from "./doctest-filters.js";
import { type Variant, variantsOf } from "./gates.js";
import type { Suite } from "./suites.js";

export type Runner = "cargo" | "nextest";

/** `cargo ...cargoArgs -- ...executableArgs`. */
export interface RunCommand {
  readonly cargoArgs: readonly string[];
  readonly executableArgs: readonly string[];
  /** Variables that the build needs. */
  readonly environment?: Readonly<Record<string, string>>;
}

/** A command, with the tests that it is meant to run. */
export interface NamedCommand extends RunCommand {
  readonly tests: readonly FoundTest[];
  /** Doctests that cannot be told from those, and run with them. */
  readonly others: readonly string[];
}

export interface RunSetup {
  /** Its flags are handed on, but for those that choose packages and targets. */
  readonly suite: Suite;
  readonly runner: Runner;
  /** The way to the package's manifest, unless the command runs in its folder. */
  readonly manifestPath?: string;
}

/** Characters of test names in one command. Windows takes 32,767 in all, and a Linux shell 131,072. */
const NAMES_LENGTH = { windows: 24_000, others: 100_000 };

/** Every test of the target that is not ignored. */
export function targetCommand({ suite, runner, manifestPath }: RunSetup, variant: Variant = {}): RunCommand {
  const { analysis, crate } = suite;
  const { profile, config } = analysis.request;
  const { features, allFeatures, noDefaultFeatures, release, target } = variant.flags ?? analysis.request;
  const spec = analysis.project?.specOf(crate.package);
  const { kind, name } = crate.target;
  const isDoc = crate.purpose === "doctest";
  const flags = cargoArguments({
    ...{ manifestPath, features, allFeatures, noDefaultFeatures, release, profile, target, config },
    package: spec === undefined ? [] : [spec],
    ...(isDoc ? { doc: true } : kind === "lib" ? { lib: true } : { [kind]: [name] }),
  });
  // nextest runs no doctests.
  const isCargo = runner === "cargo" || isDoc;
  const spelled = isCargo ? flags : flags.map((flag) => flag.replace(/^--profile=/, "--cargo-profile="));
  const subcommand = isCargo ? ["test"] : ["nextest", "run", "--ignore-default-filter"];
  const variables = Object.entries(variant.env ?? {}).flatMap(([key, value]) =>
    value === undefined ? [] : [[key, value]],
  );
  return {
    cargoArgs: [...subcommand, ...spelled.flatMap(apart)],
    executableArgs: [],
    ...(variables.length > 0 && { environment: Object.fromEntries(variables) }),
  };
}

/**
 * Names every test in full, since a filter by prefix would also match inside other names. That can take several
 * commands, and so can tests that need other features. `allDoctests` gives the name of every doctest of the crate.
 */
export function testCommands(
  setup: RunSetup,
  tests: readonly FoundTest[],
  flags: readonly string[],
  allDoctests = (): readonly string[] => setup.suite.tests.map(({ name }) => name),
): NamedCommand[] {
  const { analysis, crate, gateOf } = setup.suite;
  const room = NAMES_LENGTH[analysis.host.platform?.os === "win32" ? "windows" : "others"];
  const exact = flags.includes("--exact") ? [] : ["--exact"];
  return variantsOf(analysis, crate, tests, gateOf).flatMap(([variant, own]): NamedCommand[] => {
    const command = targetCommand(setup, variant);
    const distinct = [...new Map(own.map((test) => [test.name, test])).values()];
    const namesOf = (some: readonly FoundTest[]): string[] => some.map(({ name }) => name);
    if (crate.purpose === "doctest") {
      const { args, others } = chooseDoctests(namesOf(distinct), allDoctests());
      return [{ ...command, executableArgs: [...args, ...flags], tests: distinct, others }];
    }
    // The names come first, so that no flag among `flags` can take one for its value.
    return batches(distinct, room).map((batch) => ({
      ...command,
      executableArgs: [...namesOf(batch), ...exact, ...flags],
      tests: batch,
      others: [],
    }));
  });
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

function batches(tests: readonly FoundTest[], room: number): FoundTest[][] {
  const encoder = new TextEncoder();
  const all: FoundTest[][] = [];
  let length = Number.POSITIVE_INFINITY;
  for (const test of tests) {
    const size = encoder.encode(test.name).length + " ''".length;
    if (length + size > room) {
      all.push([]);
      length = 0;
    }
    all.at(-1)?.push(test);
    length += size;
  }
  return all;
}
