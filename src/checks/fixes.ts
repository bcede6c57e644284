import type { Span } from "../tokens/span.js";
import type { Fix } from "./rule.js";

/** Removes a span, and its line if nothing else is on it. */
export function removal(title: string, span: Span): Fix {
  const { file, start, end } = span;
  const [from, to] = [file.lineStart(file.lineOf(start)), file.lineStart(file.lineOf(end) + 1)];
  const isAlone = (file.text.slice(from, start) + file.text.slice(end, to)).trim() === "";
  return { title, edits: [{ span: isAlone ? { file, start: from, end: to } : span, text: "" }] };
}

/** Puts a line above `span`, at its indentation. */
export function insertion(title: string, { file, start }: Span, line: string): Fix {
  const before = file.text.slice(file.lineStart(file.lineOf(start)), start);
  const newline = file.text.includes("\r\n") ? "\r\n" : "\n";
  const text = line + (before.trim() === "" ? newline + before : " ");
  return { title, edits: [{ span: { file, start, end: start }, text }] };
}
