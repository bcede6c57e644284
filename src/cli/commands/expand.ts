import type { Command } from "commander";
import { Option } from "commander";
import type { ExpandFlags } from "../actions/expand.js";
import {
  addCargoFlags,
  addEditionFlag,
  addGapFlags,
  addOutputFlags,
  examples,
  parseWholeNumber,
} from "../flags.js";
import type { Invocation } from "../invocation.js";

export function expandCommand(program: Command, { open }: Invocation): void {
  const command = program
    .command("expand")
    .summary("print Rust with the test macros expanded")
    .argument("[FILE[:LINE]|NAME]", "a file, one line of it, or the path of a module, a function or a test")
    .argument("[NAME]", "after a FILE outside any package: a path in that file")
    .usage("[FILE[:LINE] | NAME] [options]")
    .addOption(
      new Option("--macros <WHICH>", "`all` also expands the macros that make no test")
        .choices(["tests", "all"])
        .default("tests"),
    )
    .addOption(new Option("--steps <N>", "stop after N rounds of expansion").argParser(parseWholeNumber))
    .option("--explain", "show which rule the `macro_rules!` call on the line takes, and why")
    .option("--ugly", "do not lay generated code out")
    .option("-q, --quiet", "no notes");
  addCargoFlags(addEditionFlag(addGapFlags(addOutputFlags(command, ["human", "json"]))))
    .addHelpText(
      "after",
      examples(
        "everycase expand tests/parse.rs        the whole file, fit to replace it",
        "everycase expand tests/parse.rs:40     the case or the item on that line",
        "everycase expand tests::parse::case_2  one generated test",
        "everycase expand src/lib.rs --macros all   every macro_rules! call in the file",
        "everycase expand src/lib.rs:40 --explain   which rule the call on that line takes",
      ),
    )
    .action(async (_subject: unknown, _name: unknown, flags: ExpandFlags) => {
      const project = await open(command);
      const { runExpand } = await import("../actions/expand.js");
      process.exitCode = await runExpand(project, command.args, flags);
    });
}
