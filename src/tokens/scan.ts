// One quick pass over a file that pairs its brackets and finds the text that no parser needs to see.
// It makes no tokens, so that a function body costs nothing until something looks inside.

import { LIMITS } from "../base/limits.js";
import {
  blockCommentEnd,
  characterEnd,
  codeStart,
  isAsciiWordPart,
  isDocComment,
  isWhitespace,
  lineEnd,
  matchEnd,
  stringEnd,
} from "./characters.js";
import { indentAt, runsIntoCode, startsItem } from "./recovery.js";
import { isRedundantAttribute, isTableOfLiterals } from "./sound-text.js";

export interface Scan {
  /** Four numbers for each group, in the order in which they open: see `Field`. */
  readonly groups: Int32Array;
  /** Start and end of each comment, macro input and unmarked function body, in order. */
  readonly skipped: readonly number[];
  /** Strings and comments that were not closed, from their start to the end that they were given. */
  readonly cutShort: ReadonlyMap<number, number>;
  readonly faults: readonly Fault[];
}

export interface Fault {
  readonly offset: number;
  readonly message: string;
  readonly reason: "syntax-error" | "limit";
}

/** `Close` is where the closing bracket is, or would be. `Next` is the first group that is not inside. */
export const Field = { Open: 0, Close: 1, Next: 2, Flags: 3, Count: 4 } as const;

/** A `Body` is that of a function, or a block in one. */
export const Flag = { Marked: 1, Unclosed: 2, TooDeep: 4, Body: 8, MacroInput: 16, Attribute: 32 } as const;

/** An array of data this long is treated like a function body. */
const LONG_TABLE = 2000;
const BARE_RETURN = /\r(?!\n)/;
/** Each string or comment that is left open costs a search to the end of the file. */
const MOST_CUTS = 50;
/** What `#step` passes over. A pattern is quick from the start, and a loop only once V8 has optimised it. */
const PLAIN_TEXT = /[^()[\]{}"'/;!f]*(?:f(?!n)[^()[\]{}"'/;!f]*){0,32}/y;
const PLAIN_TEXT_OF_LINE = /[^()[\]{}"'/;!f\n]*/y;

/** With `skipsSound`, attributes and tables that cannot hold an error are skipped too. */
export function scan(text: string, skipsSound = true): Scan {
  const strict = new Scanner(text, false, skipsSound).run();
  if (!strict.faults.some((fault) => fault.reason === "syntax-error")) return strict;
  const recovered = new Scanner(text, true, skipsSound).run();
  return recovered.faults.length > 0 ? recovered : strict;
}

class Scanner {
  #groups = new Int32Array(256);
  #used = 0;
  readonly #open: number[] = [];
  /** For each open group: how much was skipped before it, and whether a signature led up to it. */
  readonly #skippedBefore: number[] = [];
  readonly #signatureBefore: boolean[] = [];
  readonly #skipped: number[] = [];
  readonly #cutShort = new Map<number, number>();
  readonly #faults: Fault[] = [];
  #hasBareReturn: boolean | undefined;
  #inSignature = false;
  #inMacroDefinition = false;

  /** When `recovering`, indentation decides where a bracket or string that is left open ends. */
  constructor(
    private readonly text: string,
    private readonly recovering: boolean,
    private readonly skipsSound: boolean,
  ) {}

  run(): Scan {
    const { text } = this;
    let at = codeStart(text);
    if (at > 0) this.#skipped.push(0, at);
    const plain = this.recovering ? PLAIN_TEXT_OF_LINE : PLAIN_TEXT;
    for (at = matchEnd(plain, text, at); at < text.length; at = matchEnd(plain, text, at)) {
      at = this.#step(text.charCodeAt(at), at);
    }
    while (this.#open.length > 0) this.#abandon(text.length);
    const groups = this.#groups.slice(0, this.#used);
    return { groups, skipped: this.#skipped, cutShort: this.#cutShort, faults: this.#faults };
  }

  #step(code: number, at: number): number {
    const { text } = this;
    switch (code) {
      case 40: // (
      case 91: // [
      case 123: // {
        this.#opening(code, at);
        break;
      case 41: // )
      case 93: // ]
      case 125: // }
        this.#closing(at);
        break;
      case 34: // "
        return this.#string(at);
      case 39: // '
        return Math.max(characterEnd(text, at), at + 1);
      case 47: // /
        return this.#comment(at);
      case 59: // ;
        this.#inSignature = false;
        break;
      case 33: // !
        if (text.charCodeAt(at - 1) === 115 && text.endsWith("macro_rules", at)) this.#macroDefinition();
        break;
      case 102: // f
        if (text.charCodeAt(at + 1) === 110 && this.#isFunctionKeyword(at)) this.#inSignature = true;
        break;
      case 10: // line feed
        this.#recoverAtLine(at + 1);
        break;
    }
    return at + 1;
  }

  #isFunctionKeyword(at: number): boolean {
    return isWhitespace(this.text.charCodeAt(at + 2)) && !isAsciiWordPart(this.text.charCodeAt(at - 1));
  }

  #macroDefinition(): void {
    this.#inMacroDefinition = true;
    this.#flagInnermost(Flag.Marked);
  }

  #opening(code: number, at: number): void {
    if (this.#used === this.#groups.length) {
      const larger = new Int32Array(this.#used * 4);
      larger.set(this.#groups);
      this.#groups = larger;
    }
    const flags = this.#roleOf(code, at) | (this.#open.length === LIMITS.nesting ? Flag.TooDeep : 0);
    if (flags & Flag.Attribute) this.#flagInnermost(Flag.Marked);
    if (flags & Flag.TooDeep)
      this.#fault(at, `brackets nest deeper than the limit of ${LIMITS.nesting}`, "limit");
    this.#groups[this.#used + Field.Open] = at;
    this.#groups[this.#used + Field.Flags] = flags;
    this.#open.push(this.#used);
    this.#skippedBefore.push(this.#skipped.length);
    this.#signatureBefore.push(this.#inSignature && code !== 123);
    this.#used += Field.Count;
    this.#inSignature = this.#inMacroDefinition = false;
  }

  #roleOf(code: number, at: number): number {
    const { text } = this;
    if (this.#inMacroDefinition) return Flag.MacroInput;
    let before = at - 1;
    while (isWhitespace(text.charCodeAt(before))) before--;
    const bang = text[before] === "!";
    if (code === 91 && text[bang ? before - 1 : before] === "#") return Flag.Attribute;
    if (bang && isAsciiWordPart(text.charCodeAt(before - 1))) return Flag.MacroInput;
    return code === 123 && (this.#inSignature || this.#innermostHas(Flag.Body)) ? Flag.Body : 0;
  }

  #closing(at: number): void {
    const bracket = this.text[at];
    if (this.#closerOf(this.#innermost) === bracket) this.#close(at);
    else this.#mismatch(bracket, at);
  }

  #mismatch(bracket: string | undefined, at: number): void {
    const nearby = this.#open.slice(-4);
    // A brace may end what was left open inside it. A stray `)` must not end a block.
    const match = nearby.findLastIndex((group) => [bracket, "}"].includes(this.#closerOf(group)));
    if (this.#closerOf(nearby[match]) !== bracket) {
      this.#fault(at, `this \`${bracket}\` closes nothing`);
      return;
    }
    for (let inner = nearby.length - 1; inner > match; inner--) this.#abandon(at);
    this.#close(at);
  }

  #close(at: number): void {
    const group = this.#open.pop() as number;
    const skippedBefore = this.#skippedBefore.pop() as number;
    this.#inSignature = this.#signatureBefore.pop() as boolean;
    this.#groups[group + Field.Close] = at;
    this.#groups[group + Field.Next] = this.#used;
    const flags = this.#field(group, Field.Flags);
    const start = this.#field(group, Field.Open) + 1;
    if (flags & Flag.Marked) this.#flagInnermost(Flag.Marked);
    if (flags === Flag.Attribute && this.skipsSound && this.#isRedundant(group, at))
      this.#skip(skippedBefore, start - 2, at + 1);
    else if (at > start && this.#canSkip(flags, start, at)) this.#skip(skippedBefore, start, at);
  }

  /** The stretch takes the place of all that was skipped inside it. */
  #skip(skippedBefore: number, start: number, end: number): void {
    while (this.#skipped.length > skippedBefore) this.#skipped.pop();
    this.#skipped.push(start, end);
  }

  #isRedundant(group: number, close: number): boolean {
    const inner = group + Field.Count;
    const innerClose = inner < this.#used ? this.#field(inner, Field.Close) : -1;
    return isRedundantAttribute(this.text, this.#field(group, Field.Open), close, innerClose);
  }

  #canSkip(flags: number, start: number, end: number): boolean {
    if (flags & (Flag.MacroInput | Flag.TooDeep)) return true;
    if (flags & (Flag.Marked | Flag.Attribute)) return false;
    if (flags & Flag.Body) return true;
    if (this.#innermostHas(Flag.Attribute)) return true;
    if (this.text[start - 1] !== "[") return false;
    return end - start > LONG_TABLE || (this.skipsSound && isTableOfLiterals(this.text, start, end));
  }

  #abandon(at: number): void {
    const open = this.#field(this.#innermost as number, Field.Open);
    this.#fault(open, `this \`${this.text[open]}\` is never closed`);
    this.#flagInnermost(Flag.Unclosed);
    this.#close(at);
  }

  #recoverAtLine(lineStart: number): void {
    const indent = indentAt(this.text, lineStart);
    const first = this.text[lineStart + indent];
    if (first !== "}" && !startsItem(this.text, lineStart + indent)) return;
    for (let group = this.#innermost; group !== undefined; group = this.#innermost) {
      const opened = indentAt(this.text, this.#field(group, Field.Open));
      if (opened < indent || (opened === indent && first === this.#closerOf(group))) return;
      this.#abandon(lineStart - 1);
    }
  }

  #string(quote: number): number {
    const end = stringEnd(this.text, quote);
    if (end >= 0 && !(this.recovering && runsIntoCode(this.text, quote, end))) return end;
    return this.#cut(quote, "this string is never closed");
  }

  #comment(start: number): number {
    const { text } = this;
    const second = text[start + 1];
    if (second !== "/" && second !== "*") return start + 1;
    let end = second === "/" ? lineEnd(text, start) : blockCommentEnd(text, start);
    if (end < 0) end = this.#cut(start, "this comment is never closed");
    if (isDocComment(text, start)) this.#docComment(start, end);
    this.#skipped.push(start, end);
    return end;
  }

  /** In a file whose lines end in CR alone, the first doc comment would silently take in all the rest. */
  #docComment(start: number, end: number): void {
    this.#flagInnermost(Flag.Marked);
    this.#hasBareReturn ??= this.text.includes("\r") && BARE_RETURN.test(this.text);
    if (this.#hasBareReturn && BARE_RETURN.test(this.text.slice(start, end + 1)))
      this.#fault(start, "this doc comment holds a bare CR; end lines with LF or CRLF");
  }

  #cut(start: number, message: string): number {
    const goesOn = this.recovering && this.#cutShort.size < MOST_CUTS;
    const end = goesOn ? lineEnd(this.text, start) : this.text.length;
    this.#cutShort.set(start, end);
    this.#fault(start, message);
    return end;
  }

  #fault(offset: number, message: string, reason: Fault["reason"] = "syntax-error"): void {
    this.#faults.push({ offset, message, reason });
  }

  get #innermost(): number | undefined {
    return this.#open.length > 0 ? this.#open[this.#open.length - 1] : undefined;
  }

  #innermostHas(flag: number): boolean {
    const group = this.#innermost;
    return group !== undefined && (this.#field(group, Field.Flags) & flag) !== 0;
  }

  #flagInnermost(flag: number): void {
    const group = this.#innermost;
    if (group !== undefined) this.#groups[group + Field.Flags] = this.#field(group, Field.Flags) | flag;
  }

  #closerOf(group: number | undefined): string | undefined {
    if (group === undefined) return undefined;
    const opener = this.text[this.#field(group, Field.Open)];
    return opener === "(" ? ")" : opener === "[" ? "]" : "}";
  }

  #field(group: number, field: number): number {
    return this.#groups[group + field] as number;
  }
}
