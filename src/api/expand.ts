import type { Analysis } from "../analysis/analysis.js";
import { EverycaseError } from "../base/errors.js";
import type { Part } from "../service/expansion.js";
import { callsToExplain, type ExpansionRequest, expandedParts } from "../service/expansion.js";
import type { OpenProject } from "../service/open-project.js";
import { explanationOf } from "./explanations.js";
import { Places } from "./places.js";
import { remembered } from "./remembered.js";
import type { ExpandOptions, Expansion } from "./types.js";

export { highlight } from "../print/highlight.js";

/** Rust with the test macros expanded and all else as written: a file, a line, a name, or whole targets. */
export function expand(project: OpenProject, options: ExpandOptions): Promise<Expansion> {
  return remembered(project, options, "expand", (analysis) =>
    expansionOf(analysis, { ...options, file: analysis.request.file }),
  );
}

export function expansionOf(
  analysis: Analysis,
  request: ExpansionRequest & Pick<ExpandOptions, "explain">,
  given?: readonly Part[],
): Expansion {
  const { steps, explain, file, line } = request;
  if (steps !== undefined && !(Number.isInteger(steps) && steps >= 0))
    throw new EverycaseError("the steps must be a whole number");
  if (explain && (file === undefined || line === undefined))
    throw new EverycaseError("`--explain` needs a FILE:LINE");
  const explained = explain && file && line ? callsToExplain(analysis, file, line) : undefined;
  const parts = given ?? expandedParts(analysis, request);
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
    ...(parts.some(({ isUnfinished }) => isUnfinished) && { unfinished: true }),
    ...(explained && { explanations: explained.map((call) => explanationOf(call, places)) }),
  };
}
