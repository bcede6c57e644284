import { isKeyword } from "./keywords.js";
import { Refusal } from "./refusal.js";
import type { Span } from "./span.js";
import {
  type Delimiter,
  type Group,
  type Ident,
  is,
  isGroup,
  type Literal,
  type Punct,
  type Token,
  type Tokens,
} from "./token.js";

/** A place to come back to. Parsers take one at every step, so the index and the offset share one number. */
export type Mark = number;

/** No token has more characters of punctuation than this. */
const OFFSETS = 4;

/** What a cursor reads: an array, or runs of tokens that are shared with other arrays. */
export interface TokenSequence {
  readonly length: number;
  at(index: number): Token | undefined;
  slice(start: number, end?: number): Tokens;
}

/** Reads one level of a token tree. A method that expects something throws a `Refusal` if it is not there. */
export class Cursor {
  /** How many whole tokens have been taken. */
  index = 0;
  /** How much of a joined token, such as `>>`, has been taken. */
  offset = 0;

  constructor(
    private readonly tokens: TokenSequence,
    /** What to blame when the tokens end too early. */
    private readonly enclosing: Span,
  ) {}

  static inside(group: Group): Cursor {
    return new Cursor(group.tokens, group.span);
  }

  get atEnd(): boolean {
    return this.index >= this.tokens.length;
  }

  /** The span of the next token, or of the enclosing group at the end. */
  get span(): Span {
    return this.peek()?.span ?? this.enclosing;
  }

  peek(ahead = 0): Token | undefined {
    const { tokens } = this;
    const index = this.index + ahead;
    if (index >= tokens.length) return undefined;
    // This is the engine's most frequent call, and V8 is much slower at an array's `at` than at an index.
    const token: Token | undefined = Array.isArray(tokens) ? tokens[index] : tokens.at(index);
    return ahead === 0 && this.offset > 0 ? partOf(token as Punct, this.offset) : token;
  }

  /** Whether this keyword, name or punctuation comes next. */
  at(text: string, ahead = 0): boolean {
    return is(this.peek(ahead), text);
  }

  atGroup(delimiter: Delimiter, ahead = 0): boolean {
    return isGroup(this.peek(ahead), delimiter);
  }

  next(): Token {
    const token = this.peek() ?? this.fail("more tokens");
    this.index++;
    this.offset = 0;
    return token;
  }

  eat(text: string): Token | undefined {
    return this.at(text) ? this.next() : undefined;
  }

  /** Takes `text` also from the front of longer punctuation: `>` from `>>=`, `&` from `&&`. */
  eatPrefix(text: string): Token | undefined {
    const token = this.peek();
    if (token?.kind !== "punct" || !token.text.startsWith(text)) return undefined;
    if (token.text === text) return this.next();
    this.offset += text.length;
    return partOf(token, 0, text.length);
  }

  eatGroup(delimiter: Delimiter): Group | undefined {
    return this.atGroup(delimiter) ? (this.next() as Group) : undefined;
  }

  expect(text: string): Token {
    return this.eat(text) ?? this.fail(`\`${text}\``);
  }

  group(delimiter: Delimiter): Group {
    return this.eatGroup(delimiter) ?? this.fail(`\`${delimiter}\``);
  }

  /** A name or a keyword. */
  word(): Ident {
    return this.peek()?.kind === "ident" ? (this.next() as Ident) : this.fail("an identifier");
  }

  /** A name that is no keyword. */
  ident(): Ident {
    const token = this.peek();
    if (token?.kind === "ident" && isKeyword(token.text, token.edition)) this.fail("an identifier");
    return this.word();
  }

  identOrUnderscore(): Ident {
    return this.at("_") ? this.word() : this.ident();
  }

  /** A literal token, also one that `macro_rules!` has sealed. */
  literal(): Literal {
    let token = this.peek();
    while (isGroup(token, "none") && token.tokens.length === 1) token = token.tokens[0];
    if (token?.kind !== "literal") this.fail("a literal");
    this.next();
    return token;
  }

  rest(): Tokens {
    const start = this.mark();
    this.skipTo(this.tokens.length);
    return this.since(start);
  }

  /** Elements up to the end, with `separator` between them and perhaps after the last. */
  separated<T>(element: (cursor: Cursor) => T, separator = ","): T[] {
    const elements: T[] = [];
    while (!this.atEnd) {
      elements.push(element(this));
      if (!this.atEnd) this.expect(separator);
    }
    return elements;
  }

  /** What `parse` returns, or `undefined` with nothing taken if it refuses. A limit is still thrown. */
  attempt<T>(parse: (cursor: Cursor) => T): T | undefined {
    const start = this.mark();
    try {
      return parse(this);
    } catch (error) {
      if (!(error instanceof Refusal) || error.reason === "limit") throw error;
      this.reset(start);
      return undefined;
    }
  }

  expectEnd(): void {
    const token = this.peek();
    if (token) throw new Refusal(token.span, `unexpected ${describe(token)}`);
  }

  fail(expected: string): never {
    throw new Refusal(this.span, `expected ${expected}, found ${describe(this.peek())}`);
  }

  mark(): Mark {
    return this.index * OFFSETS + this.offset;
  }

  reset(mark: Mark): void {
    this.offset = mark % OFFSETS;
    this.index = (mark - this.offset) / OFFSETS;
  }

  skipTo(index: number): void {
    this.index = index;
    this.offset = 0;
  }

  /** The tokens taken since `start`. */
  since(start: Mark): Tokens {
    return this.between(start, this.mark());
  }

  between(start: Mark, end: Mark): Tokens {
    const head = start % OFFSETS;
    const tail = end % OFFSETS;
    const whole = this.tokens.slice((start - head) / OFFSETS, Math.ceil(end / OFFSETS));
    if (head === 0 && tail === 0) return whole;
    const taken = [...whole];
    if (tail > 0) taken.push(partOf(taken.pop() as Punct, 0, tail));
    if (head > 0) taken[0] = partOf(taken[0] as Punct, head);
    return taken;
  }
}

/** Parses all of `tokens`; leftovers are refused. */
export function parseAll<T>(tokens: Tokens, enclosing: Span, parse: (cursor: Cursor) => T): T {
  const cursor = new Cursor(tokens, enclosing);
  const value = parse(cursor);
  cursor.expectEnd();
  return value;
}

function partOf(token: Punct, from: number, to: number = token.text.length): Punct {
  const { file, start } = token.span;
  const span = token.generated ? token.span : { file, start: start + from, end: start + to };
  const { edition, generated } = token;
  return { kind: "punct", text: token.text.slice(from, to), span, edition, generated };
}

function describe(token: Token | undefined): string {
  if (!token) return "the end of the input";
  if (token.kind === "doc") return "a doc comment";
  if (token.kind !== "group") return `\`${token.text}\``;
  return token.delimiter === "none" ? `a captured \`${token.fragment}\`` : `\`${token.delimiter}\``;
}
