// Makes the tokens of one level at a time. A group knows its extent from the scan, and is lexed when read.

import { LIMITS, spellLimit } from "../base/limits.js";
import {
  blockCommentEnd,
  characterEnd,
  codeStart,
  isAsciiWordPart,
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

type Brackets = Pick<Scan, "groups" | "cutShort">;

interface Source {
  readonly file: SourceFile;
  readonly edition: Edition;
  readonly scan: Brackets;
  /** Whether each token is just as it is written, with no line end or name to normalize. */
  readonly isPlain: boolean;
  tokenCount: number;
}

type Leaf = Exclude<Token, Group>;

const PUNCTUATION = /<<=|>>=|\.\.[.=]?|::|->|=>|<-|&&|\|\||<<|>>|[-+*/%^&|=!<>]=|./suy;
/** The second characters of longer punctuation. */
const JOINS_ON = "=.:><-&|";
/** NFC changes no text that lies below the combining marks. */
const MAY_COMPOSE = /[^\0-\u02ff]/;
/** An integer, unlike infinity, keeps the arithmetic on offsets quick. */
const PAST_ANY_FILE = 2 ** 30 - 1;
const STRING_PREFIX = /[bc]?r#*"|[bc]"/y;

/** The top-level tokens of a file. Only a limit is refused: faults are the scan's and the parser's to report. */
export function lexFile(file: SourceFile, edition: Edition, scanned: Brackets = scan(file.text)): Tokens {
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
  readonly marked: boolean;
  private lexed: Tokens | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly index: number,
  ) {
    const {
      file,
      scan: { groups },
    } = source;
    const flags = groups[index + Field.Flags] as number;
    const start = groups[index + Field.Open] as number;
    const end = (groups[index + Field.Close] as number) + (flags & Flag.Unclosed ? 0 : 1);
    this.span = { file, start, end };
    this.edition = source.edition;
    this.delimiter = file.text[start] as Delimiter;
    this.marked = (flags & Flag.Marked) !== 0;
    if (flags & Flag.TooDeep) this.lexed = [];
  }

  get tokens(): Tokens {
    if (!this.lexed) {
      const { source, index } = this;
      const close = source.scan.groups[index + Field.Close] as number;
      this.lexed = lexLevel(source, this.span.start + 1, close, index + Field.Count);
    }
    return this.lexed;
  }
}

function lexLevel(source: Source, from: number, to: number, firstGroup: number): Tokens {
  const { text } = source.file;
  const { groups } = source.scan;
  const tokens: Token[] = [];
  const room = LIMITS.fileTokens - source.tokenCount;
  let group = firstGroup;
  let opening = openingOf(groups, group);
  let at = from;
  while (at < to) {
    if (tokens.length > room) throw tooManyTokens(source.file, at);
    const code = text.charCodeAt(at);
    if (code === 32 || isWhitespace(code) || code === 41 || code === 93 || code === 125) {
      at++;
    } else if (code === 47 && (text[at + 1] === "/" || text[at + 1] === "*")) {
      const end = commentEnd(source, at);
      if (isDocComment(text, at)) tokens.push(leaf(source, "doc", at, end));
      at = end;
    } else if (at < opening) {
      const token = lexLeaf(source, code, at);
      tokens.push(token);
      at = token.span.end;
    } else {
      // Only malformed code can make a token run over a group that the scan saw.
      if (at === opening) {
        const token = new SourceGroup(source, group);
        tokens.push(token);
        at = token.span.end;
      }
      group = groups[group + Field.Next] as number;
      opening = openingOf(groups, group);
    }
  }
  source.tokenCount += tokens.length;
  // An array that has grown has spare room, which for most groups is several times their size.
  return tokens.slice();
}

/** Reading past the end of an array would cost the caller its optimised code. */
function openingOf(groups: Int32Array, group: number): number {
  return group < groups.length ? (groups[group + Field.Open] as number) : PAST_ANY_FILE;
}

function tooManyTokens(file: SourceFile, at: number): Refusal {
  const message = `the file has more tokens than the limit of ${spellLimit("fileTokens")}`;
  return new Refusal({ file, start: at, end: at + 1 }, message, "limit");
}

function lexLeaf(source: Source, code: number, at: number): Leaf {
  const { text } = source.file;
  if (isDigit(code)) return leaf(source, "literal", at, numberEnd(text, at));
  if (isAsciiWordPart(code) || (code >= 128 && startsWord(text, at))) return lexWord(source, at);
  if (text[at] === '"') return lexString(source, at, at);
  if (text[at] === "'") {
    const end = characterEnd(text, at);
    if (end >= 0) return leaf(source, "literal", at, suffixEnd(text, end));
    return leaf(source, "lifetime", at, wordEnd(text, text.startsWith("r#", at + 1) ? at + 3 : at + 1));
  }
  if (code < 128 && !JOINS_ON.includes(text[at + 1] ?? " ")) return leaf(source, "punct", at, at + 1);
  PUNCTUATION.lastIndex = at;
  PUNCTUATION.test(text);
  return leaf(source, "punct", at, PUNCTUATION.lastIndex);
}

function lexWord(source: Source, at: number): Leaf {
  const { text } = source.file;
  const end = wordEnd(text, at);
  const next = end - at > 2 ? undefined : text[end];
  if (next !== '"' && next !== "#" && next !== "'") return leaf(source, "ident", at, end);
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
