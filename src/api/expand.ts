import type { Analysis } from "../analysis/analysis.js";
import { type ExpansionRequest, expandedParts } from "../service/expansion.js";
import type { OpenProject } from "../service/open-project.js";
import { answer } from "./open.js";
import { Places } from "./places.js";
import type { ExpandOptions, Expansion } from "./types.js";

export { highlight } from "../print/highlight.js";

/** Rust with the test macros expanded and all else as written: a file, a line, a name, or whole targets. */
export function expand(project: OpenProject, options: ExpandOptions): Promise<Expansion> {
  return answer(project, options, (analysis) =>
    expansionOf(analysis, { ...options, file: analysis.request.file }),
  );
}

export function expansionOf(analysis: Analysis, request: ExpansionRequest): Expansion {
  const parts = expandedParts(analysis, request);
  const places = new Places(analysis);
  const gaps = places.gaps(parts.flatMap(({ problems }) => problems));
  const notes = parts.flatMap((part) =>
    part.notes.map(({ span, message }) => ({ message, ...places.of(span) })),
  );
  return {
    version: 1,
    complete: gaps.length === 0,
    code: parts.map(({ code }) => code).join("\n"),
    gaps,
    notes,
  };
}
