// Colours for a terminal, chosen from the tokens alone.

import { isKeyword } from "../tokens/keywords.js";
import { lexText } from "../tokens/lexer.js";
import { is, isGroup, type Token, type Tokens } from "../tokens/token.js";
import { triviaAt } from "./source-text.js";

/** The terminal's own palette, so that the colours suit a light theme as well as a dark one. */
const COLOURS = {
  keyword: 35,
  string: 32,
  constant: 36,
  type: 33,
  function: 34,
  attribute: 36,
  comment: 90,
} as const;

type Role = keyof typeof COLOURS;

interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly role: Role;
}

const PRIMITIVE = /^(?:[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str)$/;

/** The code with ANSI colours. Taking them out again gives the code back. */
export function highlight(code: string): string {
  // The lexer reports tokens alone, so one is put in front for the first comment to follow.
  const text = `;${code}`;
  const stretches: Stretch[] = [];
  collect(lexText(text), stretches, false);
  const parts: string[] = [];
  let at = 1;
  for (const { start, end, role } of stretches) {
    if (start < at) continue;
    // A pager shows a line at a time, so each line carries its own colour.
    const painted = text
      .slice(start, end)
      .replace(/[^\r\n]+/g, (line) => `\x1b[${COLOURS[role]}m${line}\x1b[0m`);
    parts.push(text.slice(at, start), painted);
    at = end;
  }
  return parts.join("") + text.slice(at);
}

function collect(tokens: Tokens, stretches: Stretch[], inAttribute: boolean): void {
  const addComments = ({ span }: Token, at: number): void => {
    for (const comment of triviaAt(span.file, at).comments)
      stretches.push({ ...comment.span, role: "comment" });
  };
  for (const [index, token] of tokens.entries()) {
    const { start, end } = token.span;
    const isAttribute = isPartOfAttribute(tokens, index);
    if (token.kind === "group") {
      if (isAttribute) stretches.push({ start, end: start + 1, role: "attribute" });
      addComments(token, start + 1);
      collect(token.tokens, stretches, isAttribute);
      if (isAttribute) stretches.push({ start: end - 1, end, role: "attribute" });
    } else {
      const role =
        isAttribute || (inAttribute && token.kind !== "literal") ? "attribute" : roleOf(tokens, index);
      if (role) stretches.push({ start, end, role });
    }
    addComments(token, end);
  }
}

function isPartOfAttribute(tokens: Tokens, index: number): boolean {
  return [0, 1, 2].some((back) => {
    const length = is(tokens[index - back + 1], "!") ? 3 : 2;
    return back < length && is(tokens[index - back], "#") && isGroup(tokens[index - back + length - 1], "[");
  });
}

function roleOf(tokens: Tokens, index: number): Role | undefined {
  const [previous, token, next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  if (token?.kind === "doc") return "comment";
  if (token?.kind === "lifetime") return "constant";
  if (token?.kind === "literal") return /^\d/.test(token.text) ? "constant" : "string";
  if (token?.kind !== "ident" || token.text === "_") return undefined;
  if (token.text === "true" || token.text === "false") return "constant";
  if (isKeyword(token.text, token.edition)) return "keyword";
  if (/^\p{Lu}/u.test(token.text) || PRIMITIVE.test(token.text)) return "type";
  return is(previous, "fn") || is(next, "!") || isGroup(next, "(") ? "function" : undefined;
}
