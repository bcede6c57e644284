// Finds the code blocks of a Markdown text, as rustdoc's parser does: CommonMark with footnotes and tables.

import { Parser } from "commonmark";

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
  const markdown = `${lines.join("\n")}\n`;
  if (!mayHoldCode(markdown)) return [];
  // Only blocks matter here, and most of the parser's time would go into what is inside them.
  const parser = Object.assign(new Parser(), { processInlines: () => undefined });
  const walker = parser.parse(withoutExtensions(markdown)).walker();
  const blocks: CodeBlock[] = [];
  for (let step = walker.next(); step; step = walker.next()) {
    const { type, sourcepos, info } = step.node;
    if (type === "code_block") blocks.push({ line: sourcepos[0][0] - 1, info: info ?? "" });
  }
  return blocks;
}

const FOOTNOTE = /^((?: {0,3}> ?)*)( {0,3})\[\^[^\]\n]+\]:[ \t]*(.?)/gm;

/**
 * Respells the extensions as plain CommonMark with the same lines and the same code blocks. A footnote holds
 * what is indented by four columns, as a list item of that width does.
 */
function withoutExtensions(markdown: string): string {
  return markdown.replace(FOOTNOTE, (_, quotes: string, indent: string, first: string) => {
    const marker = `${indent.slice(0, 2)}-`.padEnd(4);
    // An empty list item would end at a blank line, which a footnote does not.
    return quotes + marker + (first || "#");
  });
}
