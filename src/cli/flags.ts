// The flags that several commands share. Cargo's are spelled as cargo spells them.

import { type Command, InvalidArgumentError, Option } from "commander";
import type { CargoOptions, Edition } from "../api/types.js";
import type { ColorChoice } from "./terminal.js";

export interface CommonFlags extends CargoOptions {
  readonly color: ColorChoice;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

/** Flags of `cargo test` that change no listing. They are taken so that a command line can be pasted. */
const WITHOUT_EFFECT = [
  "--locked",
  "--offline",
  "--frozen",
  "--no-fail-fast",
  "--ignore-rust-version",
  "-j, --jobs <N>",
  "--target-dir <DIR>",
];

export function addCargoFlags(command: Command): Command {
  command
    .optionsGroup("Packages:")
    .option("-p, --package <SPEC>", "this package", repeated)
    .option("--workspace", "every member of the workspace")
    .addOption(new Option("--all").implies({ workspace: true }).hideHelp())
    .option("--exclude <SPEC>", "with --workspace, not this package", repeated)
    .option("--manifest-path <PATH>", "the Cargo.toml to start from")
    .optionsGroup("Targets:")
    .option("--lib", "the library")
    .option("--bins", "all binaries")
    .option("--bin <NAME>", "this binary", repeated)
    .option("--tests", "all targets that have `test = true`")
    .option("--test <NAME>", "this integration test", repeated)
    .option("--examples", "all examples")
    .option("--example <NAME>", "this example", repeated)
    .option("--benches", "all targets that have `bench = true`")
    .option("--bench <NAME>", "this bench target", repeated)
    .option("--all-targets", "all targets, and no doctests")
    .option("--doc", "only doctests")
    .optionsGroup("Configuration:")
    .option("-F, --features <FEATURES>", "features, separated by commas or spaces", repeated)
    .option("--all-features", "every feature")
    .addOption(plainFlag("--no-default-features", "not the `default` feature"))
    .option("-r, --release", "the release profile")
    .option("--profile <NAME>", "this profile")
    .addOption(new Option("--cargo-profile <NAME>").hideHelp())
    .on("option:cargo-profile", (name: string) => command.setOptionValue("profile", name))
    .option("--target <TRIPLE>", "the platform; no toolchain is needed for it")
    .option("--config <KEY=VALUE|PATH>", "a setting or a file of cargo's configuration", repeated)
    .option(
      "--cfg <SPEC>",
      "a cfg that a build script would set; `!NAME` for one that it would not",
      repeated,
    )
    .option("--rust-version <VERSION>", "the compiler release to assume, or `nightly`");
  for (const flags of WITHOUT_EFFECT) command.addOption(plainFlag(flags).hideHelp());
  return command.optionsGroup("Options:");
}

export function addOutputFlags(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(
      new Option("-T, --message-format <FORMAT>", "the form of the output")
        .choices(formats)
        .default(formats[0]),
    )
    .addOption(new Option("--color <WHEN>", "colour").choices(["auto", "always", "never"]).default("auto"));
}

export function addGapFlags(command: Command): Command {
  return command.option("--strict", "exit with status 1 if there is a gap");
}

export function addEditionFlag(command: Command): Command {
  return command.option(
    "--edition <YEAR>",
    "the edition of a file outside any package (default: 2021)",
    parseEdition,
  );
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function repeated(value: string, earlier: readonly string[] = []): readonly string[] {
  return [...earlier, value];
}

/** Commander would read `--no-x` as turning off an option `x`. */
function plainFlag(flags: string, description?: string): Option {
  const option = new Option(flags, description);
  option.negate = false;
  return option;
}

function parseEdition(year: string): Edition {
  const edition = ([2015, 2018, 2021, 2024] as const).find((known) => String(known) === year);
  if (edition === undefined) throw new InvalidArgumentError("Editions are 2015, 2018, 2021 and 2024.");
  return edition;
}
