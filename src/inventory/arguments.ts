// The arguments of a generated test, as text.

import { relative } from "../base/paths.js";
import { type CaseArgument, CaseSpan } from "../macros/case-span.js";
import { printPlain } from "../print/plain.js";
import { openSeals } from "../print/seals.js";
import { copySource } from "../print/source-text.js";
import { quote } from "../tokens/quote.js";
import { containsSpan, type Span } from "../tokens/span.js";
import { isGroup, spanOf, type Token, type Tokens, unsealed } from "../tokens/token.js";
import type { FoundTest } from "./model.js";

const BLANKS_AND_COMMENTS = /^(?:\s|\/\/.*\n|\/\*[^*]*\*\/)*$/;

export interface TestArgument {
  readonly name: string;
  /** As it is written, so it may have several lines. A file is given by its path from the workspace root. */
  readonly value: string;
}

/** The arguments of all the test's cases, outermost case first. A test that is no case has none. */
export function argumentsOfTest({ cases }: Pick<FoundTest, "cases">, workspaceRoot: string): TestArgument[] {
  const spell = (part: CaseArgument["value"]): string => {
    if (typeof part === "string") return part;
    return "file" in part ? relative(workspaceRoot, part.file) : sourceText(part);
  };
  return [...new Set(cases)]
    .flatMap((span) => (span instanceof CaseSpan ? span.readArguments() : []))
    .map(({ name, value }) => ({ name: spell(name), value: spell(value) }));
}

/** Tokens that a macro put together stand nowhere in the source, so they are printed instead of copied. */
function sourceText(value: Tokens): string {
  const tokens = value.length === 1 ? unsealed(value) : value;
  const span = spanOf(tokens);
  if (span && tokens.every((token, index) => followsInSource(token, tokens[index - 1], span)))
    return copySource(span, "");
  // Where a captured expression needs parentheses is worked out for whole items, so the value is put in one.
  const item = tokens[0] ? quote(tokens[0])`const _: T = ${tokens};` : [];
  return printPlain(
    openSeals(item, { crateNameOf: () => undefined }).slice("const _ : T =".split(" ").length, -1),
    "",
  );
}

function followsInSource(token: Token, previous: Token | undefined, whole: Span): boolean {
  if (token.generated || isGroup(token, "none") || !containsSpan(whole, token.span)) return false;
  if (!previous) return true;
  const { file, start } = token.span;
  return previous.span.end <= start && BLANKS_AND_COMMENTS.test(file.text.slice(previous.span.end, start));
}
