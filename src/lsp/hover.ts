import type { Hover, MarkupKind } from "vscode-languageserver";
import type { HoverPart, HoverText } from "../api/editor-types.js";

export function hoverOf({ parts, range }: HoverText, kind: MarkupKind): Hover {
  const blocks = parts.flatMap(kind === "markdown" ? asMarkdown : asPlainText);
  return { contents: { kind, value: blocks.join("\n\n") }, range };
}

function asPlainText(part: HoverPart): string[] {
  if (typeof part === "string") return [part];
  return "text" in part ? [part.text] : [];
}

function asMarkdown(part: HoverPart): string[] {
  if (typeof part === "string") return [part];
  return ["text" in part ? fenced(part.language, part.text) : "---"];
}

/** Inside a fenced block nothing means anything but a fence as long as its own. */
function fenced(language: string, text: string): string {
  let longest = 2;
  for (const [run] of text.matchAll(/`+/g)) longest = Math.max(longest, run.length);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
