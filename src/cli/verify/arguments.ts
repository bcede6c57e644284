// The command line that `verify` was given, split into cargo's part and ours.

import { cargoArguments } from "../../cargo/arguments.js";
import { EverycaseError } from "../../errors.js";
import type { VerifyFlags } from "../commands/verify.js";
import type { LibtestFlags } from "../libtest-flags.js";

export function listingArguments(
  filter: string | undefined,
  flags: VerifyFlags,
  libtest: LibtestFlags,
): string[] {
  const { filters = [], skip = [] } = libtest;
  // Cargo hands a filter on to libtest as it is, so no spelling keeps it from being read as a flag there.
  const flagLike = [filter, ...filters].find((each) => each?.startsWith("-"));
  if (flagLike !== undefined)
    throw new EverycaseError(`the filter \`${flagLike}\` would be taken for a flag`);
  if (libtest.format !== undefined || libtest.excludeShouldPanic)
    throw new EverycaseError("after `--`, `verify` takes only filters, `--skip`, `--exact` and `--ignored`");
  return [
    "test",
    ...cargoArguments(flags),
    ...spell({
      locked: flags.locked,
      offline: flags.offline,
      frozen: flags.frozen,
      "ignore-rust-version": flags.ignoreRustVersion,
      jobs: flags.jobs,
      "target-dir": flags.targetDir,
    }),
    ...(filter === undefined ? [] : [filter]),
    "--",
    "--list",
    ...spell({ skip, exact: libtest.exact, ignored: libtest.ignored }),
    ...filters,
  ];
}

export function ownArguments({ cfg, rustVersion }: VerifyFlags): string[] {
  return spell({ cfg, "rust-version": rustVersion });
}

function spell(flags: Readonly<Record<string, boolean | string | readonly string[] | undefined>>): string[] {
  return Object.entries(flags).flatMap(([name, given]) => {
    if (given === undefined || typeof given === "boolean") return given ? [`--${name}`] : [];
    return [given].flat().map((value) => `--${name}=${value}`);
  });
}
