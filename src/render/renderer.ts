import type { CrateExpansion, Node } from "../expand/model.js";
import { thrownProblem } from "../expand/problems.js";
import { printItems } from "../print/index.js";
import { commentsIn, copySource, indentationAt } from "../print/source-text.js";
import { bodyOf } from "../syntax/item.js";
import { flatten } from "../tokens/quote.js";
import { containsSpan, type Span, textOf } from "../tokens/span.js";
import type { Tokens } from "../tokens/token.js";
import type { Rendered, RenderOptions } from "./model.js";
import { Notes } from "./notes.js";
import { hygieneClash, shownStep } from "./selection.js";
import { Unfolder } from "./unfold.js";

/** Text that takes the place of a stretch of a file. Its lines end in LF. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** Turns nodes into text, and gathers the notes on the way. */
export class Renderer {
  readonly notes = new Notes();
  readonly unfolder: Unfolder;

  constructor(
    private readonly expansion: CrateExpansion,
    private readonly options: RenderOptions,
  ) {
    this.unfolder = new Unfolder(expansion, this.notes);
  }

  finish(code: string): Rendered {
    return { code, notes: this.notes.all };
  }

  /** The text of what `node` gave, or a note if it is past a limit. */
  print({ item }: Node, tokens: Tokens, indent = ""): string | undefined {
    const { expansion, options } = this;
    try {
      return printItems(tokens, {
        indent,
        ugly: options.ugly,
        crateNameOf: (it) => expansion.crateNameOf(it),
      });
    } catch (error) {
      const { reason, message } = thrownProblem(error, item.span);
      if (reason === "internal-error") throw error;
      this.notes.add(item.span, `${message}, so it is not shown`);
      return undefined;
    }
  }

  expanded(node: Node, indent = ""): string | undefined {
    return this.print(node, flatten(this.unfolder.unfold(node).map(({ tokens }) => tokens)), indent);
  }

  /** What test macros make of a written item, or of the items in its body. A module's are nodes of their own. */
  editsFor(node: Node): Edit[] {
    this.notes.addIfUnexpanded(node);
    const clash = hygieneClash(this.expansion, node);
    if (clash)
      this.notes.add(
        node.item.span,
        `this call is left as written: as text, its \`${clash.text}\` and the macro's would be one variable`,
      );
    if (shownStep(this.expansion, node)) return this.#replacement(node);
    const isFinal = !node.step && !node.failed && this.expansion.truthOf(node.condition) !== false;
    if (!isFinal || node.item.kind === "mod" || !bodyOf(node.item)?.marked) return [];
    const inside = this.expansion.expandInside(node).flatMap(({ nodes }) => nodes);
    return inside
      .filter(({ item, producer }) => !producer && containsSpan(node.item.span, item.span))
      .flatMap((it) => this.editsFor(it));
  }

  #replacement(node: Node): Edit[] {
    const { span } = node.item;
    const indent = indentationAt(span.file, span.start);
    const code = this.expanded(node, indent);
    if (code === undefined) return [];
    const comments = lostComments(span, code).map((comment) => `${copySource(comment, indent)}\n${indent}`);
    return [{ span, text: comments.join("") + code }];
  }
}

/** The text of `span` with the edits made. Of edits that overlap, the first one counts. */
export function applyEdits(span: Span, edits: readonly Edit[]): string {
  const { text } = span.file;
  const lineEnding = text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  const parts: string[] = [];
  let at = span.start;
  for (const edit of edits.toSorted((left, right) => left.span.start - right.span.start)) {
    if (edit.span.start < at) continue;
    parts.push(text.slice(at, edit.span.start), edit.text.replaceAll("\n", lineEnding));
    at = edit.span.end;
  }
  return parts.join("") + text.slice(at, span.end);
}

/** The comments of an item that found no place in its expansion, such as those between its attributes. */
function lostComments(item: Span, code: string): Span[] {
  const written = commentsIn(textOf(item));
  if (written.length === 0) return [];
  const wording = (comment: Span): string => textOf(comment).replace(/\s+/g, "");
  const printed = new Set(commentsIn(code).map(wording));
  return written.filter((comment) => !printed.has(wording(comment)));
}
