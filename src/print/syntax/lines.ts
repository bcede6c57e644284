// Statements, items, arms and fields, one below another, with the user's comments and blank lines among them.

import type { Attribute } from "../../syntax/attribute.js";
import { type Group, is, type Tokens } from "../../tokens/token.js";
import { deeper, isOneLine, type Layout, lineAt } from "../layout/room.js";
import { copySource, type Trivia } from "../source-text.js";
import { triviaAtEnd, triviaAtStart, triviaBetween } from "../written.js";
import { attribute } from "./attribute.js";

export interface Line {
  readonly tokens: Tokens;
  readonly layout: Layout;
  /** An item of several lines stands between blank lines, unless the user has put it otherwise. */
  readonly isItem?: boolean;
}

export function innerAttributeLines(attributes: readonly Attribute[]): Line[] {
  return attributes.map((each) => ({ tokens: each.tokens, layout: ({ indent }) => attribute(each, indent) }));
}

export function semicolonOf(tokens: Tokens): string {
  return is(tokens.at(-1), ";") ? ";" : "";
}

/** The lines between the braces of `group`. */
export function braced(group: Group, lines: readonly Line[], indent: string): string {
  const inner = deeper(indent);
  const opening = comments(triviaAtStart(group), inner, true);
  if (lines.length === 0) return opening === "" ? "{}" : `{${opening}\n${indent}}`;
  const closing = comments(triviaAtEnd(group), inner, false);
  return `{${opening}\n${inner}${stacked(lines, inner)}${closing}\n${indent}}`;
}

export function stacked(lines: readonly Line[], indent: string): string {
  const room = lineAt(indent);
  const parts: string[] = [];
  let previous: { readonly line: Line; readonly standsApart: boolean } | undefined;
  for (const line of lines) {
    const text = line.layout(room);
    const standsApart = line.isItem === true && (!isOneLine(text) || text.endsWith("}"));
    if (previous) {
      const trivia = triviaBetween(previous.line.tokens, line.tokens, previous.standsApart || standsApart);
      const isExtraSemicolon = text === ";" && trivia.comments.length === 0;
      if (!isExtraSemicolon)
        parts.push(comments(trivia, indent, false), trivia.breaks > 1 ? "\n\n" : "\n", indent);
    }
    parts.push(text);
    previous = { line, standsApart };
  }
  return parts.join("");
}

function comments(trivia: Pick<Trivia, "comments">, indent: string, isFirst: boolean): string {
  return trivia.comments
    .map(({ span, breaksBefore }, index) => {
      const opensBlock = isFirst && index === 0;
      if (breaksBefore === 0 && !opensBlock) return ` ${copySource(span, indent)}`;
      return `${breaksBefore > 1 && !opensBlock ? "\n\n" : "\n"}${indent}${copySource(span, indent)}`;
    })
    .join("");
}
