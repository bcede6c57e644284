import { type Command, Option } from "commander";
import type { Edition } from "../../api/types.js";
import {
  addCargoFlags,
  addEditionFlag,
  addGapFlags,
  addOutputFlags,
  type CommonFlags,
  choiceOption,
  examples,
  parseWholeNumber,
  repeated,
} from "../flags.js";
import type { Invocation } from "../invocation.js";
import { plainFlag } from "../pasted.js";

const FORMATS = ["human", "json", "nextest-json", "oneline"] as const;
const NO_TESTS = ["pass", "warn", "fail", "auto"] as const;
const RUN_IGNORED = ["default", "only", "all"] as const;

export interface ListFlags extends CommonFlags {
  readonly messageFormat: (typeof FORMATS)[number];
  readonly strict?: boolean;
  readonly edition?: Edition;
  readonly allCfgs?: boolean;
  readonly tree?: boolean;
  readonly depth?: number;
  readonly noTests?: (typeof NO_TESTS)[number];
  /** Set if `profile` was given under nextest's name for it. */
  readonly cargoProfile?: string;
  readonly filterset?: readonly string[];
  readonly partition?: string;
  readonly runIgnored?: (typeof RUN_IGNORED)[number];
  readonly ignoreDefaultFilter?: boolean;
  readonly nextestProfile?: string;
  readonly configFile?: string;
}

export function listCommand(program: Command, { open, trailing }: Invocation): void {
  const command = program
    .command("list")
    .summary("print what `cargo test -- --list` prints")
    .usage("[FILE] [FILTER] [options] [-- libtest flags]")
    .argument("[FILE]", "only the tests of this .rs file; `-` is standard input")
    .argument("[FILTER]", "only tests whose names contain this")
    .option(
      "--all-cfgs",
      "the tests of every feature, platform and cfg; the tree and JSON give their conditions",
    )
    .option("--tree", "show the tests by module, with their arguments and places")
    .addOption(
      new Option("--depth <N>", "show the tree, down to N levels below each target")
        .argParser(parseWholeNumber)
        .implies({ tree: true }),
    )
    .addOption(
      plainFlag(
        "--no-tests <ACTION>",
        "what to do if no test is selected; `fail` gives exit status 1",
      ).choices(NO_TESTS),
    )
    .option("-q, --quiet", "only the names, and no headers")
    .option(
      "-v, --verbose",
      "show each unknown macro that is taken to make no test, and every place of a gap",
    );
  addNextestFlags(addCargoFlags(addEditionFlag(addGapFlags(addOutputFlags(command, FORMATS)))))
    // nextest takes any number of filters.
    .allowExcessArguments()
    .addHelpText(
      "after",
      examples(
        "everycase list --workspace --all-features",
        "everycase list src/parse.rs",
        "everycase list parse -- --skip slow --ignored",
        "everycase list --target x86_64-pc-windows-msvc --message-format json",
        "everycase list --workspace --partition slice:1/4 -E 'not test(slow)' -T oneline",
      ),
    )
    .action(async (_file: unknown, _filter: unknown, flags: ListFlags) => {
      const project = await open(command);
      const { runList } = await import("../actions/list.js");
      process.exitCode = await runList(project, command.args, flags, trailing);
    });
}

function addNextestFlags(command: Command): Command {
  return command
    .optionsGroup("Select what cargo-nextest would run (so no doctests, and no ignored tests):")
    .option("-E, --filterset <EXPR>", "only the tests of this filterset", repeated)
    .option("--partition <KIND:M/N>", "only shard M of N, by `slice`, `hash` or `count`")
    .addOption(
      choiceOption("--run-ignored <WHICH>", "which ignored tests to take", RUN_IGNORED, (written) =>
        written.replace(/^ignored-/, ""),
      ),
    )
    .option("--ignore-default-filter", "do not apply the profile's `default-filter`")
    .option("-P, --nextest-profile <NAME>", "this profile of nextest's configuration")
    .option("--config-file <PATH>", "nextest's configuration (default: .config/nextest.toml)")
    .optionsGroup("Options:");
}
