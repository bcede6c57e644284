import type { Analysis } from "../../analysis/analysis.js";
import { reportOn } from "../../api/check.js";
import { openAnalysis } from "../../api/open.js";
import type { CheckReport } from "../../api/types.js";
import { EverycaseError } from "../../base/errors.js";
import { relative, resolve } from "../../base/paths.js";
import { counted } from "../../inventory/libtest.js";
import type { Edition } from "../../tokens/span.js";
import { repositoryOf } from "../../workflows/index.js";
import { fileOptions, isFileArgument } from "../file-argument.js";
import { githubAnnotation } from "../findings/github.js";
import { humanFinding, shortFinding } from "../findings/human.js";
import { sarifLog } from "../findings/sarif.js";
import type { CommonFlags } from "../flags.js";
import { reportGaps } from "../gaps.js";
import { Status } from "../status.js";
import { Terminal } from "../terminal.js";

export interface CheckFlags extends CommonFlags {
  readonly messageFormat: "human" | "short" | "json" | "github" | "sarif";
  readonly deny?: "warnings";
  readonly strict?: boolean;
  readonly edition?: Edition;
}

export async function runCheck(file: string | undefined, flags: CheckFlags): Promise<number> {
  if (file !== undefined && !isFileArgument(file)) throw new EverycaseError(`\`${file}\` is not a .rs file`);
  const analysis = await openAnalysis({ ...flags, ...(await fileOptions(file)) });
  const report = await reportOn(analysis);
  const terminal = new Terminal(flags.color);
  writeFindings(terminal, report, analysis, flags.messageFormat);
  if (flags.verbose || flags.strict) reportGaps(terminal, report.gaps, flags.verbose);
  if (!flags.quiet && flags.messageFormat === "human") terminal.err.write(`${summaryOf(report)}\n`);
  const fails = report.findings.some(({ severity }) => severity === "error" || flags.deny === "warnings");
  return fails || (flags.strict && report.gaps.length > 0) ? Status.Finding : Status.Done;
}

function writeFindings(
  { out }: Terminal,
  report: CheckReport,
  analysis: Analysis,
  format: CheckFlags["messageFormat"],
): void {
  const { findings } = report;
  // GitHub takes paths from the repository's root, which may lie above the workspace's.
  const repository = repositoryOf(analysis.host.files, analysis.root);
  const fromRepository = (file: string): string => relative(repository, resolve(analysis.root, file));
  const lineAt = (file: string, line: number): string | undefined => sourceLine(analysis, file, line);
  if (format === "json") out.json(report);
  else if (format === "sarif") out.json(sarifLog(findings, fromRepository, lineAt));
  else if (format === "github")
    out.write(findings.map((finding) => githubAnnotation(finding, fromRepository)).join(""));
  else if (format === "short") out.write(findings.map((finding) => shortFinding(out, finding)).join(""));
  else out.write(findings.map((finding) => humanFinding(out, finding, lineAt)).join(""));
}

function sourceLine({ session, root }: Analysis, name: string, line: number): string | undefined {
  try {
    const file = session.source(resolve(root, name));
    return file?.text.slice(file.lineStart(line), file.lineStart(line + 1)).trimEnd();
  } catch {
    // That the file cannot be read is the finding.
    return undefined;
  }
}

function summaryOf({ findings, gaps }: CheckReport): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const counts = `${counted(errors, "error")}, ${counted(findings.length - errors, "warning")}`;
  return gaps.length === 0
    ? counts
    : `${counts}; ${counted(gaps.length, "place")} could not be checked (see --verbose)`;
}
