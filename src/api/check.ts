import type { Analysis } from "../analysis/analysis.js";
import { checkProject, type RuleFinding } from "../checks/index.js";
import { readWorkflows } from "../workflows/index.js";
import { openAnalysis } from "./open.js";
import { comparePlaces, Places } from "./places.js";
import type { CheckReport, FileOptions, Finding } from "./types.js";

/** Tests that are lost, doubled or never run, under any feature and on any platform. */
export async function check(options: FileOptions = {}): Promise<CheckReport> {
  return reportOn(await openAnalysis(options));
}

export async function reportOn(analysis: Analysis): Promise<CheckReport> {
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
