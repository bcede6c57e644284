import type { Analysis } from "../analysis/analysis.js";
import { relative, resolve } from "../base/paths.js";
import { spellPredicate } from "../cfg/predicate.js";
import { checkProject, RULES, type RuleFinding } from "../checks/index.js";
import type { ReportFile } from "../checks/ran/gather.js";
import { reportFilesAt } from "../checks/ran/report-files.js";
import { Session } from "../expand/session.js";
import { resolveUserPath } from "../service/host.js";
import type { OpenProject } from "../service/open-project.js";
import { readWorkflows, repositoryOf } from "../workflows/index.js";
import type { CheckOptions } from "./check-types.js";
import { answer, filesWithSource } from "./open.js";
import { comparePlaces, Places } from "./places.js";
import { ranSummary } from "./ran-summary.js";
import { remembered } from "./remembered.js";
import type { CheckReport, Finding } from "./types.js";

export { RULES };

/** Tests that are lost, doubled or never run, under any feature and on any platform. */
export async function check(project: OpenProject, options: CheckOptions): Promise<CheckReport> {
  return (await checkInDetail(project, options)).report;
}

/** A report, with what the command line needs to show it. Both functions take a finding's `file`. */
export interface DetailedReport {
  readonly report: CheckReport;
  /** GitHub takes paths from the repository's root, which may lie above the workspace's. */
  fromRepository(file: string): string;
  lineAt(file: string, line: number): string | undefined;
}

export async function checkInDetail(project: OpenProject, options: CheckOptions): Promise<DetailedReport> {
  const work = async (
    analysis: Analysis,
  ): Promise<{ report: CheckReport; root: string; repository: string }> => ({
    report: await reportOn(analysis, reportFilesOf(project, options)),
    root: analysis.root,
    repository: repositoryOf(analysis.host.files, analysis.root),
  });
  const { report, root, repository } = await (options.ran
    ? answer(project, options, work)
    : remembered(project, options, "check", work));
  const reportNames = new Set(report.ran?.reports.map(({ file }) => file));
  const sources = new Session(filesWithSource(project, options));
  return {
    report,
    fromRepository: (file) => relative(repository, resolve(root, file)),
    lineAt: (file, line) =>
      reportNames.has(file) ? undefined : sourceLine(sources, resolve(root, file), line),
  };
}

function sourceLine(sources: Session, path: string, line: number): string | undefined {
  try {
    const file = sources.source(path);
    return file?.text.slice(file.lineStart(line), file.lineStart(line + 1)).trimEnd();
  } catch {
    // That the file cannot be read is the finding.
    return undefined;
  }
}

/** Reports are read past the project's memory of files, since they are large and read once. */
function reportFilesOf({ host }: OpenProject, { ran }: CheckOptions): ReportFile[] | undefined {
  return ran?.flatMap((report) =>
    typeof report === "string"
      ? reportFilesAt(host.files, resolveUserPath(host, report), host.chunksOf)
      : { name: resolveUserPath(host, report.name), chunks: () => report.chunks(), isInFolder: false },
  );
}

async function reportOn(
  analysis: Analysis,
  reports: readonly ReportFile[] | undefined,
): Promise<CheckReport> {
  const { findings, gaps, silences, evidence } = checkProject(
    analysis,
    await readWorkflows(analysis),
    RULES,
    reports,
  );
  const places = new Places(analysis);
  const { file } = analysis.request;
  const isWanted = (place: { readonly file: string }): boolean =>
    !file || !analysis.project || place.file === places.nameOf(file);
  const { workspace, selected = [] } = analysis.project ?? {};
  const leftOut = file ? [] : (workspace?.members.filter((member) => !selected.includes(member)) ?? []);
  const switchedOff = silences.map(({ rule, reason, scope, span }) => ({
    rule,
    reason,
    ...(scope && { scope }),
    ...(span && places.of(span)),
  }));
  return {
    version: 1,
    findings: findings
      .map((finding) => plainFinding(finding, places))
      .filter(isWanted)
      .sort(comparePlaces),
    gaps: places.gaps(gaps).filter(isWanted),
    ...(switchedOff.length > 0 && { switchedOff }),
    ...(leftOut.length > 0 && { membersLeftOut: leftOut.map(({ name }) => name) }),
    ...(evidence && { ran: ranSummary(evidence, selected, places) }),
  };
}

function plainFinding(
  { rule, severity, message, help, span, condition, notes = [] }: RuleFinding,
  places: Places,
): Finding {
  const { line: endLine, column: endColumn } = span.file.positionOf(span.end);
  const plainNotes = notes.map((note) => ({ message: note.message, ...(note.span && places.of(note.span)) }));
  return {
    rule,
    severity,
    message,
    ...places.of(span),
    endLine,
    endColumn,
    help,
    ...(condition && { condition: spellPredicate(condition) }),
    notes: plainNotes,
  };
}
