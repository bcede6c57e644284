import type { Command } from "commander";
import { addCargoFlags, addOutputFlags, type CommonFlags, examples } from "../flags.js";
import type { Invocation } from "../invocation.js";

export interface VerifyFlags extends CommonFlags {
  readonly messageFormat: "human" | "json";
  readonly locked?: boolean;
  readonly offline?: boolean;
  readonly frozen?: boolean;
  readonly ignoreRustVersion?: boolean;
  readonly jobs?: string;
  readonly targetDir?: string;
}

export function verifyCommand(program: Command, { open, trailing }: Invocation): void {
  const command = program
    .command("verify")
    .summary("compare with the real `cargo test -- --list`")
    .description("Builds the tests with cargo, and shows where its listing differs from that of `list`.")
    .usage("[FILTER] [options] [-- libtest filters]")
    .argument("[FILTER]", "only tests whose names contain this")
    .option("-q, --quiet", "do not show cargo's progress")
    .option("-v, --verbose", "show every difference and every place of a gap");
  addCargoFlags(addOutputFlags(command, ["human", "json"]))
    .addHelpText(
      "after",
      examples("everycase verify --workspace --all-features", "everycase verify > report.md"),
    )
    .action(async (filter: string | undefined, flags: VerifyFlags) => {
      const project = await open(command);
      const { runVerify } = await import("../actions/verify.js");
      process.exitCode = await runVerify(project, filter, flags, trailing);
    });
}
