// The findings of `check`, and the gaps, as marks in an editor's documents.

import { isFile, ownCrates } from "../../analysis/locate.js";
import { EverycaseError } from "../../base/errors.js";
import { checkFile, checkProject, RULES, type RuleFinding } from "../../checks/index.js";
import { blamedSpan, isCompileError } from "../../expand/problems.js";
import { readWorkflows } from "../../workflows/index.js";
import { fileTestsOf } from "./file-tests.js";
import type { Fix, Marker, Range } from "./model.js";
import { locationOf, offsetAt } from "./positions.js";
import { unlessUnreadable } from "./unreadable.js";
import type { Workspace } from "./workspace.js";

/** What can be told from the modules on the way to one open file. */
export function fileMarkers(workspace: Workspace, path: string): Marker[] {
  try {
    const findings = findingsIn(workspace, path).map((finding) => markerOf(workspace, finding));
    return [...findings, ...gapsIn(workspace, path)];
  } catch (error) {
    if (!(error instanceof EverycaseError)) throw error;
    const start = { line: 0, character: 0 };
    const message = `the tests of this file cannot be shown: ${error.message}`;
    return [{ uri: workspace.uriOf(path), range: { start, end: start }, severity: "warning", message }];
  }
}

/** What the rules that need the whole project find in the packages of the open files. */
export async function projectMarkers(workspace: Workspace): Promise<Marker[]> {
  const rules = RULES.filter(({ needsWholeProject }) => needsWholeProject);
  const analyses = new Set(
    workspace.ownSources.flatMap((path) => unlessUnreadable(() => [workspace.analysesOfFile(path)([])])),
  );
  // Each package of a workspace repeats what is wrong with the workflows.
  const markers = new Map<string, Marker>();
  for (const analysis of analyses) {
    const workflows = await readWorkflows(analysis);
    for (const finding of unlessUnreadable(() => checkProject(analysis, workflows, rules).findings)) {
      const marker = markerOf(workspace, finding);
      markers.set(`${marker.uri} ${finding.rule} ${finding.span.start}`, marker);
    }
  }
  return [...markers.values()];
}

export function fixesIn(workspace: Workspace, path: string, range: Range): Fix[] {
  return unlessUnreadable(() => findingsIn(workspace, path)).flatMap((finding) => {
    const { fix, span } = finding;
    const lineOf = (offset: number): number => span.file.lineOf(offset);
    const [first, last] = [lineOf(offsetAt(span.file, range.start)), lineOf(offsetAt(span.file, range.end))];
    if (!fix || lineOf(span.end) < first || lineOf(span.start) > last) return [];
    const edits = fix.edits.map((edit) => ({ ...locationOf(workspace, edit.span), text: edit.text }));
    return { title: fix.title, marker: markerOf(workspace, finding), edits };
  });
}

/** A file that a `cfg` turns off is still checked, since the rules follow every branch. */
function findingsIn(workspace: Workspace, path: string): RuleFinding[] {
  if (!path.endsWith(".rs")) return [];
  const fileTests = fileTestsOf(workspace, path);
  const analysis = fileTests?.analysis ?? workspace.analysesOfFile(path)([]);
  const crates = fileTests ? [fileTests.crate] : ownCrates(analysis, path);
  return checkFile(analysis, crates, path).filter(({ span }) => isFile(span.file, path));
}

export function gapsIn(workspace: Workspace, path: string): Marker[] {
  return (fileTestsOf(workspace, path)?.problems ?? []).flatMap((problem) => {
    const span = blamedSpan(problem);
    if (isCompileError(problem) || !isFile(span.file, path)) return [];
    const message = `${problem.message}\nhelp: ${problem.remedy}`;
    return {
      ...locationOf(workspace, span),
      severity: "hint",
      code: problem.reason,
      message,
      isClosedByBuild: problem.closedByBuild,
    };
  });
}

function markerOf(workspace: Workspace, finding: RuleFinding): Marker {
  const { span, rule, severity, message, help, notes = [] } = finding;
  const placeless = notes.filter((note) => !note.span).map((note) => `note: ${note.message}`);
  return {
    ...locationOf(workspace, span),
    severity,
    code: rule,
    message: [message, ...placeless, `help: ${help}`].join("\n"),
    related: notes.flatMap((note) =>
      note.span ? { message: note.message, location: locationOf(workspace, note.span) } : [],
    ),
  };
}
