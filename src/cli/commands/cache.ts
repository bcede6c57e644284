import { Argument, type Command } from "commander";
import type { CacheFlags } from "../actions/cache.js";
import { addOutputFlags, examples } from "../flags.js";

export function cacheCommand(program: Command): void {
  const command = program
    .command("cache")
    .summary("show what the cache holds, or clear it")
    .addArgument(new Argument("[ACTION]", "what to do").choices(["show", "clear"]).default("show"));
  addOutputFlags(command, ["human", "json"])
    .addHelpText("after", examples("everycase cache", "everycase cache clear"))
    .action(async (action: "show" | "clear", flags: CacheFlags) => {
      const { runCache } = await import("../actions/cache.js");
      process.exitCode = runCache(action, flags);
    });
}
