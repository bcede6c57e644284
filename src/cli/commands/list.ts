import type { Command } from "commander";
import type { ListFlags } from "../actions/list.js";
import { addCargoFlags, addEditionFlag, addGapFlags, addOutputFlags, examples } from "../flags.js";

export function listCommand(program: Command, trailing: readonly string[]): void {
  const command = program
    .command("list")
    .summary("print what `cargo test -- --list` prints")
    .usage("[FILE] [FILTER] [options] [-- libtest flags]")
    .argument("[FILE]", "only the tests of this .rs file; `-` is standard input")
    .argument("[FILTER]", "only tests whose names contain this")
    .option("-q, --quiet", "only the names, and no headers")
    .option(
      "-v, --verbose",
      "show each unknown macro that is taken to make no test, and every place of a gap",
    );
  addCargoFlags(addEditionFlag(addGapFlags(addOutputFlags(command, ["human", "json"]))))
    .addHelpText(
      "after",
      examples(
        "everycase list --workspace --all-features",
        "everycase list src/parse.rs",
        "everycase list parse -- --skip slow --ignored",
        "everycase list --target x86_64-pc-windows-msvc --message-format json",
      ),
    )
    .action(async (_file: unknown, _filter: unknown, flags: ListFlags) => {
      const { runList } = await import("../actions/list.js");
      process.exitCode = await runList(command.args, flags, trailing);
    });
}
