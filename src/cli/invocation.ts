import type { Command } from "commander";
import type { OpenProject } from "../api/open.js";

/** What a command gets besides its own flags and arguments. */
export interface Invocation {
  /** What follows `--` on the command line. */
  readonly trailing: readonly string[];
  /** Opens the project in the current folder. */
  open(command: Command): Promise<OpenProject>;
}
