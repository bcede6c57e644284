// Writes a macro's input as text, and finds the token that an offset in that text came from.

import { CALL_OPENING, SEAL } from "../../build/wire.js";
import { countBelow, type Span, textOf } from "../../tokens/span.js";
import { CLOSING, type Group, type Token, type Tokens } from "../../tokens/token.js";

const NOT_ASCII = /[^\0-\x7f]/;

export class InputText {
  text = "";
  /** The line of the call, where the text starts. */
  readonly line: number;
  readonly #callStart: number;
  readonly #starts: number[] = [];
  readonly #tokens: Token[] = [];
  /** The groups that were copied from the source whole, without being lexed. */
  readonly #copied = new Set<Token>();
  #currentLine: number;
  #lineStart = 0;
  #previous: Token | undefined;
  #byteOffsets: readonly number[] | undefined;

  /** Each of the `parts` becomes one group. */
  constructor(
    private readonly call: Span,
    parts: readonly Tokens[],
  ) {
    this.line = call.file.lineOf(call.start);
    this.#currentLine = this.line;
    this.#moveTo(call, call.start);
    this.#callStart = this.text.length;
    this.text += CALL_OPENING;
    for (const part of parts) {
      this.text += "{";
      this.#previous = undefined;
      this.#writeAll(part);
      this.text += "}";
    }
    if (NOT_ASCII.test(this.text)) this.#byteOffsets = byteOffsets(this.text.slice(this.#callStart));
  }

  /** The innermost input token at an offset that the macro's output gave. */
  tokenAt(byteOffset: number): Token | undefined {
    const offset =
      this.#callStart + (this.#byteOffsets ? countBelow(this.#byteOffsets, byteOffset) : byteOffset);
    const index = countBelow(this.#starts, offset + 1) - 1;
    const token = this.#tokens[index];
    if (!token) return undefined;
    const into = offset - (this.#starts[index] as number);
    if (token.kind !== "group") return into < token.text.length ? token : undefined;
    if (this.#copied.has(token)) return innermost(token, token.span.start + into);
    return into === 0 ? token : undefined;
  }

  #writeAll(tokens: Tokens): void {
    for (const token of tokens) {
      const before = this.text.length;
      const previous = this.#previous;
      this.#moveTo(token.span, token.span.start);
      if (previous && this.text.length === before && !touches(previous, token)) this.text += " ";
      if (token.kind === "group") this.#writeGroup(token);
      else this.#writeLeaf(token);
      this.#previous = token;
    }
  }

  #writeLeaf(token: Exclude<Token, Group>): void {
    this.#note(token);
    // No text can spell `$crate` outside a `macro_rules!`. Its span brings it back.
    this.#append(token.text === "$crate" ? "crate" : token.text);
    if (token.kind === "doc" && token.text.startsWith("//")) this.#append("\n");
  }

  #writeGroup(group: Group): void {
    const isSealed = group.delimiter === "none";
    if (isSealed) this.text += ` ${SEAL}`;
    this.#note(group);
    const source = group.generated || isSealed ? undefined : textOf(group.span);
    // rustc drops carriage returns, which would shift the offsets.
    if (source?.endsWith(CLOSING[group.delimiter]) && !source.includes("\r")) {
      this.#copied.add(group);
      this.#append(source);
      return;
    }
    this.text += isSealed ? "(" : group.delimiter;
    this.#previous = undefined;
    this.#writeAll(group.tokens);
    if (!group.generated) this.#moveTo(group.span, group.span.end - 1);
    this.text += isSealed ? ")" : CLOSING[group.delimiter];
  }

  #note(token: Token): void {
    this.#starts.push(this.text.length);
    this.#tokens.push(token);
  }

  #append(text: string): void {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      this.#currentLine++;
      this.#lineStart = this.text.length + at + 1;
    }
    this.text += text;
  }

  /** Goes to the line and column of a place in the calling file, unless that is already behind. */
  #moveTo({ file }: Span, offset: number): void {
    if (file !== this.call.file) return;
    const line = file.lineOf(offset);
    if (line < this.#currentLine) return;
    if (line > this.#currentLine) this.#append("\n".repeat(line - this.#currentLine));
    const missing = offset - file.lineStart(line) - (this.text.length - this.#lineStart);
    if (missing > 0) this.text += " ".repeat(missing);
  }
}

function touches(left: Token, right: Token): boolean {
  const areWritten = !left.generated && !right.generated;
  return areWritten && left.span.file === right.span.file && left.span.end === right.span.start;
}

function innermost(group: Group, position: number): Token | undefined {
  if (position >= group.span.end) return undefined;
  let found: Token = group;
  while (found.kind === "group" && position > found.span.start) {
    const inner = tokenHolding(found.tokens, position);
    if (!inner) break;
    found = inner;
  }
  return found;
}

function tokenHolding(tokens: Tokens, position: number): Token | undefined {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const token = tokens[middle] as Token;
    if (position < token.span.start) high = middle;
    else if (position >= token.span.end) low = middle + 1;
    else return token;
  }
  return undefined;
}

/** For each UTF-16 unit, where it starts in UTF-8. */
function byteOffsets(text: string): number[] {
  const offsets: number[] = [];
  for (let index = 0, bytes = 0; index < text.length; index++) {
    offsets.push(bytes);
    const code = text.charCodeAt(index);
    const isSurrogate = code >= 0xd800 && code < 0xe000;
    bytes += code < 0x80 ? 1 : code < 0x800 || isSurrogate ? 2 : 3;
  }
  return offsets;
}
