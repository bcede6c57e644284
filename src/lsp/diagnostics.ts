// The findings of `check` as diagnostics and quick fixes.

import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import { isFile, ownCrates } from "../analysis/locate.js";
import { EverycaseError } from "../base/errors.js";
import { checkFile, type RuleFinding } from "../checks/index.js";
import { isCompileError } from "../checks/rules/macro-error.js";
import { blamedSpan } from "../expand/problems.js";
import { outlineOf } from "./outline.js";
import { locationOf, offsetAt, rangeOf } from "./positions.js";
import type { Workspace } from "./workspace.js";

const SOURCE = "everycase";

/** What can be told from the way to one open file. Gaps are hints. */
export function fileDiagnostics(workspace: Workspace, path: string): Diagnostic[] {
  try {
    const findings = findingsIn(workspace, path).map((finding) => diagnosticOf(workspace, finding));
    return [...findings, ...gapsIn(workspace, path)];
  } catch (error) {
    if (!(error instanceof EverycaseError)) throw error;
    const start = { line: 0, character: 0 };
    const message = `the tests of this file cannot be shown: ${error.message}`;
    return [{ range: { start, end: start }, severity: DiagnosticSeverity.Warning, source: SOURCE, message }];
  }
}

export function quickFixes(workspace: Workspace, path: string, range: Range): CodeAction[] {
  return findingsIn(workspace, path).flatMap((finding) => {
    const { fix, span } = finding;
    const lineOf = (offset: number): number => span.file.lineOf(offset);
    const [first, last] = [lineOf(offsetAt(span.file, range.start)), lineOf(offsetAt(span.file, range.end))];
    if (!fix || lineOf(span.end) < first || lineOf(span.start) > last) return [];
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of fix.edits) {
      const place = locationOf(workspace, edit.span);
      changes[place.uri] = [...(changes[place.uri] ?? []), { range: place.range, newText: edit.text }];
    }
    const diagnostics = [diagnosticOf(workspace, finding)];
    return {
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      isPreferred: true,
      diagnostics,
      edit: { changes },
    };
  });
}

/** A file that a `cfg` turns off is still checked, since the rules follow every branch. */
function findingsIn(workspace: Workspace, path: string): RuleFinding[] {
  if (!path.endsWith(".rs")) return [];
  const outline = outlineOf(workspace, path);
  const analysis = outline?.analysis ?? workspace.analysesOfFile(path)([]);
  const crates = outline ? [outline.expansion.crate] : ownCrates(analysis, path);
  return checkFile(analysis, crates, path).filter(({ span }) => isFile(span.file, path));
}

function gapsIn(workspace: Workspace, path: string): Diagnostic[] {
  return (outlineOf(workspace, path)?.problems ?? []).flatMap((problem) => {
    const span = blamedSpan(problem);
    if (isCompileError(problem) || !isFile(span.file, path)) return [];
    const message = `${problem.message}\nhelp: ${problem.remedy}`;
    return {
      range: rangeOf(span),
      severity: DiagnosticSeverity.Hint,
      source: SOURCE,
      code: problem.reason,
      message,
    };
  });
}

export function diagnosticOf(workspace: Workspace, finding: RuleFinding): Diagnostic {
  const { span, rule, severity, message, help, notes = [] } = finding;
  const placeless = notes.filter((note) => !note.span).map((note) => `note: ${note.message}`);
  return {
    range: locationOf(workspace, span).range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    code: rule,
    message: [message, ...placeless, `help: ${help}`].join("\n"),
    relatedInformation: notes.flatMap((note) =>
      note.span ? { message: note.message, location: locationOf(workspace, note.span) } : [],
    ),
  };
}
