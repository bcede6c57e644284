// Declares the commands. Each loads the code that does its work only when it runs, to keep start-up short.

import { Command } from "commander";
import { VERSION } from "../api/basics.js";
import { cacheCommand } from "./commands/cache.js";
import { checkCommand } from "./commands/check.js";
import { diffCommand } from "./commands/diff.js";
import { expandCommand } from "./commands/expand.js";
import { listCommand } from "./commands/list.js";
import { lspCommand } from "./commands/lsp.js";
import { macrosCommand } from "./commands/macros.js";
import { runCommand } from "./commands/run.js";
import { verifyCommand } from "./commands/verify.js";
import { examples } from "./flags.js";
import type { Invocation } from "./invocation.js";
import { inert } from "./terminal.js";

const COMMANDS: ReadonlyMap<string, (program: Command, invocation: Invocation) => void> = new Map([
  ["list", listCommand],
  ["expand", expandCommand],
  ["check", checkCommand],
  ["diff", diffCommand],
  ["verify", verifyCommand],
  ["run", runCommand],
  ["lsp", lspCommand],
  ["macros", macrosCommand],
  ["cache", cacheCommand],
]);

/** If the `first` word of the command line is a command, no other is declared. */
export function createProgram(invocation: Invocation, first = ""): Command {
  const program = new Command("everycase")
    .description(
      "Shows every test of a Rust project, and the code that its test macros generate, without compiling it.",
    )
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(inert(text)) })
    .addHelpText(
      "after",
      examples(
        "everycase list --workspace        what `cargo test --workspace -- --list` prints",
        "everycase expand src/parse.rs:40  the code of the case on that line",
      ),
    );
  const chosen = COMMANDS.get(first);
  for (const declare of chosen ? [chosen] : COMMANDS.values()) declare(program, invocation);
  return program;
}
