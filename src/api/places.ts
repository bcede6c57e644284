// Spans become plain data here.

import type { Analysis } from "../analysis/analysis.js";
import { compareBytes } from "../base/byte-order.js";
import type { Problem } from "../expand/model.js";
import { blamedSpan } from "../expand/problems.js";
import type { Span } from "../tokens/span.js";
import type { Gap, Place } from "./types.js";

export class Places {
  readonly #names = new Map<string, string>();

  constructor(readonly analysis: Analysis) {}

  of({ file, start }: Span): Place {
    const { line, column } = file.positionOf(start);
    return { file: this.nameOf(file.path), line, column };
  }

  nameOf(path: string): string {
    const name = this.#names.get(path) ?? this.analysis.relative(path);
    this.#names.set(path, name);
    return name;
  }

  /** In the order of their places. */
  gaps(problems: readonly Problem[]): Gap[] {
    return problems
      .map((problem) => ({
        reason: problem.reason,
        message: problem.message,
        remedy: problem.remedy,
        ...this.of(blamedSpan(problem)),
      }))
      .sort(comparePlaces);
  }
}

export function comparePlaces(left: Place, right: Place): number {
  return compareBytes(left.file, right.file) || left.line - right.line || left.column - right.column;
}
