// Where each kind of lexeme ends. The scan and the lexer both ask here, so they cannot disagree.

const NUMBER = /0x[\da-fA-F_]*|0[ob][\d_]*|\d[\d_]*(?:\.(?![._a-zA-Z])[\d_]*)?(?:[eE][+-]?_*\d[\d_]*)?/y;
const COMMENT_MARK = /\/\*|\*\//g;
const NOT_ASCII = /[^\0-\x7f]/;
const FRONT_MATTER = /\s*(-{3,})(?!-)[^\n]*\n(?:.*?\n)??\1[^\n]*/sy;
const CHARACTER = /'(?:\\.[^'\n]*|[^\\\n])'/uy;

export function isWhitespace(code: number): boolean {
  if (code <= 32) return code === 32 || (code >= 9 && code <= 13);
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isAsciiWordPart(code: number): boolean {
  return (
    (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || (code >= 48 && code <= 57)
  );
}

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

export function startsWord(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code < 128 ? isAsciiWordPart(code) && !isDigit(code) : matchEnd(/[\p{XID_Start}_]/uy, text, at) > at;
}

export function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code >= 128) return matchEnd(/\p{XID_Continue}*/uy, text, at);
    if (code < 97 ? !isAsciiWordPart(code) : code > 122) break;
    at++;
  }
  return at;
}

/** Whether all of the text could stand inside a name. */
export function isWordPart(text: string): boolean {
  return wordEnd(text, 0) === text.length;
}

export function numberEnd(text: string, at: number): number {
  const end = matchEnd(NUMBER, text, at);
  // In `1.é`, as in `1.max(2)`, the dot is not the number's.
  return text[end - 1] === "." && startsWord(text, end) ? end - 1 : wordEnd(text, end);
}

/** The end of the character literal at this `'`, or -1 if it starts a lifetime. */
export function characterEnd(text: string, at: number): number {
  return matchEnd(CHARACTER, text, at);
}

export function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** The end of the string whose opening quote is at `quote`, or -1 if it is never closed. */
export function stringEnd(text: string, quote: number): number {
  const hashes = rawHashes(text, quote);
  if (hashes >= 0) {
    const close = text.indexOf(`"${"#".repeat(hashes)}`, quote + 1);
    return close < 0 ? -1 : close + 1 + hashes;
  }
  for (let at = text.indexOf('"', quote + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text[before] === "\\") before--;
    if ((at - before) % 2 === 1) return at + 1;
  }
  return -1;
}

/** The end of the block comment at `start`, or -1 if it is never closed. Such comments nest. */
export function blockCommentEnd(text: string, start: number): number {
  let depth = 1;
  for (let at = matchEnd(COMMENT_MARK, text, start + 2); at >= 0; at = matchEnd(COMMENT_MARK, text, at)) {
    depth += text[at - 1] === "*" ? 1 : -1;
    if (depth === 0) return at;
  }
  return -1;
}

export function isDocComment(text: string, start: number): boolean {
  const third = text[start + 2];
  if (third !== text[start + 1]) return third === "!";
  const fourth = text[start + 3];
  return fourth !== third && fourth !== "/";
}

/** Where the code begins: after a byte-order mark, a `#!` line and the unstable front matter between `---` lines. */
export function codeStart(text: string): number {
  const start = text.startsWith("\ufeff") ? 1 : 0;
  const hasShebang = text.startsWith("#!", start) && text[triviaEnd(text, start + 2)] !== "[";
  const afterShebang = hasShebang ? lineEnd(text, start) : start;
  return Math.max(afterShebang, matchEnd(FRONT_MATTER, text, afterShebang));
}

/** The end of any white space and plain comments. */
function triviaEnd(text: string, from: number): number {
  let at = from;
  while (at >= 0) {
    const isComment = text[at] === "/" && !isDocComment(text, at);
    if (isWhitespace(text.charCodeAt(at))) at++;
    else if (isComment && text[at + 1] === "/") at = lineEnd(text, at);
    else if (isComment && text[at + 1] === "*") at = blockCommentEnd(text, at);
    else return at;
  }
  return text.length;
}

/** How many `#` the raw string at this quote has, or -1 if it is not raw. */
function rawHashes(text: string, quote: number): number {
  let at = quote - 1;
  while (text[at] === "#") at--;
  if (text[at] !== "r") return -1;
  const before = text[at - 1] === "b" || text[at - 1] === "c" ? at - 2 : at - 1;
  return isAsciiWordPart(text.charCodeAt(before)) ? -1 : quote - 1 - at;
}

/** Where the match of a sticky or global pattern ends, or -1 if there is none. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
