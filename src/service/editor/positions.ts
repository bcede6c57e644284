// Between spans and the protocol's positions. Both count UTF-16 units, but they differ in what ends a line.

import { TextDocument } from "vscode-languageserver-textdocument";
import { cached } from "../../base/lazy.js";
import { normalize } from "../../base/paths.js";
import { lineEnd } from "../../tokens/characters.js";
import type { SourceFile, Span } from "../../tokens/span.js";
import type { Location, Position, Range } from "./model.js";
import type { Workspace } from "./workspace.js";

const documents = new WeakMap<SourceFile, TextDocument>();

/** For the text of an open buffer, where a byte-order mark, if the client sent one, counts like any character. */
export function rangeOf({ file, start, end }: Span): Range {
  return { start: positionAt(file, start), end: positionAt(file, end) };
}

export function offsetAt(file: SourceFile, position: Position): number {
  if (!hasPlainLines(file)) return documentOf(file).offsetAt(position);
  const start = file.lineStart(Math.max(position.line, 0) + 1);
  const character = position.line < 0 ? 0 : Math.max(position.character, 0);
  return Math.min(start + character, lineEnd(file.text, start));
}

/** For any file. An editor that opens one will hide its byte-order mark. */
export function locationOf(workspace: Workspace, span: Span): Location {
  const path = normalize(span.file.path);
  const hidesMark = span.file.text.startsWith("\ufeff") && !workspace.project.hasUnsavedText(path);
  const shown = ({ line, character }: Position): Position => ({
    line,
    character: hidesMark && line === 0 ? Math.max(0, character - 1) : character,
  });
  const { start, end } = rangeOf(span);
  return { uri: workspace.uriOf(path), range: { start: shown(start), end: shown(end) } };
}

function positionAt(file: SourceFile, offset: number): Position {
  if (!hasPlainLines(file)) return documentOf(file).positionAt(offset);
  const inText = Math.min(offset, file.text.length);
  const line = file.lineOf(inText);
  return { line: line - 1, character: inText - file.lineStart(line) };
}

/** Then the file's own lines are the protocol's, which spares a slow pass over the text after each edit. */
function hasPlainLines({ text }: SourceFile): boolean {
  return !text.startsWith("\ufeff") && !text.includes("\r");
}

function documentOf(file: SourceFile): TextDocument {
  return cached(documents, file, () => TextDocument.create(file.path, "rust", 0, file.text));
}
