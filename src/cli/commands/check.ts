import { type Command, Option } from "commander";
import type { CheckFlags } from "../actions/check.js";
import { addCargoFlags, addEditionFlag, addGapFlags, addOutputFlags, examples, repeated } from "../flags.js";
import type { Invocation } from "../invocation.js";

export function checkCommand(program: Command, { open }: Invocation): void {
  const command = program
    .command("check")
    .summary("report tests that are lost, doubled or never run")
    .argument("[FILE]", "only the findings in this .rs file; `-` is standard input")
    .option(
      "--ran <PATH>",
      "reports of real test runs, a file or a folder: show what ran in none of them",
      repeated,
    )
    .addOption(new Option("-D, --deny <LEVEL>", "exit with status 1 on warnings too").choices(["warnings"]))
    .option("-q, --quiet", "no summary")
    .option("-v, --verbose", "show the gaps: the places that could not be checked");
  addCargoFlags(
    addEditionFlag(
      addGapFlags(addOutputFlags(command, ["human", "short", "json", "github", "sarif", "markdown"])),
    ),
  )
    .addHelpText(
      "after",
      examples(
        "everycase check --workspace",
        "everycase check --workspace --deny warnings --message-format github",
        "everycase check --workspace --ran test-reports",
      ),
    )
    .action(async (file: string | undefined, flags: CheckFlags) => {
      const project = await open(command);
      const { runCheck } = await import("../actions/check.js");
      process.exitCode = await runCheck(project, file, flags);
    });
}
