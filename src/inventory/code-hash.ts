// A hash of what a test does, by which `diff` tells that it was edited. Layout and comments do not count.
// Saved listings hold these strings: what goes into them, and the hash, must not change.

import { cached } from "../base/lazy.js";
import { bodyOf } from "../syntax/item.js";
import { blockCommentEnd, characterEnd, lineEnd, stringEnd } from "../tokens/characters.js";
import { type Span, textOf } from "../tokens/span.js";
import { spell } from "../tokens/token.js";
import { callText, FNV_START, fnvStep } from "./fingerprint.js";
import { Lineages } from "./lineage.js";
import type { FoundTest } from "./model.js";

const DOC_MARK = /^\s*(?:\/\/[/!]|\*(?!\S))/;

export class CodeHashes {
  readonly #lineages = new Lineages();
  /** Many cases share one body. */
  readonly #hashes = new Map<Span, number>();

  of(test: FoundTest): string {
    let state = this.#hashOfBody(test);
    for (const span of test.cases) state = fnvStep(state, this.#hashAt(span));
    return (fnvStep(state, Number(test.shouldPanic)) >>> 0).toString(36);
  }

  #hashOfBody({ node, registration, site }: FoundTest): number {
    if (!node) return FNV_START;
    if (!registration) return hashCode(exampleAt(site));
    const { anchor } = this.#lineages.of(node);
    const written = anchor.item.kind === "fn" ? bodyOf(anchor.item) : undefined;
    if (written) return this.#hashAt(written.span);
    // A procedural macro may put paths and line numbers into its output, so only its input counts.
    const expanded = anchor.step?.kind === "rules" ? bodyOf(node.item) : undefined;
    return hashCode(expanded ? spell(expanded.tokens) : callText(site, registration.name.span));
  }

  #hashAt(span: Span): number {
    return cached(this.#hashes, span, () => hashCode(textOf(span)));
  }
}

/** The code of the doctest that starts here, without the marks of its comment. */
function exampleAt({ file, start }: Span): string {
  const { text } = file;
  const firstLine = text.slice(file.lineStart(file.lineOf(start)), lineEnd(text, start));
  const fence = /`{3,}|~{3,}/.exec(text.slice(start, lineEnd(text, start)))?.[0];
  const isLineComment = /^\s*\/\//.test(firstLine);
  // A whole example may stand in the string of one attribute.
  if (fence && firstLine.indexOf(fence) + fence.length <= firstLine.lastIndexOf(fence)) return firstLine;
  const lines = fence ? [] : [firstLine.replace(DOC_MARK, "")];
  for (let at = lineEnd(text, start) + 1; at < text.length; at = lineEnd(text, at) + 1) {
    const line = text.slice(at, lineEnd(text, at));
    const content = line.replace(DOC_MARK, "");
    const endsDocs = isLineComment ? !/^\s*(?:\/\/|#!?\[|$)/.test(line) : /^\s*\*\//.test(line);
    if (endsDocs || (fence ? content.includes(fence) : !/^(?: {4}| *\t|\s*$)/.test(content))) break;
    lines.push(content);
  }
  return lines.join("\n");
}

/** Skips white space, comments and trailing commas. In a string, only the indentation of its lines is skipped. */
function hashCode(text: string): number {
  let state = FNV_START;
  let beforeComma: number | undefined;
  for (let at = 0; at < text.length; ) {
    const character = text[at] as string;
    const commentEnd = character === "/" ? endOfComment(text, at) : -1;
    if (character <= " " || commentEnd >= 0) {
      at = Math.max(at + 1, commentEnd);
      continue;
    }
    if (beforeComma !== undefined && ")]}>".includes(character)) state = beforeComma;
    beforeComma = character === "," ? state : undefined;
    const literalEnd =
      character === '"' ? stringEnd(text, at) : character === "'" ? characterEnd(text, at) : -1;
    const piece = literalEnd < 0 ? character : text.slice(at, literalEnd).replace(/\r?\n[ \t]*/g, "\n");
    for (let index = 0; index < piece.length; index++) state = fnvStep(state, piece.charCodeAt(index));
    at = Math.max(at + 1, literalEnd);
  }
  return state;
}

/** -1 if no comment starts here. */
function endOfComment(text: string, at: number): number {
  if (text[at + 1] === "/") return lineEnd(text, at);
  if (text[at + 1] !== "*") return -1;
  const end = blockCommentEnd(text, at);
  return end < 0 ? text.length : end;
}
