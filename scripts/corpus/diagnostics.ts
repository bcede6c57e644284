// Turns rustc's JSON diagnostics into the errors of a recording.

import { isAbsolute } from "node:path";
import { maskStage, type Stage } from "./stage.js";

export interface RecordedError {
  readonly message: string;
  /** `FILE:LINE:COLUMN-LINE:COLUMN` of the error, then of each macro call that led there, within the case. */
  readonly at: readonly string[];
}

interface Diagnostic {
  readonly level: string;
  readonly message: string;
  readonly spans: readonly DiagnosticSpan[];
  readonly children: readonly Diagnostic[];
}

interface DiagnosticSpan {
  readonly file_name: string;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  readonly expansion: { readonly span: DiagnosticSpan } | null;
}

/** Reads the JSON lines of rustc, or of cargo, which wraps each diagnostic in a message of its own. */
export function errorsIn(output: string, stage: Stage): RecordedError[] {
  const errors = output
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line))
    .map((json): Diagnostic => (json.reason === "compiler-message" ? json.message : json))
    .filter(({ level, message }) => level === "error" && !message.startsWith("aborting due to"))
    .map((error) => ({ message: messageOf(error, stage), at: placesOf(error, stage) }));
  return [...new Map(errors.map((error) => [JSON.stringify(error), error])).values()];
}

/** rstest_reuse ends the name of a template's macro in a random 64-bit number. */
export function maskRandomNames(text: string): string {
  return text.replace(/(?<=\w)_\d{14,20}\b/g, "_RANDOM");
}

function messageOf({ message, children }: Diagnostic, stage: Stage): string {
  const panic = children.find((child) => child.message.startsWith("message: "));
  return maskRandomNames(maskStage(panic ? `${message}, ${panic.message}` : message, stage));
}

function placesOf({ spans }: Diagnostic, stage: Stage): string[] {
  const places = new Set<string>();
  for (const primary of spans.filter((span) => span.is_primary)) {
    for (let span: DiagnosticSpan | undefined = primary; span; span = span.expansion?.span) {
      const file = span.file_name.replace(`${stage.root}/`, "");
      if (isAbsolute(file)) continue;
      places.add(`${file}:${span.line_start}:${span.column_start}-${span.line_end}:${span.column_end}`);
    }
  }
  return [...places];
}
