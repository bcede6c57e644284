import { Cursor } from "../tokens/cursor.js";
import { docValue, isInnerDoc } from "../tokens/literal.js";
import { flatten, group, ident, punct, type Site, stringLiteral } from "../tokens/quote.js";
import { joinSpans, type Span } from "../tokens/span.js";
import {
  type DocComment,
  type Group,
  is,
  isGroup,
  type Token,
  type Tokens,
  unsealed,
} from "../tokens/token.js";
import { readSimplePath, type SimplePath, spellPath } from "./simple-path.js";

/** `#[path]`, `#[path(arguments)]`, `#[path = value]`, or a doc comment, which reads as `#[doc = ".."]`. */
export interface Attribute extends Site {
  readonly inner: boolean;
  readonly path: SimplePath;
  /** The path as it is spelled, such as `test` or `tokio::test`. Only the expander knows what it means. */
  readonly name: string;
  readonly arguments: Group | undefined;
  readonly value: Tokens | undefined;
  /** What stands between the brackets. */
  readonly meta: Tokens;
  /** The whole attribute. Emit these very tokens to pass it on, so that it can be traced. */
  readonly tokens: Tokens;
  readonly comment: DocComment | undefined;
}

export const NO_ATTRIBUTES: readonly Attribute[] = [];

/** Reads the outer attributes and doc comments that come next. */
export function readAttributes(input: Cursor): readonly Attribute[] {
  return readAll(input, false);
}

/** The same after an item that had `before`. A macro often puts the very same tokens on one item after another. */
export function readAttributesAfter(input: Cursor, before: readonly Attribute[]): readonly Attribute[] {
  const isRepeated =
    before.length > 0 &&
    before.every(
      ({ comment, tokens }, index) =>
        !comment && input.peek(2 * index) === tokens[0] && input.peek(2 * index + 1) === tokens[1],
    );
  if (!isRepeated) return readAttributes(input);
  input.skipTo(input.index + 2 * before.length);
  const more = readAttributes(input);
  return more.length > 0 ? before.concat(more) : before;
}

export function readInnerAttributes(input: Cursor): readonly Attribute[] {
  return readAll(input, true);
}

/** Makes `#[meta]`. */
export function attributeOf(site: Site, meta: Tokens, inner = false): Attribute {
  const marks = inner ? [punct(site, "#"), punct(site, "!")] : [punct(site, "#")];
  return bracketed([...marks, group(site, "[", meta)], inner);
}

export function attributeTokens(attributes: readonly Attribute[]): Tokens {
  const tokens: Token[] = [];
  for (const attribute of attributes) flatten(attribute.tokens, tokens);
  return tokens;
}

export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.find((attribute) => attribute.name === name);
}

/** A cursor over the attribute's arguments, at its end if there are none. */
export function argumentsOf(attribute: Attribute): Cursor {
  return new Cursor(attribute.arguments?.tokens ?? [], attribute.span);
}

function readAll(input: Cursor, inner: boolean): readonly Attribute[] {
  const first = readOne(input, inner);
  if (!first) return NO_ATTRIBUTES;
  const attributes = [first];
  for (let next = readOne(input, inner); next; next = readOne(input, inner)) attributes.push(next);
  return attributes;
}

function readOne(input: Cursor, inner: boolean): Attribute | undefined {
  const token = input.peek();
  if (token?.kind === "doc")
    return isInnerDoc(token) === inner ? new CommentAttribute(input.next() as DocComment) : undefined;
  if (!is(token, "#") || input.at("!", 1) !== inner || !input.atGroup("[", inner ? 2 : 1)) return undefined;
  return bracketed(inner ? [input.next(), input.next(), input.next()] : [input.next(), input.next()], inner);
}

function bracketed(tokens: Tokens, inner: boolean): Attribute {
  const brackets = tokens[tokens.length - 1] as Group;
  const span = joinSpans((tokens[0] as Token).span, brackets.span);
  const meta = openMeta(brackets.tokens);
  const input = new Cursor(meta, span);
  const path = readSimplePath(input);
  const value = input.eat("=") ? input.rest() : undefined;
  const next = input.peek();
  const list = next?.kind === "group" ? (input.next() as Group) : undefined;
  input.expectEnd();
  const { edition } = brackets;
  const name = spellPath(path);
  return { inner, path, name, arguments: list, value, meta, tokens, span, edition, comment: undefined };
}

/** Looks through a captured `$meta` and through `unsafe(..)`. */
function openMeta(tokens: Tokens): Tokens {
  const open = tokens.length === 1 ? unsealed(tokens) : tokens;
  return is(open[0], "unsafe") && isGroup(open[1], "(") ? openMeta(open[1].tokens) : open;
}

/** Most attributes are doc comments, and few are ever read as attributes, so their parts are made on demand. */
class CommentAttribute implements Attribute {
  readonly name = "doc";

  constructor(readonly comment: DocComment) {}
  get arguments(): undefined {
    return undefined;
  }
  get inner(): boolean {
    return isInnerDoc(this.comment);
  }
  get span(): Span {
    return this.comment.span;
  }
  get edition(): Site["edition"] {
    return this.comment.edition;
  }
  get path(): SimplePath {
    return { global: false, segments: [ident(this, "doc")] };
  }
  get value(): Tokens {
    return [stringLiteral(this, docValue(this.comment))];
  }
  get meta(): Tokens {
    return [ident(this, "doc"), punct(this, "="), ...this.value];
  }
  get tokens(): Tokens {
    return [this.comment];
  }
}
