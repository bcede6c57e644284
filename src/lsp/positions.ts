// Between spans and the protocol's positions. Both count UTF-16 units, but they differ in what ends a line.

import type { Location, Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { normalize } from "../files/paths.js";
import type { SourceFile, Span } from "../tokens/span.js";
import type { Workspace } from "./workspace.js";

const documents = new WeakMap<SourceFile, TextDocument>();

/** For the text of an open buffer, where a byte-order mark, if the client sent one, counts like any character. */
export function rangeOf({ file, start, end }: Span): Range {
  const document = documentOf(file);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function offsetAt(file: SourceFile, position: Position): number {
  return documentOf(file).offsetAt(position);
}

/** For any file. An editor that opens one will hide its byte-order mark. */
export function locationOf(workspace: Workspace, span: Span): Location {
  const path = normalize(span.file.path);
  const hidesMark = span.file.text.startsWith("\ufeff") && !workspace.files.isOpen(path);
  const shown = ({ line, character }: Position): Position => ({
    line,
    character: hidesMark && line === 0 ? Math.max(0, character - 1) : character,
  });
  const { start, end } = rangeOf(span);
  return { uri: workspace.uriOf(path), range: { start: shown(start), end: shown(end) } };
}

function documentOf(file: SourceFile): TextDocument {
  const document = documents.get(file) ?? TextDocument.create(file.path, "rust", 0, file.text);
  documents.set(file, document);
  return document;
}
