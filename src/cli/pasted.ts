// What it takes to accept a command line that was written for cargo or nextest.

import { type Command, Option } from "commander";

/** Flags of `cargo test` that change no listing, and that `run` hands on. */
const HANDED_ON = [
  "--locked",
  "--offline",
  "--frozen",
  "--no-fail-fast",
  "--ignore-rust-version",
  "-j, --jobs <N>",
  "--target-dir <DIR>",
  "--timings",
  "--future-incompat-report",
];

/** Flags that say how tests are built, run or reported. None of them chooses a test. */
const ABOUT_RUNNING = [
  "--no-run",
  "--build-jobs <N>",
  "--cargo-quiet",
  "--cargo-verbose",
  "--cargo-message-format <FORMAT>",
  "--no-pager",
  "--show-progress <HOW>",
  "--hide-progress-bar",
  "--max-progress-running <N>",
  "--override-version-check",
  "--fail-fast",
  "--max-fail <N>",
  "--retries <N>",
  "--flaky-result <RESULT>",
  "--test-threads <N>",
  "--no-capture",
  "--nocapture",
  "--no-input-handler",
  "--no-output-indent",
  "--failure-output <WHEN>",
  "--success-output <WHEN>",
  "--status-level <LEVEL>",
  "--final-status-level <LEVEL>",
  "--stress-count <COUNT>",
  "--stress-duration <DURATION>",
];

/** Other spellings that cargo and nextest take. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^--timings=.*/, "--timings"],
  [/^--filter-expr(?==|$)/, "--filterset"],
];

/** Cargo's formats for the compiler's messages. They leave the listing as it is. */
export const COMPILER_FORMAT =
  /^(?:short|json-(?:diagnostic-short|diagnostic-rendered-ansi|render-diagnostics))$/;

export function addPastedFlags(command: Command): void {
  const accepted = command.name() === "run" ? HANDED_ON : [...HANDED_ON, ...ABOUT_RUNNING];
  for (const flags of accepted) command.addOption(plainFlag(flags).hideHelp());
}

/** Takes out rustup's `+toolchain`, which stands before or right after the command, and respells the flags. */
export function readPasted(args: readonly string[]): { args: string[]; toolchain: string | undefined } {
  const at = args.slice(0, 2).findIndex((argument) => /^\+[\w.-]+$/.test(argument));
  const respelled = args
    .filter((_, index) => index !== at)
    .map((argument) =>
      RESPELLINGS.reduce((text, [pattern, usual]) => text.replace(pattern, usual), argument),
    );
  return { args: respelled, toolchain: args[at]?.slice(1) };
}

/** Commander would read `--no-x` as turning off an option `x`. */
export function plainFlag(flags: string, description?: string): Option {
  const option = new Option(flags, description);
  option.negate = false;
  return option;
}
