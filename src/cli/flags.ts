// The flags that several commands share. Cargo's are spelled as cargo spells them.

import { type Command, InvalidArgumentError, Option } from "commander";
import type { BuildOptions, CargoOptions, Edition } from "../api/types.js";
import { addPastedFlags, COMPILER_FORMAT, plainFlag } from "./pasted.js";
import type { ColorChoice } from "./terminal.js";

export interface CommonFlags extends CargoOptions, BuildOptions {
  readonly color: ColorChoice;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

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
    .option("--target <TRIPLE>", "the platform; no toolchain is needed for it", repeated)
    .option("--config <KEY=VALUE|PATH>", "a setting or a file of cargo's configuration", repeated)
    .option(
      "--cfg <SPEC>",
      "a cfg that a build script would set; `!NAME` for one that it would not",
      repeated,
    )
    .option("--rust-version <VERSION>", "the compiler release to assume, or `nightly`")
    .optionsGroup("Running the project's own code, which needs Rust:")
    .option("--build", "build and run the procedural macros and build scripts that the answer depends on")
    .option("--build-harnesses", "that, and also ask targets with `harness = false` for their list");
  addPastedFlags(command);
  return command.optionsGroup("Options:");
}

export function addOutputFlags(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(
      choiceOption("-T, --message-format <FORMAT>", "the form of the output", formats, (written) =>
        COMPILER_FORMAT.test(written) ? "human" : written,
      ).default(formats[0]),
    )
    .addOption(new Option("--color <WHEN>", "colour").choices(["auto", "always", "never"]).default("auto"));
}

/** `respell` may turn a value that is not among the choices into one that is. */
export function choiceOption(
  flags: string,
  description: string,
  choices: readonly string[],
  respell: (written: string) => string,
): Option {
  return new Option(flags, description).choices(choices).argParser((written) => {
    const choice = choices.includes(written) ? written : respell(written);
    if (choices.includes(choice)) return choice;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
  });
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

function parseEdition(year: string): Edition {
  const edition = ([2015, 2018, 2021, 2024] as const).find((known) => String(known) === year);
  if (edition === undefined) throw new InvalidArgumentError("Editions are 2015, 2018, 2021 and 2024.");
  return edition;
}

export function parseWholeNumber(written: string): number {
  if (/^\d+$/.test(written)) return Number(written);
  throw new InvalidArgumentError("It must be a whole number.");
}
