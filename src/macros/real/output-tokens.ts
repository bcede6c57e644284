// Turns what a real macro returned into tokens. One that it passed through becomes the very token that went in.

import { readWire, WireKind, type WireToken } from "../../build/wire.js";
import { docValue, isInnerDoc, stringValue } from "../../tokens/literal.js";
import type { Site } from "../../tokens/quote.js";
import type { Edition, Span } from "../../tokens/span.js";
import {
  type Delimiter,
  type DocComment,
  type FragmentKind,
  type Group,
  is,
  isGroup,
  type Token,
  type Tokens,
} from "../../tokens/token.js";
import type { InputText } from "./input-text.js";

type LeafKind = Exclude<Token, Group>["kind"];

/** `proc_macro` hands punctuation over one character at a time, and rustc glues it by the longest match. */
const GLUED = /<<=|>>=|\.\.[.=]?|::|->|=>|<-|&&|\|\||<<|>>|[-+*/%^&|=!<>]=|./gs;

export class OutputReader {
  constructor(
    private readonly input: InputText,
    private readonly site: Site,
  ) {}

  read(text: string): Tokens {
    const wire = readWire(text);
    const tokens: Token[] = [];
    for (let index = 0; index < wire.length; ) index = this.#readNext(wire, index, tokens);
    return tokens;
  }

  /** Returns the index after what it has read. */
  #readNext(wire: readonly WireToken[], index: number, into: Token[]): number {
    const { kind, payload } = wire[index] as WireToken;
    const origin = this.#originOf(wire[index]);
    if (kind === WireKind.punct || kind === WireKind.jointPunct) {
      const afterDoc = origin?.kind === "doc" ? this.#endOfDoc(origin, wire, index) : undefined;
      if (afterDoc === undefined) return this.#readPunctuation(wire, index, into);
      into.push(origin as Token);
      return afterDoc;
    }
    if (kind === WireKind.ident) {
      const isDollarCrate = payload === "crate" && is(origin, "$crate");
      into.push(this.#leaf("ident", isDollarCrate ? "$crate" : payload, origin));
    } else if (kind === WireKind.literal) {
      const isNegative = payload.startsWith("-");
      if (isNegative) into.push(this.#leaf("punct", "-", origin));
      into.push(this.#leaf("literal", isNegative ? payload.slice(1).trimStart() : payload, origin));
    } else if (kind === WireKind.sameGroup) {
      if (origin?.kind !== "group")
        throw new Error("the macro's output names a group that is not in its input");
      into.push(origin);
    } else {
      into.push(this.#group(kind === WireKind.sealedGroup ? "none" : (kind as Delimiter), payload, origin));
    }
    return index + 1;
  }

  #readPunctuation(wire: readonly WireToken[], start: number, into: Token[]): number {
    const [first, next] = [wire[start] as WireToken, wire[start + 1]];
    if (first.payload === "'" && next?.kind === WireKind.ident) {
      into.push(this.#leaf("lifetime", `'${next.payload}`, this.#originOf(next)));
      return start + 2;
    }
    let run = first.payload;
    for (let at = start; run.length < 3 && wire[at]?.kind === WireKind.jointPunct; at++) {
      const following = wire[at + 1];
      if (following?.kind !== WireKind.punct && following?.kind !== WireKind.jointPunct) break;
      run += following.payload;
    }
    const text = run.length === 1 ? run : (run.match(GLUED)?.[0] as string);
    into.push(this.#leaf("punct", text, this.#originOf(first)));
    return start + text.length;
  }

  /** A macro sees a doc comment as `#[doc = ".."]`. If that comes back as it was, so does the comment. */
  #endOfDoc(comment: DocComment, wire: readonly WireToken[], start: number): number | undefined {
    const at = start + (isInnerDoc(comment) ? 2 : 1);
    const brackets = wire[at];
    if (wire[start]?.payload !== "#" || brackets?.kind !== "[") return undefined;
    const [name, , value, more] = this.read(brackets.payload);
    return is(name, "doc") && !more && stringValue(value) === docValue(comment) ? at + 1 : undefined;
  }

  #leaf(kind: LeafKind, text: string, origin: Token | undefined): Token {
    if (origin?.kind === kind && origin.text === text) return origin;
    const { span, edition } = origin ?? this.site;
    const cases = origin?.kind === "ident" && kind === "ident" ? origin.cases : undefined;
    return { kind, text, span, edition, generated: true, ...(cases && { cases }) };
  }

  #group(delimiter: Delimiter, payload: string, origin: Token | undefined): Group {
    const same = isGroup(origin, delimiter) ? origin : undefined;
    const group = new ReturnedGroup(delimiter, origin ?? this.site, same?.fragment, payload, this);
    // A body stays unread, since a listing never looks inside one.
    if (!same || delimiter === "{") return group;
    const { tokens } = group;
    const isUnchanged =
      tokens.length === same.tokens.length && tokens.every((token, index) => token === same.tokens[index]);
    return isUnchanged ? same : group;
  }

  #originOf(token: WireToken | undefined): Token | undefined {
    return token?.offset === undefined ? undefined : this.input.tokenAt(token.offset);
  }
}

class ReturnedGroup implements Group {
  readonly kind = "group";
  readonly generated = true;
  readonly span: Span;
  readonly edition: Edition;
  readonly marked: boolean;
  #tokens: Tokens | undefined;

  constructor(
    readonly delimiter: Delimiter,
    { span, edition }: Site,
    readonly fragment: FragmentKind | undefined,
    private readonly payload: string,
    private readonly reader: OutputReader,
  ) {
    this.span = span;
    this.edition = edition;
    this.marked = payload.includes(":#") || payload.includes(":macro");
  }

  get tokens(): Tokens {
    this.#tokens ??= this.reader.read(this.payload);
    return this.#tokens;
  }
}
