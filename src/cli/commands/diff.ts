import { type Command, InvalidArgumentError } from "commander";
import type { Denial, DiffFlags } from "../actions/diff.js";
import { addCargoFlags, addGapFlags, addOutputFlags, examples } from "../flags.js";
import type { Invocation } from "../invocation.js";

const DENIALS: readonly Denial[] = ["removed", "ignored", "narrowed", "edited"];

export function diffCommand(program: Command, { open, trailing }: Invocation): void {
  const command = program
    .command("diff")
    .summary("show the tests added, removed, renamed, moved, edited or ignored since a revision")
    .usage("REF [options]")
    .argument(
      "[REF]",
      "a git revision, `REV...` for its merge base with HEAD, or a file that `list --message-format json` wrote",
    )
    .option("--all-cfgs", "compare the tests of every feature, platform and cfg, and their conditions")
    .option("-D, --deny <CHANGE>", `exit with status 1 if a test was ${DENIALS.join(", ")}`, denials);
  addCargoFlags(addGapFlags(addOutputFlags(command, ["human", "json", "markdown"])))
    .addHelpText(
      "after",
      examples(
        "everycase diff HEAD",
        "everycase diff origin/main... --workspace --all-cfgs --deny removed --message-format markdown",
        "everycase diff tests.json",
      ),
    )
    .action(async (base: string | undefined, flags: DiffFlags) => {
      const project = await open(command);
      const { runDiff } = await import("../actions/diff.js");
      process.exitCode = await runDiff(project, base ?? trailing[0], flags);
    });
}

function denials(written: string, earlier: readonly Denial[] = []): readonly Denial[] {
  const changes = written.split(",").map((word) => {
    const denial = DENIALS.find((known) => known === word.trim());
    if (denial) return denial;
    throw new InvalidArgumentError(`Allowed choices are ${DENIALS.join(", ")}.`);
  });
  return [...earlier, ...changes];
}
