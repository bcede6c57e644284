// rustdoc's Markdown has footnotes and tables, and both change which indented lines are code.

export const CONTAINERS = /^(?:[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t]))*[ \t]*/;
const FOOTNOTE = /^\[\^[^\]]+\]:[ \t]*/;
const DELIMITER_CELL = /^:?-+:?$/;
const STARTS_BLOCK =
  /^(?:$|```|~~~|>|#{1,6}(?:\s|$)|[-+*](?:\s|$)|\d{1,9}[.)](?:\s|$)|[-*_]{3,}$|\[\^[^\]]+\]:)/;

/** Respells the extensions as plain CommonMark that has the same code blocks on the same lines. */
export function asCommonMark(lines: readonly string[]): string[] {
  return withoutTables(lines).map(withoutFootnote);
}

/** A footnote holds what is indented by four columns, as a list item of that width does. */
function withoutFootnote(line: string): string {
  if (!line.includes("[^")) return line;
  const margin = CONTAINERS.exec(line)?.[0] ?? "";
  const label = FOOTNOTE.exec(line.slice(margin.length))?.[0];
  if (label === undefined) return line;
  const marker = /^ {1,3}$/.test(margin) ? `${margin.slice(0, 2)}-`.padEnd(4) : `${margin}-   `;
  // An empty list item would end at a blank line, which a footnote does not.
  return marker + (line.slice(margin.length + label.length) || "#");
}

/** A row becomes a heading: unlike a paragraph, neither takes in the line after it. */
function withoutTables(lines: readonly string[]): string[] {
  let margin: string | undefined;
  return lines.map((line, index) => {
    const continues = margin !== undefined && line.startsWith(margin);
    if (!continues) margin = marginOfTable(lines, index);
    else if (STARTS_BLOCK.test(line.slice(margin?.length).trim())) margin = undefined;
    return margin === undefined ? line : `${margin}# ${line.slice(margin.length)}`;
  });
}

/** What stands before the row of dashes, if the line at `index` is that of a table. */
function marginOfTable(lines: readonly string[], index: number): string | undefined {
  const [before = "", header = "", dashes = ""] = [lines[index - 2], lines[index - 1], lines[index]];
  if (!dashes.includes("|") || !header.includes("|")) return undefined;
  const margin = /^[ \t>]*/.exec(dashes)?.[0] ?? "";
  const cells = cellsOf(dashes.slice(margin.length));
  // Only a header that starts with a bar interrupts a paragraph.
  const isTable =
    (/^[ \t>]*(?:$|#|```|~~~)/.test(before) || /^[ \t>]*\|/.test(header)) &&
    cells.every((cell) => DELIMITER_CELL.test(cell.trim())) &&
    cells.length === cellsOf(header.replace(CONTAINERS, "")).length;
  return isTable ? margin : undefined;
}

function cellsOf(row: string): string[] {
  return row
    .trimEnd()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
}
