import { type Command, Option } from "commander";
import type { RunFlags } from "../actions/run.js";
import { addCargoFlags, examples } from "../flags.js";
import type { Invocation } from "../invocation.js";

export function runCommand(program: Command, { open, trailing }: Invocation): void {
  const command = program
    .command("run")
    .summary("run exactly the tests of a file, a line or a name")
    .argument(
      "<FILE[:LINE]|NAME>",
      "a file, a line of it, the path of a test or a module, or a line of a test log",
    )
    .usage("FILE[:LINE] | NAME [options] [-- test flags]")
    .addOption(
      new Option("--runner <RUNNER>", "what runs them").choices(["cargo", "nextest"]).default("cargo"),
    )
    .option("--dry-run", "print the command, and run nothing");
  addCargoFlags(command)
    .addHelpText(
      "after",
      examples(
        "everycase run tests/parse.rs:40                   the case on that line",
        "everycase run tests/parse.rs:40 -- --nocapture    with its output",
        "everycase run tests/parse.rs:40 --runner nextest  through cargo-nextest",
        "everycase run tests/parse.rs                      the whole file",
        "everycase run 'test parse::case_2 ... FAILED'     the test that a log names",
      ),
    )
    .action(async (place: string, flags: RunFlags) => {
      const project = await open(command);
      const { runTests } = await import("../actions/run.js");
      process.exitCode = await runTests(project, place, flags, trailing);
    });
}
