// Joins the pieces of an item's docs into the one text whose lines rustdoc counts.

export interface DocPiece {
  readonly text: string;
  /** A comment that went through a macro has become an attribute. */
  readonly style: "line-comment" | "block-comment" | "attribute";
}

export interface DocLine {
  readonly text: string;
  /** The index of the piece that it came from, and its line in that piece's text, from 0. */
  readonly piece: number;
  readonly offset: number;
}

export function joinDocs(pieces: readonly DocPiece[]): DocLine[] {
  const lines: { text: string; piece: number; offset: number }[] = [];
  pieces.forEach((piece, index) => {
    if (!piece.text.includes("\n")) lines.push({ text: piece.text, piece: index, offset: 0 });
    else for (const line of piecesLines(piece, index)) lines.push(line);
  });
  // Where the styles are mixed, the space after `///` is taken to be no indent.
  const isAttribute = pieces.map(({ style }) => style === "attribute");
  const isMixed = isAttribute.includes(false);
  const allowance = (line: DocLine): number => (isMixed && isAttribute[line.piece] ? 1 : 0);
  const withText = lines.filter(({ text }) => !isBlank(text));
  let indent = Number.POSITIVE_INFINITY;
  for (const line of withText) indent = Math.min(indent, indentOf(line.text) + allowance(line));
  for (const line of withText) line.text = line.text.slice(Math.max(indent - allowance(line), 0));
  return lines;
}

function indentOf(line: string): number {
  let indent = 0;
  while (line[indent] === " " || line[indent] === "\t") indent++;
  return indent;
}

function piecesLines({ text, style }: DocPiece, piece: number): DocLine[] {
  const written = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const start = Number(/^\**$/.test(written[0] ?? ""));
  const end = written.length - Number(/^\*+$/.test(written.at(-1) ?? ""));
  const inner = written.slice(start, end);
  const margin = starMargin(inner, style === "block-comment");
  const lines = inner.map((line) => withoutMargin(line, margin, style === "block-comment"));
  // rustdoc joins the lines of a piece that it has tidied and splits them again, which loses an empty last one.
  if ((margin !== undefined || inner.length < written.length) && lines.at(-1) === "") lines.pop();
  if (lines.length === 0) lines.push("");
  return lines.map((line, index) => ({ text: line, piece, offset: start + index }));
}

/** The white space before the column of stars that runs down a block comment, if there is such a column. */
function starMargin(lines: readonly string[], isBlockComment: boolean): string | undefined {
  const starred = isBlockComment ? bodyOfBlockComment(lines) : lines;
  const margin = /^[ \t]*(?=\*)/.exec(starred[0] ?? "")?.[0];
  if (margin === undefined) return undefined;
  const fits = (line: string): boolean =>
    line.length > margin.length &&
    (isBlank(line) ? line.length === margin.length + 1 : indentOf(line) === margin.length) &&
    "* \t".includes(line.charAt(margin.length));
  return starred.every(fits) ? margin : undefined;
}

function bodyOfBlockComment(lines: readonly string[]): readonly string[] {
  const body = lines[0]?.trimStart().startsWith("*") ? lines : lines.slice(1);
  const hasText = (line: string): boolean => !isBlank(line);
  return body.slice(body.findIndex(hasText), body.findLastIndex(hasText) + 1);
}

function withoutMargin(line: string, margin: string | undefined, dropsStar: boolean): string {
  if (margin === undefined || !line.startsWith(margin)) return line;
  const rest = line.slice(margin.length);
  return dropsStar && /^\*(?:$|[ *])/.test(rest) ? rest.slice(1) : rest;
}

function isBlank(line: string): boolean {
  return line === "" || (!/[!-~]/.test(line) && !/\P{White_Space}/u.test(line));
}
