// An item's doc comments and `#[doc = ..]` attributes: their text, and the place that rustdoc counts lines from.

import type { CrateExpansion, Module, Node } from "../../expand/model.js";
import type { Attribute } from "../../syntax/attribute.js";
import { mayHoldCode } from "../../syntax/examples.js";
import { docValue } from "../../tokens/literal.js";
import { lineOf, type SourceFile, type Span } from "../../tokens/span.js";
import { spanOf, unsealed } from "../../tokens/token.js";
import type { DocPiece } from "./doc-text.js";
import { type Provenance, producersOf, provenanceOf } from "./provenance.js";

export class Fragment implements DocPiece {
  readonly text: string;
  /** False if the value takes a build script, a procedural macro or a missing file. The text is then empty. */
  readonly known: boolean;
  readonly included: SourceFile | undefined;
  /** Where the text is written. */
  readonly source: Span;
  private traced: Provenance | undefined = undefined;

  constructor(
    readonly attribute: Attribute,
    owner: Node | Module,
    /** The macro uses that the owner came out of. */
    private readonly producers: readonly Node[],
    expansion: CrateExpansion,
  ) {
    const { comment } = attribute;
    const result = comment ? undefined : expansion.evaluateString(owner, attribute.value ?? []);
    this.text = comment ? docValue(comment) : (result?.value ?? "");
    this.known = comment !== undefined || result !== undefined;
    this.included = result?.included;
    this.source = this.included ? lineSpan(this.included, 1) : (result?.span ?? attribute.span);
  }

  get style(): DocPiece["style"] {
    const { comment } = this.attribute;
    const isPassedOn = this.producers.length > 0 && this.producers[0] !== this.provenance.writer;
    if (!comment || isPassedOn) return "attribute";
    return comment.text.startsWith("//") ? "line-comment" : "block-comment";
  }

  get provenance(): Provenance {
    this.traced ??= provenanceOf(this.attribute.span, this.producers);
    return this.traced;
  }

  /** Where to show a line of the text: on that line if a file has it, else at the attribute or the macro call. */
  placeOf(offset: number): Span {
    const { attribute, included } = this;
    const written = attribute.comment ? attribute.span : spanOf(unsealed(attribute.value ?? []));
    const { writer, cause } = provenanceOf(written ?? attribute.span, this.producers);
    if (!included && (writer || !attribute.comment)) return cause;
    return lineSpan(this.source.file, lineOf(this.source) + offset);
  }
}

export function fragmentsOf(
  attributes: readonly Attribute[],
  owner: Node | Module,
  expansion: CrateExpansion,
): Fragment[] {
  const producers = "item" in owner ? producersOf(owner) : owner.file ? [] : producersOf(owner.node);
  return attributes.filter(isDoc).map((attribute) => new Fragment(attribute, owner, producers, expansion));
}

/** A quick look that makes no fragments. It may say yes in vain. */
export function mayDocumentExample(attribute: Attribute): boolean {
  return attribute.comment ? mayHoldCode(attribute.comment.text) : isDoc(attribute);
}

function isDoc(attribute: Attribute): boolean {
  return attribute.comment !== undefined || (attribute.name === "doc" && attribute.value !== undefined);
}

/**
 * The place whose file names the tests, and to whose line their offsets are added. Before edition 2024 it
 * follows the first attribute. Since then it is the start of a span around the first and the last text.
 */
export function baseOf(first: Fragment, last: Fragment): Span {
  const chosen = startOfSpanAround(first, last);
  return chosen.attribute.edition >= 2024 ? chosen.source : first.provenance.cause;
}

function startOfSpanAround(first: Fragment, last: Fragment): Fragment {
  // rustc does not join spans from different expansions, but keeps one that a macro wrote.
  if (first.provenance.writer !== last.provenance.writer) return first.provenance.writer ? first : last;
  if (first.source.file === last.source.file) return last.source.start < first.source.start ? last : first;
  // Positions count through all files in the order of loading, and an included file is loaded late.
  return first.included && !last.included ? last : first;
}

export function lineSpan(file: SourceFile, line: number): Span {
  const start = file.lineStart(line);
  const end = file.text.indexOf("\n", start);
  return { file, start, end: end < 0 ? file.text.length : end };
}
