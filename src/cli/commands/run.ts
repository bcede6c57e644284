import { type Command, Option } from "commander";
import type { RunFlags } from "../actions/run.js";
import { addCargoFlags, examples } from "../flags.js";
import type { Invocation } from "../invocation.js";

export function runCommand(program: Command, { open, trailing }: Invocation): void {
  const command = program
    .command("run")
    .summary("run exactly the tests of one line")
    .argument("<FILE:LINE>", "a case, or any other line of a function, a macro call or a module")
    .usage("FILE:LINE [options] [-- test flags]")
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
      ),
    )
    .action(async (place: string, flags: RunFlags) => {
      const project = await open(command);
      const { runLine } = await import("../actions/run.js");
      process.exitCode = await runLine(project, place, flags, trailing);
    });
}
