// Puts one text before everything in everycase that reads or writes Rust.

import { Language, type Node, Parser } from "web-tree-sitter";
import { WASM } from "../../grammar/inputs.js";
import { loadParser } from "../../src/node/parser.js";
import { printItems } from "../../src/print/index.js";
import { parseFile } from "../../src/syntax/parse-file.js";
import { parseItemsInFull } from "../../src/syntax/parse-in-full.js";
import { survey } from "../../src/syntax/survey.js";
import { codeStart } from "../../src/tokens/characters.js";
import { lexFile, lexText } from "../../src/tokens/lexer.js";
import { Refusal } from "../../src/tokens/refusal.js";
import { type Edition, SourceFile } from "../../src/tokens/span.js";
import type { Tokens } from "../../src/tokens/token.js";
import { essentials, generated } from "../../test/print/support.js";

const CHUNK = 4096;

/** Gives a line for each part that does not take the text for Rust, or for the same Rust as the others do. */
export type Judge = (text: string, edition: Edition, alsoPrint: boolean) => string[];

export async function loadJudge(): Promise<Judge> {
  await loadParser();
  const parser = new Parser().setLanguage(await Language.load(WASM));
  return (text, edition, alsoPrint) => {
    const file = new SourceFile("", text);
    const at = (offset: number, message: string): string => `${file.lineOf(offset)}: ${message}`;
    const objections: string[] = [];
    const error = grammarError(parser, text);
    if (error !== undefined) objections.push(at(error, "the grammar refuses it"));
    try {
      const surveyed = survey(text);
      const [skeletonError] = surveyed.outline?.errors ?? [];
      if (skeletonError)
        objections.push(at(skeletonError.start, "the grammar refuses it without its bodies"));
      const { items, faults } = parseFile(file, edition, surveyed);
      if (faults[0]) objections.push(at(faults[0].span.start, `the item reader says: ${faults[0].message}`));
      const tokens = lexFile(file, edition, surveyed);
      const parsed = parseItemsInFull(tokens, { file, start: 0, end: text.length });
      const odd = parsed.find((item, index) => item.tokens.at(-1)?.span.end !== items[index]?.span.end);
      if (odd)
        objections.push(at(odd.tokens[0]?.span.start ?? 0, "the parsers end this item in different places"));
      const change = alsoPrint ? changeByPrinting(tokens, edition) : undefined;
      if (change) objections.push(`0: ${change}`);
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      objections.push(at(refusal.span.start, `the token parser says: ${refusal.message}`));
    }
    return objections;
  };
}

/** Where tree-sitter finds the first error in the whole text, function bodies included. */
function grammarError(parser: Parser, text: string): number | undefined {
  const start = codeStart(text);
  // A chunk must not end inside a surrogate pair.
  const chunkAt = (index: number): string =>
    text.slice(start + index, start + index + CHUNK).replace(/[\ud800-\udbff]$/, "");
  const tree = parser.parse(chunkAt);
  if (!tree) return start;
  let culprit: Node | undefined;
  for (
    let node: Node | undefined = tree.rootNode;
    node?.hasError;
    node = node.children.find((child) => child.hasError)
  )
    culprit = node;
  const offset = culprit && start + culprit.startIndex;
  tree.delete();
  return offset;
}

/** Prints the tokens as if a macro had made them, so that nothing is copied from the source. */
function changeByPrinting(tokens: Tokens, edition: Edition): string | undefined {
  const before = comparable(tokens);
  const after = comparable(lexText(`;${printItems(generated(tokens))}`, edition).slice(1));
  const index = [...before, ""].findIndex((text, place) => text !== (after[place] ?? ""));
  const around = (texts: readonly string[]): string =>
    texts.slice(Math.max(0, index - 5), index + 5).join(" ");
  return index < 0 ? undefined : `the printer turns \`${around(before)}\` into \`${around(after)}\``;
}

/** A list of bounds may be empty or end in `+`, which the printer need not keep. In `a.0. b` it splits the `0.`. */
function comparable(tokens: Tokens): string[] {
  const texts = essentials(tokens).flatMap((text) =>
    /^\d+\.$/.test(text) ? [text.slice(0, -1), "."] : text,
  );
  return texts.filter(
    (text, index) => !/^[:+]$/.test(text) || !/^(?:[{=;,>]|where)$/.test(texts[index + 1] ?? ""),
  );
}
