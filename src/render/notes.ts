import type { Node } from "../expand/model.js";
import type { Span } from "../tokens/span.js";
import type { Note } from "./model.js";

/** Gathers each note once, however many cases lead to it. */
export class Notes {
  readonly #notes = new Map<string, Note>();

  get all(): Note[] {
    return [...this.#notes.values()];
  }

  add(span: Span, message: string): void {
    this.#notes.set(`${span.file.path} ${span.start} ${message}`, { span, message });
  }

  /** Says so if the node's macro stays in place although it makes tests. */
  addIfUnexpanded({ step }: Node): void {
    if (step?.display !== "names-only") return;
    this.add(
      step.span,
      `\`${step.name}\` is left as written: everycase knows its tests' names, but not their code`,
    );
  }
}
