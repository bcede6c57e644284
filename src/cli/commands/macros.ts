import type { Command } from "commander";
import type { MacrosFlags } from "../actions/macros.js";
import { addOutputFlags, examples } from "../flags.js";

export function macrosCommand(program: Command): void {
  const command = program.command("macros").summary("print the crates and versions whose macros are known");
  addOutputFlags(command, ["human", "json"])
    .addHelpText("after", examples("everycase macros", "everycase macros --message-format json"))
    .action(async (flags: MacrosFlags) => {
      const { runMacros } = await import("../actions/macros.js");
      runMacros(flags);
    });
}
