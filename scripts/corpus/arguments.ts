// The words that follow `cargo test` in a `run` header, as the real tools and as everycase take them.

import { parseArgs } from "node:util";
import type { ListOptions } from "../../src/api/types.js";

export interface CommandLine {
  readonly cargo: readonly string[];
  readonly libtest: readonly string[];
}

const SWITCH = { type: "boolean" } as const;
const VALUE = { type: "string" } as const;
const VALUES = { type: "string", multiple: true } as const;
const QUIET = { ...SWITCH, short: "q" } as const;

const CARGO_FLAGS = {
  "all-features": SWITCH,
  "all-targets": SWITCH,
  "manifest-path": VALUE,
  "no-default-features": SWITCH,
  bench: VALUES,
  benches: SWITCH,
  bin: VALUES,
  bins: SWITCH,
  config: VALUES,
  doc: SWITCH,
  example: VALUES,
  examples: SWITCH,
  exclude: VALUES,
  features: { ...VALUES, short: "F" },
  lib: SWITCH,
  package: { ...VALUES, short: "p" },
  profile: VALUE,
  quiet: QUIET,
  release: SWITCH,
  test: VALUES,
  tests: SWITCH,
  workspace: SWITCH,
} as const;

const LIBTEST_FLAGS = {
  "exclude-should-panic": SWITCH,
  "include-ignored": SWITCH,
  exact: SWITCH,
  format: VALUE,
  ignored: SWITCH,
  quiet: QUIET,
  skip: VALUES,
  unstable: { ...VALUE, short: "Z" },
} as const;

export function splitCommandLine(args: readonly string[] = ["--lib"]): CommandLine {
  const dashes = args.indexOf("--");
  return dashes < 0
    ? { cargo: args, libtest: [] }
    : { cargo: args.slice(0, dashes), libtest: args.slice(dashes + 1) };
}

export function optionsOf(line: CommandLine): { readonly options: ListOptions; readonly terse: boolean } {
  const cargo = parseArgs({ args: [...line.cargo], options: CARGO_FLAGS, allowPositionals: true });
  const libtest = parseArgs({ args: [...line.libtest], options: LIBTEST_FLAGS, allowPositionals: true });
  const { quiet, ...cargoFlags } = cargo.values;
  const { format, skip, exact, ignored, "exclude-should-panic": excludeShouldPanic } = libtest.values;
  return {
    terse: format ? format === "terse" : Boolean(quiet || libtest.values.quiet),
    options: {
      ...Object.fromEntries(Object.entries(cargoFlags).map(([flag, value]) => [camelCase(flag), value])),
      filter: cargo.positionals[0],
      filters: libtest.positionals,
      skip,
      exact,
      ignored,
      excludeShouldPanic,
    },
  };
}

function camelCase(flag: string): string {
  return flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
