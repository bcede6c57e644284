import type { Command } from "commander";
import type { ExpandFlags } from "../actions/expand.js";
import { addCargoFlags, addEditionFlag, addGapFlags, addOutputFlags, examples } from "../flags.js";
import type { Invocation } from "../invocation.js";

export function expandCommand(program: Command, { open }: Invocation): void {
  const command = program
    .command("expand")
    .summary("print Rust with the test macros expanded")
    .argument("[FILE[:LINE]|NAME]", "a file, one line of it, or the path of a module, a function or a test")
    .argument("[NAME]", "after a FILE outside any package: a path in that file")
    .usage("[FILE[:LINE] | NAME] [options]")
    .option("--ugly", "do not lay generated code out")
    .option("-q, --quiet", "no notes");
  addCargoFlags(addEditionFlag(addGapFlags(addOutputFlags(command, ["human", "json"]))))
    .addHelpText(
      "after",
      examples(
        "everycase expand tests/parse.rs        the whole file, fit to replace it",
        "everycase expand tests/parse.rs:40     the case or the item on that line",
        "everycase expand tests::parse::case_2  one generated test",
      ),
    )
    .action(async (_subject: unknown, _name: unknown, flags: ExpandFlags) => {
      const project = await open(command);
      const { runExpand } = await import("../actions/expand.js");
      process.exitCode = await runExpand(project, command.args, flags);
    });
}
