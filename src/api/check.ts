import type { Analysis } from "../analysis/analysis.js";
import { relative, resolve } from "../base/paths.js";
import { checkProject, type RuleFinding } from "../checks/index.js";
import type { OpenProject } from "../service/open-project.js";
import { readWorkflows, repositoryOf } from "../workflows/index.js";
import { answer } from "./open.js";
import { comparePlaces, Places } from "./places.js";
import type { CheckReport, FileOptions, Finding } from "./types.js";

export { RULES } from "../checks/index.js";

/** Tests that are lost, doubled or never run, under any feature and on any platform. */
export function check(project: OpenProject, options: FileOptions): Promise<CheckReport> {
  return answer(project, options, reportOn);
}

/** A report, with what the command line needs to show it. Both functions take a finding's `file`. */
export interface DetailedReport {
  readonly report: CheckReport;
  /** GitHub takes paths from the repository's root, which may lie above the workspace's. */
  fromRepository(file: string): string;
  lineAt(file: string, line: number): string | undefined;
}

export function checkInDetail(project: OpenProject, options: FileOptions): Promise<DetailedReport> {
  return answer(project, options, async (analysis) => {
    const repository = repositoryOf(analysis.host.files, analysis.root);
    return {
      report: await reportOn(analysis),
      fromRepository: (file) => relative(repository, resolve(analysis.root, file)),
      lineAt: (file, line) => sourceLine(analysis, file, line),
    };
  });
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

async function reportOn(analysis: Analysis): Promise<CheckReport> {
  const { findings, gaps } = checkProject(analysis, await readWorkflows(analysis));
  const places = new Places(analysis);
  const { file } = analysis.request;
  const isWanted = (place: { readonly file: string }): boolean =>
    !file || !analysis.project || place.file === places.nameOf(file);
  return {
    version: 1,
    findings: findings
      .map((finding) => plainFinding(finding, places))
      .filter(isWanted)
      .sort(comparePlaces),
    gaps: places.gaps(gaps).filter(isWanted),
  };
}

function plainFinding(
  { rule, severity, message, help, span, notes = [] }: RuleFinding,
  places: Places,
): Finding {
  const { line: endLine, column: endColumn } = span.file.positionOf(span.end);
  const plainNotes = notes.map((note) => ({ message: note.message, ...(note.span && places.of(note.span)) }));
  return { rule, severity, message, ...places.of(span), endLine, endColumn, help, notes: plainNotes };
}
