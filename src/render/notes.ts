import type { Node } from "../expand/model.js";
import { spellPath } from "../syntax/simple-path.js";
import type { Span } from "../tokens/span.js";
import { containsSpan } from "../tokens/span.js";
import type { LeftCall } from "./code/calls.js";
import type { Note } from "./model.js";

/** The standard library's macros that are not in its prelude. */
const STANDARD_CALL =
  /^(?:::)?(?:std|core|alloc)::|(?:^|::)(?:addr_of(?:_mut)?|asm|offset_of|pin|ready|try|is_\w+_feature_detected)$/;

/** Gathers each note once, however many cases lead to it. */
export class Notes {
  /** Whether `--steps` has stopped a macro. */
  isUnfinished = false;
  readonly #notes = new Map<string, Note>();

  get all(): Note[] {
    return [...this.#notes.values()];
  }

  add(span: Span, message: string): void {
    this.#notes.set(`${span.file.path} ${span.start} ${message}`, { span, message });
  }

  /** Says why calls inside an item stay. The note on one that a macro made stands at the written item. */
  addLeft({ written }: Node, calls: readonly LeftCall[]): void {
    for (const { call, cause, message } of calls) {
      const span = containsSpan(written.item.span, call.span) ? call.span : written.item.span;
      const name = `\`${spellPath(call.path)}!\``;
      if (cause === "rounds") this.isUnfinished = true;
      else if (cause === "refused") this.add(span, `${name} is left as written: ${message}`);
      else if (cause === "unbuilt")
        this.addOnce(
          span,
          `${name} is left as written: it is a procedural macro, which \`--build\` would run`,
        );
      else if (!STANDARD_CALL.test(spellPath(call.path)))
        this.addOnce(span, `${name} is left as written: its definition is not on disk`);
    }
  }

  /** For what holds for every use of a macro. */
  addOnce(span: Span, message: string): void {
    if (!this.#notes.has(message)) this.#notes.set(message, { span, message });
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
