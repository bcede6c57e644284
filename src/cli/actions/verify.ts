import { EverycaseError } from "../../api/basics.js";
import type { OpenProject } from "../../api/open.js";
import { verify } from "../../api/verify.js";
import type { VerifyFlags } from "../commands/verify.js";
import { isFileArgument } from "../file-argument.js";
import { reportGaps } from "../gaps.js";
import { parseLibtestFlags } from "../libtest-flags.js";
import { clearProgress } from "../progress.js";
import { Status } from "../status.js";
import { inertLine, Terminal } from "../terminal.js";
import { formatReport, staleNote } from "../verify-report.js";

export async function runVerify(
  project: OpenProject,
  filter: string | undefined,
  flags: VerifyFlags,
  trailing: readonly string[],
): Promise<number> {
  const libtest = parseLibtestFlags(trailing);
  if (filter !== undefined && isFileArgument(filter))
    throw new EverycaseError(
      "`verify` compares whole targets, and takes no FILE; try `--lib` or `--test NAME`",
    );
  if (libtest.format !== undefined || libtest.excludeShouldPanic)
    throw new EverycaseError("after `--`, `verify` takes only filters, `--skip`, `--exact` and `--ignored`");
  const terminal = new Terminal(flags.color);
  const onCargoProgress = (line: string): void => {
    clearProgress();
    if (!flags.quiet) terminal.err.write(`${inertLine(line)}\n`);
  };
  const report = await verify(project, { ...flags, ...libtest, filter, onCargoProgress });
  if (flags.messageFormat === "json") terminal.out.json(report);
  else {
    reportGaps(
      terminal,
      report.targets.flatMap(({ gaps }) => gaps),
      flags.verbose,
    );
    for (const target of report.targets) if (target.wasStale) terminal.message("note", staleNote(target));
    terminal.out.write(formatReport(report, flags.verbose));
  }
  return report.matches ? Status.Done : Status.Finding;
}
