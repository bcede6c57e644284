// Changes to the text of a file.

import type { CrateExpansion } from "../expand/model.js";
import { printCode } from "../print/index.js";
import { type CrateNamer, openSeals } from "../print/seals.js";
import { commentsIn, copySource, indentationAt } from "../print/source-text.js";
import { containsSpan, type Span, textOf } from "../tokens/span.js";
import type { Tokens } from "../tokens/token.js";
import type { Rewritten } from "./code/index.js";
import { withRawNames } from "./code/unwritable.js";
import type { RenderOptions } from "./model.js";

/** Text that takes the place of a stretch of a file. Its lines end in LF. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** The edits to a written item: one for each outermost call, and one for each renamed variable outside those. */
export function codeEdits(
  { tokens, outerCalls, renamings }: Rewritten,
  expansion: CrateExpansion,
  { ugly }: RenderOptions,
): Edit[] {
  const crateNameOf: CrateNamer = (token) => expansion.crateNameOf(token);
  // Whether an expression needs parentheses depends on its neighbours, so seals are opened in the whole item.
  const isSealed = ({ position }: (typeof outerCalls)[number]): boolean =>
    position !== "items" && position !== "statements";
  const watched = new Map(
    outerCalls.filter(isSealed).map((call): [Span, Tokens] => [call.tokens[0]?.span as Span, call.tokens]),
  );
  if (watched.size > 0) openSeals(tokens, { crateNameOf, watched });

  const calls = outerCalls.map((call): Edit => {
    const { position, span } = call;
    const own = withRawNames(
      (isSealed(call) && watched.get(call.tokens[0]?.span as Span)) || call.tokens,
      expansion,
    );
    const indent = indentationAt(span.file, span.start);
    const code = printCode(position, own, span.file.positionOf(span.start).column - 1, {
      indent,
      ugly,
      crateNameOf,
    });
    return { span, text: apart(span, withLostComments(span, code, indent)) };
  });
  const item = { ...(tokens[0]?.span as Span), end: Number.POSITIVE_INFINITY };
  const names = renamings
    .filter(
      ({ token }) =>
        !token.mark &&
        containsSpan(item, token.span) &&
        !calls.some(({ span }) => containsSpan(span, token.span)),
    )
    .map(({ token, shorthand, text }): Edit => {
      const span = { ...token.span, start: (shorthand ?? token).span.start };
      const modifiers = span.file.text.slice(span.start, token.span.start);
      return { span, text: shorthand ? `${token.text}: ${modifiers}${text}` : text };
    });
  return [...calls, ...names];
}

/** In `a -m!()` or `m!()as u8`, the output could run into its neighbours. */
function apart({ file, start, end }: Span, code: string): string {
  const fuses = (pair: string): boolean =>
    /^(?:\w[\w"']|[-+*/%^&|=!<>]=|&&|\|\||<[<-]|:::?|\.\.|\/[/*])$/.test(pair);
  const before = fuses(file.text.charAt(start - 1) + code.charAt(0)) ? " " : "";
  const after = fuses(code.slice(-1) + file.text.charAt(end)) ? " " : "";
  return before + code + after;
}

export function withLostComments(span: Span, code: string, indent: string): string {
  return (
    lostComments(span, code)
      .map((comment) => `${copySource(comment, indent)}\n${indent}`)
      .join("") + code
  );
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
