// Finds the code blocks of a Markdown text, as rustdoc's parser does: CommonMark with footnotes and tables.

import { Parser } from "commonmark";
import { asCommonMark } from "./markdown-extensions.js";

export interface CodeBlock {
  /** The opening fence, or the first indented line, counted from 0. */
  readonly line: number;
  readonly info: string;
}

/** Every code block needs a fence or an indent. Most docs have neither, and are never parsed. */
export function mayHoldCode(text: string): boolean {
  return /```|~~~| {4}|\t/.test(text);
}

export function codeBlocksOf(lines: readonly string[]): CodeBlock[] {
  if (!lines.some(mayHoldCode)) return [];
  // Only blocks matter here, and most of the parser's time would go into what is inside them.
  const parser = Object.assign(new Parser(), { processInlines: () => undefined });
  const walker = parser.parse(`${asCommonMark(lines).join("\n")}\n`).walker();
  const blocks: CodeBlock[] = [];
  for (let step = walker.next(); step; step = walker.next()) {
    const { type, sourcepos, info } = step.node;
    if (type === "code_block") blocks.push({ line: sourcepos[0][0] - 1, info: info ?? "" });
  }
  return blocks;
}
