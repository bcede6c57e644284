// Tokens to text without parsing them. Spacing in a macro's input can reach a string through `stringify!`,
// so a token that the user wrote has a blank after it exactly if it had one in the source.

import { isWhitespace } from "../tokens/characters.js";
import { isKeyword } from "../tokens/keywords.js";
import { containsSpan, type Span } from "../tokens/span.js";
import { CLOSING, type Group, is, isGroup, type Token, type Tokens } from "../tokens/token.js";
import { deeper } from "./layout/room.js";
import { endsOperand } from "./precedence.js";
import { copySource, triviaAt } from "./source-text.js";
import { hasLostSpacing, isSpacedByDefault, isStringified } from "./stringified.js";
import { isInPlace, startsAt } from "./written.js";

/** Two characters that the lexer would join, or take for the start of a comment or a literal. */
const FUSING = /^(?:[-+*/%^&|=!<>]=|&&|\|\||<[<-]|>>|[-=]>|::|\.\.|\/[/*]|#["#])$/;
const WORD_END = /[\w"'#\x80-\uffff]$/;
const WORD_START = /^[\w"'#\x80-\uffff]/;
const NO_SPACE_BEFORE: ReadonlySet<string> = new Set([",", ";", ".", "?", ":"]);
const NO_SPACE_AFTER: ReadonlySet<string> = new Set([".", "::", "#", "$", "..", "..="]);
const PREFIXES: ReadonlySet<string> = new Set(["-", "!", "*", "&", "&&"]);

/** The tokens on one line, except where the source or a doc comment breaks it. They hold no sealed fragment. */
export function printPlain(tokens: Tokens, indent: string, stringified?: Span): string {
  let text = "";
  let angles = 0;
  for (const [index, token] of tokens.entries()) {
    const opensAngle = isOpeningAngle(tokens, index);
    if (opensAngle) angles++;
    else if (angles > 0 && token.kind === "punct" && token.text.startsWith(">")) angles -= token.text.length;
    if (token.kind !== "group") text += token.text;
    else {
      const isInput = isStringified(tokens[index - 2], tokens[index - 1], token);
      text += printGroup(token, indent, stringified ?? (isInput ? token.span : undefined));
    }
    const next = tokens[index + 1];
    if (isLineDoc(token) || (next && endsItsLine(token))) text += `\n${indent}`;
    else if (next) {
      const hugsAngle = opensAngle || (angles > 0 && (is(next, ">") || is(next, ">>")));
      const written =
        stringified && hasLostSpacing(token, stringified) ? undefined : writtenSpace(token, next);
      const wanted =
        written ?? (stringified ? isSpacedByDefault(tokens, index) : !hugsAngle && usualSpace(tokens, index));
      if (wanted || wouldFuse(token, next)) text += " ";
    }
  }
  return text;
}

/** A group's text: the user's own if no macro changed it. `stringified` is the enclosing input of a `stringify!`. */
export function printGroup(group: Group, indent: string, stringified?: Span): string {
  if (!group.generated && !(stringified && containsSpan(stringified, group.span)))
    return copySource(group.span, indent);
  const { delimiter, tokens } = group;
  if (tokens.some((token) => isLineDoc(token) || (is(token, ";") && endsItsLine(token)))) {
    const inner = deeper(indent);
    return `${delimiter}\n${inner}${printPlain(tokens, inner, stringified).trimEnd()}\n${indent}${CLOSING[delimiter]}`;
  }
  const isTight = isInPlace(group) && !isWhitespace(group.span.file.text.charCodeAt(group.span.start + 1));
  const padding = delimiter === "{" && tokens.length > 0 && !isTight ? " " : "";
  return delimiter + padding + printPlain(tokens, indent, stringified) + padding + CLOSING[delimiter];
}

function isLineDoc(token: Token): boolean {
  return token.kind === "doc" && token.text.startsWith("//");
}

function endsItsLine(token: Token): boolean {
  if (token.generated || !is(token, ";")) return false;
  const { comments, breaks } = triviaAt(token.span.file, token.span.end);
  return breaks > 0 || comments.some(({ breaksBefore }) => breaksBefore > 0);
}

/** Whether the user put a blank here, if the source says anything about this place. */
function writtenSpace(token: Token, next: Token): boolean | undefined {
  if (!isInPlace(token)) return undefined;
  const { file, end } = token.span;
  const isSpaced = isWhitespace(file.text.charCodeAt(end));
  const following = triviaAt(file, end).end;
  if (startsAt(next, file, following)) return following > end;
  // In a macro's definition, the place of a fragment.
  return file.text[following] === "$" ? isSpaced : undefined;
}

function usualSpace(tokens: Tokens, index: number): boolean {
  const [previous, token, next] = [tokens[index - 1], tokens[index] as Token, tokens[index + 1] as Token];
  if (next.kind === "punct" && NO_SPACE_BEFORE.has(next.text)) return false;
  if (token.kind === "punct" && NO_SPACE_AFTER.has(token.text)) return false;
  if (is(token, "!")) return isGroup(next, "{") || (endsOperand(previous) && next.kind !== "group");
  if (token.kind === "punct" && PREFIXES.has(token.text) && !endsOperand(previous)) return false;
  if (isOpeningAngle(tokens, index + 1)) return !endsOperand(token);
  const isSuffix =
    isGroup(next, "(") || isGroup(next, "[") || ["::", "!", "..", "..="].some((it) => is(next, it));
  const takesSuffix = endsOperand(token) || is(token, "pub") || (is(token, ">") && !is(next, "!"));
  return !(isSuffix && takesSuffix && !isGroup(token, "{"));
}

/** A guess, since `<` may also compare. A wrong one costs only a blank. */
function isOpeningAngle(tokens: Tokens, index: number): boolean {
  if (!is(tokens[index], "<")) return false;
  const previous = tokens[index - 1];
  if (previous?.kind !== "ident" || isKeyword(previous.text, previous.edition)) return !endsOperand(previous);
  return /^[A-Z].*[a-z]/.test(previous.text) || is(tokens[index - 2], "fn");
}

function wouldFuse(token: Token, next: Token): boolean {
  if (token.kind === "group" || next.kind === "group") return false;
  if (!token.generated && !next.generated && token.span.file === next.span.file) {
    if (token.span.end === next.span.start) return false;
  }
  if (token.kind === "literal" && /^\d/.test(token.text)) {
    if (is(next, ".") || /(?:\.[._]|[eE][-+])$/.test(token.text + next.text[0])) return true;
    if (token.text.endsWith(".")) return WORD_START.test(next.text);
  }
  if (token.kind !== "punct" && WORD_END.test(token.text)) return WORD_START.test(next.text);
  return FUSING.test(token.text.slice(-1) + next.text[0]) || (is(token, "..") && next.text[0] === "=");
}
