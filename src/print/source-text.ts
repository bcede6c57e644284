// What the user wrote around and inside tokens: comments, blank lines and indentation.

import { blockCommentEnd, isDocComment, isWhitespace, lineEnd } from "../tokens/characters.js";
import { lexText } from "../tokens/lexer.js";
import { type SourceFile, type Span, textOf } from "../tokens/span.js";
import type { Token, Tokens } from "../tokens/token.js";

export interface Comment {
  readonly span: Span;
  /** How many line breaks lie between it and what precedes it. */
  readonly breaksBefore: number;
}

/** The blanks and plain comments that follow a place in a file. */
export interface Trivia {
  readonly comments: readonly Comment[];
  /** How many line breaks follow the last comment, or the place itself. */
  readonly breaks: number;
  /** Where the next token starts. */
  readonly end: number;
}

export function triviaAt(file: SourceFile, start: number): Trivia {
  const { text } = file;
  const comments: Comment[] = [];
  let breaks = 0;
  let at = start;
  for (;;) {
    for (; isWhitespace(text.charCodeAt(at)); at++) if (text[at] === "\n") breaks++;
    const end = plainCommentEnd(text, at);
    if (end < 0) return { comments, breaks, end: at };
    comments.push({ span: { file, start: at, end }, breaksBefore: breaks });
    breaks = 0;
    at = end;
  }
}

function plainCommentEnd(text: string, at: number): number {
  const isLine = text.startsWith("//", at);
  if (!(isLine || text.startsWith("/*", at)) || isDocComment(text, at)) return -1;
  return isLine ? lineEnd(text, at) : blockCommentEnd(text, at);
}

/** Every plain comment in a piece of Rust, in order. */
export function commentsIn(code: string): Span[] {
  if (!code.includes("//") && !code.includes("/*")) return [];
  // The lexer reports tokens alone, so one is put in front for the first comment to follow.
  const tokens = lexText(`;${code}`);
  const comments: Span[] = [];
  const collect = (file: SourceFile, at: number): void => {
    for (const { span } of triviaAt(file, at).comments) comments.push(span);
  };
  for (const { kind, span } of everyToken(tokens)) {
    if (kind === "group") collect(span.file, span.start + 1);
    collect(span.file, span.end);
  }
  return comments.sort((left, right) => left.start - right.start);
}

/** The tokens at every depth, each group before its contents. */
function* everyToken(tokens: Tokens): Generator<Token> {
  const pending = tokens.toReversed();
  for (let token = pending.pop(); token; token = pending.pop()) {
    yield token;
    if (token.kind === "group") for (const inner of token.tokens.toReversed()) pending.push(inner);
  }
}

/** The blanks that start the line on which `offset` lies. */
export function indentationAt(file: SourceFile, offset: number): string {
  const start = file.lineStart(file.lineOf(offset));
  let end = start;
  while (file.text[end] === " " || file.text[end] === "\t") end++;
  return file.text.slice(start, end);
}

/** The text at `span`, moved to this indentation from that of the line on which it starts, or from `from`. */
export function copySource(span: Span, indent: string, from?: string): string {
  const text = textOf(span).trimEnd();
  return text.includes("\n") ? reindent(text, from ?? indentationAt(span.file, span.start), indent) : text;
}

/** Swaps `from` for `to` at the start of each line but the first, except inside literals and doc comments. */
export function reindent(code: string, from: string, to: string): string {
  const text = code.replaceAll("\r\n", "\n");
  if (from === to) return text;
  const fixed = lineBreaksInsideTokens(text);
  return text.replace(/\n([ \t]*)/g, (whole: string, blanks: string, at: number) => {
    if (fixed.has(at)) return whole;
    return text[at + whole.length] === "\n" ? "\n" : `\n${to}${blanks.slice(from.length)}`;
  });
}

function lineBreaksInsideTokens(text: string): ReadonlySet<number> {
  const offsets = new Set<number>();
  if (!text.includes('"') && !text.includes("/*")) return offsets;
  for (const token of everyToken(lexText(text))) {
    if (token.kind === "group") continue;
    for (let at = token.text.indexOf("\n"); at >= 0; at = token.text.indexOf("\n", at + 1)) {
      offsets.add(token.span.start + at);
    }
  }
  return offsets;
}
