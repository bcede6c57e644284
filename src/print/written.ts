// Tells which of a macro's output is still the user's own text, and which comments belong among its tokens.

import { containsSpan, type SourceFile, type Span, textOf } from "../tokens/span.js";
import { type Group, is, type Token, type Tokens } from "../tokens/token.js";
import { type Comment, commentsIn, copySource, indentationAt, type Trivia, triviaAt } from "./source-text.js";

type Gap = Pick<Trivia, "comments" | "breaks">;

const NOTHING: Gap = { comments: [], breaks: 1 };

/** The user's text for braces that no macro changed, if they are laid out over several lines. */
export function copyIfLaidOut({ generated, span }: Group, indent: string): string | undefined {
  if (generated) return undefined;
  const { file, start, end } = span;
  const closingIndent = indentationAt(file, end - 1);
  const closesOwnLine = file.lineStart(file.lineOf(end - 1)) + closingIndent.length === end - 1;
  // The opening brace may end a continued line, so the closing one says how deep the block lies.
  return closesOwnLine && file.lineOf(start) < file.lineOf(end - 1)
    ? copySource(span, indent, closingIndent)
    : undefined;
}

/** The user's text for tokens that no macro changed, if it holds a comment. */
export function copyIfCommented(tokens: Tokens, indent: string): string | undefined {
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last || tokens.some((token) => token.generated)) return undefined;
  const span = { ...first.span, end: last.span.end };
  if (!/\/[/*]/.test(textOf(span))) return undefined;
  const isUnbroken = tokens.every(
    (token, index) => index === 0 || follows(tokens[index - 1] as Token, token),
  );
  return isUnbroken && commentsIn(textOf(span)).length > 0 ? copySource(span, indent) : undefined;
}

export function hasComments(group: Group): boolean {
  return triviaAtStart(group).comments.length + triviaAtEnd(group).comments.length > 0;
}

/** What lies between two statements or items. `apart` asks for a blank line where the source is silent. */
export function triviaBetween(before: Tokens, after: Tokens, apart: boolean): Gap {
  const [last, first] = [before.at(-1), after[0]];
  const trivia = last && triviaAfter(last);
  if (trivia && first && startsAt(first, last.span.file, trivia.end)) return trivia;
  // What followed this statement in the source is gone, but its comments are still about this place.
  const following = is(last, ";") ? (trivia?.comments ?? []) : [];
  const above = commentsAbove(first).filter(
    ({ span }) => !following.some((it) => it.span.start === span.start),
  );
  const comments = [
    ...following,
    ...above.map((it, index) => ({ ...it, breaksBefore: index === 0 && apart ? 2 : 1 })),
  ];
  const isIntroduced = comments.some(({ breaksBefore }) => breaksBefore > 0);
  return { comments, breaks: apart && !isIntroduced ? 2 : 1 };
}

export function triviaAtStart(group: Group): Gap {
  const { file, start } = group.span;
  return isUsersGroup(group)
    ? triviaAt(file, start + 1)
    : { ...NOTHING, comments: commentsAbove(group.tokens[0]) };
}

export function triviaAtEnd(group: Group): Gap {
  const last = group.tokens.at(-1);
  if (!last) return NOTHING;
  const trivia = triviaAfter(last);
  const { file, end } = group.span;
  const isOwnBrace = last.span.file === file && trivia?.end === end - 1;
  if (trivia && (isOwnBrace || (is(last, ";") && last.span.file.text[trivia.end] === "}"))) return trivia;
  return isUsersGroup(group) ? { ...NOTHING, comments: linesAbove(file, end - 1) } : NOTHING;
}

/** Whether these are the user's brackets around some of what they held, and not a macro's with their span. */
function isUsersGroup(group: Group): boolean {
  const isInside = (token: Token): boolean =>
    token.span.start > group.span.start && containsSpan(group.span, token.span) && isInPlace(token);
  return !group.generated || (isInPlace(group) && group.tokens.some(isInside));
}

/** The blanks and comments after a token, and after the comma that may end its line. */
function triviaAfter(token: Token): Trivia | undefined {
  if (!isInPlace(token)) return undefined;
  const { file, end } = token.span;
  return triviaAt(file, file.text[end] === "," ? end + 1 : end);
}

/** An attribute's comments are left out, or each of its copies would repeat them. */
function commentsAbove(token: Token | undefined): Comment[] {
  if (!token || token.generated || is(token, "#") || token.kind === "doc") return [];
  return linesAbove(token.span.file, token.span.start);
}

/** The `//` lines right above a token that starts its line. */
function linesAbove(file: SourceFile, start: number): Comment[] {
  const comments: Comment[] = [];
  let line = file.lineOf(start);
  if (firstOnLine(file, line) !== start) return [];
  for (line--; line > 0; line--) {
    const [comment] = triviaAt(file, firstOnLine(file, line)).comments;
    if (comment?.breaksBefore !== 0 || !isLineComment(comment.span)) break;
    comments.push({ ...comment, breaksBefore: 1 });
  }
  return comments.reverse();
}

function firstOnLine(file: SourceFile, line: number): number {
  const start = file.lineStart(line);
  return start + indentationAt(file, start).length;
}

function isLineComment({ file, start }: Span): boolean {
  return file.text.startsWith("//", start);
}

function follows({ span }: Token, next: Token): boolean {
  return startsAt(next, span.file, triviaAt(span.file, span.end).end);
}

export function startsAt(token: Token, file: SourceFile, offset: number): boolean {
  return token.span.file === file && token.span.start === offset && isInPlace(token);
}

/** Whether the token is written at its span. Of a group, only the brackets need be. */
export function isInPlace(token: Token): boolean {
  return (
    !token.generated || (token.kind === "group" && token.span.file.text[token.span.start] === token.delimiter)
  );
}
