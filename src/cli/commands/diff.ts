import { type Command, InvalidArgumentError } from "commander";
import type { Denial, DiffFlags } from "../actions/diff.js";
import { addCargoFlags, addGapFlags, addOutputFlags, examples } from "../flags.js";
import type { Invocation } from "../invocation.js";

export function diffCommand(program: Command, { open, trailing }: Invocation): void {
  const command = program
    .command("diff")
    .summary("show the tests added, removed, renamed, moved or ignored since a revision")
    .usage("REF [options]")
    .argument("[REF]", "a git revision, or a file that `list --message-format json` wrote")
    .option("-D, --deny <CHANGE>", "exit with status 1 if a test is `removed`, or newly `ignored`", denials);
  addCargoFlags(addGapFlags(addOutputFlags(command, ["human", "json", "markdown"])))
    .addHelpText(
      "after",
      examples(
        "everycase diff HEAD",
        "everycase diff origin/main --workspace --deny removed --message-format markdown",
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
    if (word === "removed" || word === "ignored") return word;
    throw new InvalidArgumentError("Allowed choices are removed, ignored.");
  });
  return [...earlier, ...changes];
}
