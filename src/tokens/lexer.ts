// Makes the tokens of one level at a time. A group knows its extent from the scan, and is lexed when read.

import { LIMITS, spellLimit } from "../limits.js";
import {
  blockCommentEnd,
  characterEnd,
  codeStart,
  isDigit,
  isDocComment,
  isWhitespace,
  lineEnd,
  numberEnd,
  startsWord,
  stringEnd,
  wordEnd,
} from "./characters.js";
import { Refusal } from "./refusal.js";
import { Field, Flag, type Scan, scan } from "./scan.js";
import { type Edition, SourceFile, type Span } from "./span.js";
import type { Delimiter, Group, Token, Tokens } from "./token.js";

interface Source {
  readonly file: SourceFile;
  readonly edition: Edition;
  readonly scan: Scan;
  /** Whether each token is just as it is written, with no line end or name to normalize. */
  readonly isPlain: boolean;
  tokenCount: number;
}

type Leaf = Exclude<Token, Group>;

const PUNCTUATION = /<<=|>>=|\.\.[.=]?|::|->|=>|<-|&&|\|\||<<|>>|[-+*/%^&|=!<>]=|./suy;
/** NFC changes no text that lies below the combining marks. */
const MAY_COMPOSE = /[^\0-\u02ff]/;
const STRING_PREFIX = /[bc]?r#*"|[bc]"/y;

/** The top-level tokens of a file. Only a limit is refused: faults are the scan's and the parser's to report. */
export function lexFile(file: SourceFile, edition: Edition, scanned: Scan = scan(file.text)): Tokens {
  const { text } = file;
  const isPlain = !text.includes("\r") && !MAY_COMPOSE.test(text);
  return lexLevel({ file, edition, scan: scanned, isPlain, tokenCount: 0 }, codeStart(text), text.length, 0);
}

/** The tokens of text that is in no file. */
export function lexText(text: string, edition: Edition = 2021): Tokens {
  return lexFile(new SourceFile("", text), edition);
}

class SourceGroup implements Group {
  readonly kind = "group";
  readonly generated = false;
  readonly span: Span;
  readonly edition: Edition;
  readonly delimiter: Delimiter;
  readonly #source: Source;
  readonly #index: number;
  #tokens: Tokens | undefined;

  constructor(source: Source, index: number) {
    this.#source = source;
    this.#index = index;
    const start = this.#field(Field.Open);
    const end = this.#field(Field.Close) + (this.#has(Flag.Unclosed) ? 0 : 1);
    this.span = { file: source.file, start, end };
    this.edition = source.edition;
    this.delimiter = source.file.text[start] as Delimiter;
  }

  get marked(): boolean {
    return this.#has(Flag.Marked);
  }

  get tokens(): Tokens {
    this.#tokens ??= this.#has(Flag.TooDeep)
      ? []
      : lexLevel(this.#source, this.span.start + 1, this.#field(Field.Close), this.#index + Field.Count);
    return this.#tokens;
  }

  #has(flag: number): boolean {
    return (this.#field(Field.Flags) & flag) !== 0;
  }

  #field(field: number): number {
    return this.#source.scan.groups[this.#index + field] as number;
  }
}

function lexLevel(source: Source, from: number, to: number, firstGroup: number): Tokens {
  const { text } = source.file;
  const { groups } = source.scan;
  const tokens: Token[] = [];
  let group = firstGroup;
  let at = from;
  while (at < to) {
    if (source.tokenCount + tokens.length > LIMITS.fileTokens) throw tooManyTokens(source.file, at);
    const code = text.charCodeAt(at);
    if (isWhitespace(code) || code === 41 || code === 93 || code === 125) {
      at++;
    } else if (code === 47 && (text[at + 1] === "/" || text[at + 1] === "*")) {
      const end = commentEnd(source, at);
      if (isDocComment(text, at)) tokens.push(leaf(source, "doc", at, end));
      at = end;
    } else {
      // Only malformed code can make a token run over a group that the scan saw.
      while (openingOf(groups, group) < at) group = groups[group + Field.Next] as number;
      const token = openingOf(groups, group) === at ? new SourceGroup(source, group) : lexLeaf(source, at);
      if (token.kind === "group") group = groups[group + Field.Next] as number;
      tokens.push(token);
      at = token.span.end;
    }
  }
  source.tokenCount += tokens.length;
  return tokens;
}

/** Reading past the end of an array would cost the caller its optimised code. */
function openingOf(groups: Int32Array, group: number): number {
  return group < groups.length ? (groups[group + Field.Open] as number) : Number.POSITIVE_INFINITY;
}

function tooManyTokens(file: SourceFile, at: number): Refusal {
  const message = `the file has more tokens than the limit of ${spellLimit("fileTokens")}`;
  return new Refusal({ file, start: at, end: at + 1 }, message, "limit");
}

function lexLeaf(source: Source, at: number): Leaf {
  const { text } = source.file;
  if (startsWord(text, at)) return lexWord(source, at);
  if (isDigit(text.charCodeAt(at))) return leaf(source, "literal", at, numberEnd(text, at));
  if (text[at] === '"') return lexString(source, at, at);
  if (text[at] === "'") {
    const end = characterEnd(text, at);
    if (end >= 0) return leaf(source, "literal", at, suffixEnd(text, end));
    return leaf(source, "lifetime", at, wordEnd(text, text.startsWith("r#", at + 1) ? at + 3 : at + 1));
  }
  if (text[at] === "," || text[at] === ";" || text[at] === "#") return leaf(source, "punct", at, at + 1);
  PUNCTUATION.lastIndex = at;
  PUNCTUATION.test(text);
  return leaf(source, "punct", at, PUNCTUATION.lastIndex);
}

function lexWord(source: Source, at: number): Leaf {
  const { text } = source.file;
  const end = wordEnd(text, at);
  const next = text[end];
  if (end - at > 2 || (next !== '"' && next !== "#" && next !== "'")) return leaf(source, "ident", at, end);
  STRING_PREFIX.lastIndex = at;
  const isOldC = text.startsWith('c"', at) && source.edition < 2021;
  if (!isOldC && STRING_PREFIX.test(text)) return lexString(source, at, STRING_PREFIX.lastIndex - 1);
  if (text.startsWith("b'", at) && characterEnd(text, end) >= 0) {
    return leaf(source, "literal", at, suffixEnd(text, characterEnd(text, end)));
  }
  const isRaw = text.startsWith("r#", at) && startsWord(text, at + 2);
  return leaf(source, "ident", at, isRaw ? wordEnd(text, at + 2) : end);
}

function lexString(source: Source, start: number, quote: number): Leaf {
  const { text } = source.file;
  const end = source.scan.cutShort.get(quote) ?? stringEnd(text, quote);
  return leaf(source, "literal", start, end < 0 ? text.length : suffixEnd(text, end));
}

function suffixEnd(text: string, at: number): number {
  return startsWord(text, at) ? wordEnd(text, at) : at;
}

function commentEnd(source: Source, start: number): number {
  const { text } = source.file;
  if (text[start + 1] === "*") {
    const end = source.scan.cutShort.get(start) ?? blockCommentEnd(text, start);
    return end < 0 ? text.length : end;
  }
  const end = lineEnd(text, start);
  return text[end - 1] === "\r" ? end - 1 : end;
}

function leaf({ file, edition, isPlain }: Source, kind: Leaf["kind"], start: number, end: number): Leaf {
  let text = file.text.slice(start, end);
  if (!isPlain && kind !== "punct") text = normalized(kind, text);
  return { kind, text, span: { file, start, end }, edition, generated: false };
}

function normalized(kind: Leaf["kind"], text: string): string {
  if (kind !== "ident") return text.replaceAll("\r\n", "\n");
  return MAY_COMPOSE.test(text) ? text.normalize("NFC") : text;
}
