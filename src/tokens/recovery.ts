// Guesses for half-typed code. They are used only in a file whose brackets or quotes do not pair up,
// which is a gap already, so a wrong guess costs some tests of that file and misleads no one.

const ITEM_START = /#\[|\/\/\/|(?:pub|fn|async|mod|use|impl|struct|enum|trait|const|static|macro_rules)\b/y;
const CODE_LINE = /\n[ \t]*(?:#\[|fn |\}\r?\n)/;
const LONGEST_INDENT_SEARCH = 512;

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && offset - start < LONGEST_INDENT_SEARCH) start--;
  let end = start;
  while ((text[end] === " " || text[end] === "\t") && end - start < LONGEST_INDENT_SEARCH) end++;
  return end - start;
}

export function startsItem(text: string, at: number): boolean {
  ITEM_START.lastIndex = at;
  return ITEM_START.test(text);
}

/** Whether a string looks as if it lacks its closing quote, and so took the next string's opening one. */
export function runsIntoCode(text: string, quote: number, end: number): boolean {
  const isRaw = text[quote - 1] === "r" || text[quote - 1] === "#";
  const content = text.slice(quote + 1, end);
  const isBlockOfText = /^\\?\r?\n/.test(content) && /^"\s*[,;).]/.test(text.slice(end - 1, end + 16));
  return !isRaw && !isBlockOfText && CODE_LINE.test(content);
}
