import type { Finding } from "../../api/types.js";
import { inert } from "../terminal.js";

/** One workflow command, which GitHub Actions shows as an annotation on the line. */
export function githubAnnotation(finding: Finding, pathOf: (file: string) => string): string {
  const { rule, severity, file, line, endLine, column, endColumn, notes } = finding;
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ title: rule, file: pathOf(file), line, endLine, ...columns }).map(
    ([key, value]) => `${key}=${escapeData(String(value)).replaceAll(":", "%3A").replaceAll(",", "%2C")}`,
  );
  const causes = notes.map(
    (note) => `note: ${note.file ? `${pathOf(note.file)}:${note.line}: ` : ""}${note.message}`,
  );
  const text = [finding.message, ...causes, `help: ${finding.help}`].join("\n");
  return `::${severity} ${properties.join(",")}::${escapeData(text)}\n`;
}

function escapeData(text: string): string {
  return inert(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
}
