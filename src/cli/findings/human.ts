// Findings laid out as rustc lays out its own.

import type { Finding } from "../../api/types.js";
import { spellPlace } from "../gaps.js";
import { type Channel, inertLine } from "../terminal.js";

export type LineSource = (file: string, line: number) => string | undefined;

/** How much of a long line is shown on each side of the start of a finding. */
const CONTEXT = 120;
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;

export function shortFinding(out: Channel, finding: Finding): string {
  return `${spellPlace(finding)}: ${headline(out, finding)}\n`;
}

export function humanFinding(out: Channel, finding: Finding, lineAt: LineSource): string {
  const margin = " ".repeat(String(finding.line).length);
  const gutter = (text: string): string => out.paint("gutter", text);
  const source = lineAt(finding.file, finding.line);
  const lines = [headline(out, finding), `${margin}${gutter("-->")} ${spellPlace(finding)}`];
  if (source) {
    const [before, marked, after] = splitLine(source, finding);
    const carets = out.paint(finding.severity, "^".repeat(Math.max(1, widthOf(marked))));
    lines.push(
      gutter(`${margin} |`),
      `${gutter(`${finding.line} |`)} ${inertLine(before + marked + after)}`,
      `${gutter(`${margin} |`)} ${" ".repeat(widthOf(before))}${carets}`,
    );
  }
  const notes = finding.notes.map(
    ({ message, file, line }) => `note: ${file ? `${file}:${line}: ` : ""}${message}`,
  );
  for (const text of [...notes, `help: ${finding.help}`])
    lines.push(`${margin} ${gutter("=")} ${inertLine(text)}`);
  return `${lines.join("\n")}\n\n`;
}

function headline(out: Channel, { severity, rule, message }: Finding): string {
  return `${out.paint(severity, `${severity}[${rule}]`)}: ${out.paint("bold", inertLine(message))}`;
}

function splitLine(source: string, { line, column, endLine, endColumn }: Finding): [string, string, string] {
  const start = column - 1;
  // A character takes at most two units.
  const characters = [...source.slice(0, 2 * (start + CONTEXT))];
  const last = Math.min(characters.length, start + CONTEXT);
  const end = endLine === line ? Math.min(endColumn - 1, last) : last;
  const piece = (from: number, to: number): string =>
    characters.slice(from, to).join("").replaceAll("\t", "    ");
  return [piece(Math.max(0, start - CONTEXT), start), piece(start, end), piece(end, last)];
}

function widthOf(text: string): number {
  return [
    ...inertLine(text)
      .replace(/\p{Mn}/gu, "")
      .replace(WIDE, "  "),
  ].length;
}
