// The input of `harness!`: for each test function, a folder and a pattern that picks files in it.

import { type Expression, parseExpression, parsePath } from "../../syntax/ast/index.js";
import { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { containsSpan, joinSpans, type Span } from "../../tokens/span.js";
import { type Group, is, spanOf, spell, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";

export interface Entry {
  /** The function's path. */
  readonly test: Tokens;
  /** That path as `stringify!` gives it, which starts the name of each test. */
  readonly name: string;
  readonly root: Expression;
  /** From 0.3.2 it may be left out, to take all files. */
  readonly pattern: Expression | undefined;
  readonly span: Span;
}

export function readEntries(call: Group, context: MacroContext): Entry[] {
  const input = Cursor.inside(call);
  const isBraced = context.since("0.3.0");
  if (input.atGroup("{") !== isBraced) {
    const form = isBraced ? "{ test = FUNCTION, root = FOLDER, pattern = REGEX }" : "FUNCTION, FOLDER, REGEX";
    throw new Refusal(input.span, `datatest-stable ${context.version} takes entries of the form \`${form}\``);
  }
  const entries: Entry[] = [];
  do {
    const entry = isBraced ? readBraced(input.group("{"), context) : readPlain(input);
    entries.push({ ...entry, name: stringified(entry.test, call) });
  } while (eatCommas(input));
  input.expectEnd();
  return entries;
}

/** Whether there was a comma, and something follows. */
function eatCommas(input: Cursor): boolean {
  if (!input.at(",")) return false;
  while (input.at(",")) input.next();
  return !input.atEnd;
}

function readPlain(input: Cursor): Omit<Entry, "name"> {
  const start = input.span;
  const test = parsePath(input).tokens;
  input.expect(",");
  const root = parseExpression(input);
  input.expect(",");
  const pattern = parseExpression(input);
  return { test, root, pattern, span: joinSpans(start, spanOf(pattern.tokens) ?? start) };
}

function readBraced(group: Group, context: MacroContext): Omit<Entry, "name"> {
  const input = Cursor.inside(group);
  const field = <T>(key: string, parse: (input: Cursor) => T): T => {
    input.expect(key);
    input.expect("=");
    return parse(input);
  };
  const test = field("test", parsePath).tokens;
  input.expect(",");
  const root = field("root", parseExpression);
  const hasPattern = eatCommas(input) || !context.since("0.3.2");
  const pattern = hasPattern ? field("pattern", parseExpression) : undefined;
  eatCommas(input);
  input.expectEnd();
  return { test, root, pattern, span: group.span };
}

/** rustc keeps the spacing that the user wrote, except in the definition of a macro, where it puts blanks. */
function stringified(path: Tokens, call: Group): string {
  const tokens = unsealed(path);
  const isSpaced = (token: Token, next: Token): boolean => {
    if (call.generated && containsSpan(call.span, token.span)) return !is(next, ",");
    return /\s/.test(token.span.file.text[token.span.end] ?? "") && !token.generated;
  };
  return tokens
    .map((token, at) => {
      const next = tokens[at + 1];
      return spell([token]) + (next && isSpaced(token, next) ? " " : "");
    })
    .join("");
}
