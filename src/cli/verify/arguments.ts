// The command line that `verify` was given, split into cargo's part and ours.

import { EverycaseError } from "../../base/errors.js";
import { cargoArguments, flagArguments } from "../../cargo/arguments.js";
import type { VerifyFlags } from "../commands/verify.js";
import { isFileArgument } from "../file-argument.js";
import type { LibtestFlags } from "../libtest-flags.js";

export function listingArguments(
  filter: string | undefined,
  flags: VerifyFlags,
  libtest: LibtestFlags,
): string[] {
  const { filters = [] } = libtest;
  if (filter !== undefined && isFileArgument(filter))
    throw new EverycaseError(
      "`verify` compares whole targets, and takes no FILE; try `--lib` or `--test NAME`",
    );
  // Cargo hands a filter on to libtest as it is, so no spelling keeps it from being read as a flag there.
  const flagLike = [filter, ...filters].find((each) => each?.startsWith("-"));
  if (flagLike !== undefined)
    throw new EverycaseError(`the filter \`${flagLike}\` would be taken for a flag`);
  if (libtest.format !== undefined || libtest.excludeShouldPanic)
    throw new EverycaseError("after `--`, `verify` takes only filters, `--skip`, `--exact` and `--ignored`");
  return [
    "test",
    ...cargoArguments(flags),
    ...flagArguments(flags, ["locked", "offline", "frozen", "ignoreRustVersion", "jobs", "targetDir"]),
    ...(filter === undefined ? [] : [filter]),
    "--",
    "--list",
    ...flagArguments(libtest, ["skip", "exact", "ignored"]),
    ...filters,
  ];
}

export function ownArguments(flags: VerifyFlags): string[] {
  return flagArguments(flags, ["cfg", "rustVersion"]);
}
