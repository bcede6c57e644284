// Finds the code blocks of a Markdown text, as rustdoc's parser does: CommonMark with footnotes and tables.

import { Parser } from "commonmark";
import { LIMITS } from "../../base/limits.js";
import { mayHoldCode } from "../../syntax/examples.js";
import { asCommonMark, CONTAINERS } from "./markdown-extensions.js";

export interface CodeBlock {
  /** The opening fence, or the first indented line, counted from 0. */
  readonly line: number;
  readonly info: string;
}

/** The parser takes quadratic time over the markers that start a line, and over one long fence. */
export function nestsTooDeep(line: string): boolean {
  if (line.length <= LIMITS.nesting) return false;
  const margin = CONTAINERS.exec(line.slice(0, 2 * LIMITS.nesting))?.[0] ?? "";
  return margin.trimEnd().length > LIMITS.nesting || line.includes("`".repeat(LIMITS.nesting));
}

/** It does so over a run of blanks too. One that is longer than any margin means the same when cut short. */
function withShortBlanks(line: string): string {
  const longest = 2 * LIMITS.nesting;
  return line.length > longest ? line.replace(/[ \t]+/g, (blanks) => blanks.slice(0, longest)) : line;
}

export function codeBlocksOf(lines: readonly string[]): CodeBlock[] {
  return plainCodeBlocks(lines) ?? parsedCodeBlocks(lines);
}

const PLAIN_FENCE = /^(`{3,})([\w, -]*)$/;
const CLOSING_FENCE = /^ {0,3}(`{3,})[ \t]*$/;

/**
 * Most docs have only fences at the margin, which end any list or quote, so no parser is needed to find them.
 * `undefined` if anything else may be code, or HTML may hide a fence.
 */
function plainCodeBlocks(lines: readonly string[]): CodeBlock[] | undefined {
  const blocks: CodeBlock[] = [];
  let openFence = 0;
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line] as string;
    if (text.includes("\r")) return undefined;
    if (openFence > 0) {
      if ((CLOSING_FENCE.exec(text)?.[1]?.length ?? 0) >= openFence) openFence = 0;
    } else if (mayHoldCode(text)) {
      const [, fence, info = ""] = PLAIN_FENCE.exec(text) ?? [];
      if (!fence) return undefined;
      openFence = fence.length;
      blocks.push({ line, info: info.trim() });
    } else if (/^ *</.test(text)) return undefined;
  }
  return blocks;
}

export function parsedCodeBlocks(lines: readonly string[]): CodeBlock[] {
  if (!lines.some(mayHoldCode)) return [];
  // Only blocks matter here, and most of the parser's time would go into what is inside them.
  const parser = Object.assign(new Parser(), { processInlines: () => undefined });
  const walker = parser.parse(`${asCommonMark(lines.map(withShortBlanks)).join("\n")}\n`).walker();
  const blocks: CodeBlock[] = [];
  for (let step = walker.next(); step; step = walker.next()) {
    const { type, sourcepos, info } = step.node;
    if (type === "code_block") blocks.push({ line: sourcepos[0][0] - 1, info: info ?? "" });
  }
  return blocks;
}
