// Markers and fixes in the protocol's shapes.

import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type TextEdit,
} from "vscode-languageserver";
import type { Fix, Marker } from "../api/editor-types.js";

const SEVERITIES: Readonly<Record<Marker["severity"], DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf({ range, severity, code, message, related }: Marker): Diagnostic {
  const relatedInformation = related && [...related];
  return { range, severity: SEVERITIES[severity], source: "everycase", code, message, relatedInformation };
}

export function quickFix({ title, marker, edits }: Fix): CodeAction {
  const changes: Record<string, TextEdit[]> = {};
  for (const { uri, range, text } of edits)
    changes[uri] = [...(changes[uri] ?? []), { range, newText: text }];
  const diagnostics = [diagnosticOf(marker)];
  return { title, kind: CodeActionKind.QuickFix, isPreferred: true, diagnostics, edit: { changes } };
}
