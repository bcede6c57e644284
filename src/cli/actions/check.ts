import { EverycaseError } from "../../api/basics.js";
import { checkInDetail, type DetailedReport } from "../../api/check.js";
import type { OpenProject } from "../../api/open.js";
import type { CheckReport, Edition } from "../../api/types.js";
import { fileOptions, isFileArgument } from "../file-argument.js";
import { githubAnnotation } from "../findings/github.js";
import { humanFinding, shortFinding } from "../findings/human.js";
import { markdownReport } from "../findings/markdown.js";
import { notesOnReports, textTable } from "../findings/ran.js";
import { sarifLog } from "../findings/sarif.js";
import { countsOf, notesOn } from "../findings/summary.js";
import type { CommonFlags } from "../flags.js";
import { reportGaps } from "../gaps.js";
import { Status } from "../status.js";
import { Terminal } from "../terminal.js";

export interface CheckFlags extends CommonFlags {
  readonly messageFormat: "human" | "short" | "json" | "github" | "sarif" | "markdown";
  readonly ran?: readonly string[];
  readonly deny?: "warnings";
  readonly strict?: boolean;
  readonly edition?: Edition;
}

export async function runCheck(
  project: OpenProject,
  file: string | undefined,
  flags: CheckFlags,
): Promise<number> {
  if (file !== undefined && !isFileArgument(file)) throw new EverycaseError(`\`${file}\` is not a .rs file`);
  const detailed = await checkInDetail(project, { ...flags, ...(await fileOptions(file)) });
  const { report } = detailed;
  const terminal = new Terminal(flags.color);
  writeFindings(terminal, detailed, flags.messageFormat);
  if (flags.verbose || flags.strict) reportGaps(terminal, report.gaps, flags.verbose);
  if (!flags.quiet) writeSummary(terminal, report, flags.messageFormat);
  const fails = report.findings.some(({ severity }) => severity === "error" || flags.deny === "warnings");
  return fails || (flags.strict && report.gaps.length > 0) ? Status.Finding : Status.Done;
}

function writeFindings(
  { out }: Terminal,
  { report, fromRepository, lineAt }: DetailedReport,
  format: CheckFlags["messageFormat"],
): void {
  const { findings } = report;
  if (format === "json") out.json(report);
  else if (format === "markdown") out.write(markdownReport(report, allNotesOn(report)));
  else if (format === "sarif") out.json(sarifLog(findings, fromRepository, lineAt));
  else if (format === "github")
    out.write(findings.map((finding) => githubAnnotation(finding, fromRepository)).join(""));
  else if (format === "short") out.write(findings.map((finding) => shortFinding(out, finding)).join(""));
  else out.write(findings.map((finding) => humanFinding(out, finding, lineAt)).join(""));
}

/** JSON and Markdown hold all of it themselves. Beside a format for programs, it goes to standard error. */
function writeSummary(terminal: Terminal, report: CheckReport, format: CheckFlags["messageFormat"]): void {
  if (format === "json" || format === "markdown") return;
  if (report.ran) (format === "human" ? terminal.out : terminal.err).write(textTable(report.ran));
  for (const note of allNotesOn(report)) terminal.message("note", note);
  if (format === "human") terminal.err.write(`${countsOf(report)}\n`);
}

function allNotesOn(report: CheckReport): string[] {
  return [...(report.ran ? notesOnReports(report.ran) : []), ...notesOn(report)];
}
