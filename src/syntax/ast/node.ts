// What every parser here shares: building nodes, bounding depth, and reading the inside of a group.

import { LIMITS } from "../../base/limits.js";
import { Cursor, type Mark } from "../../tokens/cursor.js";
import { isKeyword } from "../../tokens/keywords.js";
import { Refusal } from "../../tokens/refusal.js";
import {
  type FragmentKind,
  type Group,
  type Ident,
  is,
  isGroup,
  type Lifetime,
  type Token,
  type Tokens,
} from "../../tokens/token.js";
import { type Attribute, readInnerAttributes } from "../attribute.js";
import type { Access, Node } from "./nodes/common.js";

/** Tokens are cut out on first use: doing so for each link of `a + b + c + …` would be quadratic. */
export class SyntaxNode<Kind extends string = string> {
  readonly #cursor: Cursor;
  readonly #end: Mark;
  #start: Mark;
  #tokens: Tokens | undefined;

  constructor(
    cursor: Cursor,
    start: Mark,
    readonly kind: Kind,
  ) {
    this.#cursor = cursor;
    this.#start = start;
    this.#end = cursor.mark();
  }

  get tokens(): Tokens {
    this.#tokens ??= this.#cursor.between(this.#start, this.#end);
    return this.#tokens;
  }

  /** Gives a node that was just built the attributes which were read from `start` on, before it. */
  static attach<T extends object>(built: T, start: Mark, attributes: readonly Attribute[]): T {
    if (attributes.length === 0 || !(#start in built)) return built;
    built.#start = start;
    return Object.assign(built, { attributes });
  }
}

/** A node that reaches from `start` to where the cursor stands once `fields` have been read. */
export function node<Kind extends string, const Fields extends object>(
  cursor: Cursor,
  start: Mark,
  kind: Kind,
  fields: Fields,
): Node<Kind, Fields> {
  return Object.assign(new SyntaxNode(cursor, start, kind), fields);
}

let depth = 0;

/** Runs one step of a recursive parser. */
export function nested<T>(cursor: Cursor, parse: (cursor: Cursor) => T): T {
  if (depth >= LIMITS.nesting) {
    throw new Refusal(cursor.span, `code is nested more than ${LIMITS.nesting} deep`, "limit");
  }
  depth++;
  try {
    return parse(cursor);
  } finally {
    depth--;
  }
}

/** Parses the whole inside of a group. */
export function within<T>(group: Group, parse: (cursor: Cursor) => T): T {
  const inside = Cursor.inside(group);
  const value = parse(inside);
  inside.expectEnd();
  return value;
}

export function commaSeparated<T>(group: Group, parse: (cursor: Cursor) => T): T[] {
  return Cursor.inside(group).separated(parse);
}

/** The elements in parentheses, and whether they only wrap a single one, with no comma. */
export function parenthesized<T>(group: Group, parse: (cursor: Cursor) => T): { elements: T[]; only?: T } {
  const inside = Cursor.inside(group);
  if (inside.atEnd) return { elements: [] };
  const first = parse(inside);
  if (inside.atEnd) return { elements: [first], only: first };
  inside.expect(",");
  return { elements: [first, ...inside.separated(parse)] };
}

/** `within`, put off until the result is wanted. It resumes at today's depth, so the limit still holds. */
function lazilyWithin<T extends object>(group: Group, parse: (cursor: Cursor) => T): () => T {
  const depthHere = depth;
  let value: T | undefined;
  return () => {
    const outer = depth;
    depth = Math.max(depthHere, outer);
    try {
      value ??= nested(Cursor.inside(group), () => within(group, parse));
      return value;
    } finally {
      depth = outer;
    }
  };
}

/** Braces whose contents are parsed on first use. */
export class BracedNode<Kind extends string, Element> extends SyntaxNode<Kind> {
  readonly #contents: () => { innerAttributes: readonly Attribute[]; elements: readonly Element[] };

  constructor(
    cursor: Cursor,
    start: Mark,
    kind: Kind,
    readonly group: Group,
    parse: (cursor: Cursor) => Element,
  ) {
    super(cursor, start, kind);
    this.#contents = lazilyWithin(group, (inside) => {
      const innerAttributes = readInnerAttributes(inside);
      const elements: Element[] = [];
      while (!inside.atEnd) elements.push(parse(inside));
      return { innerAttributes, elements };
    });
  }

  get innerAttributes(): readonly Attribute[] {
    return this.#contents().innerAttributes;
  }

  protected get elements(): readonly Element[] {
    return this.#contents().elements;
  }
}

class SealedNode<Inner extends object> extends SyntaxNode<"sealed"> {
  readonly #inner: () => Inner;

  constructor(
    cursor: Cursor,
    start: Mark,
    readonly group: Group,
    parse: (cursor: Cursor) => Inner,
  ) {
    super(cursor, start, "sealed");
    this.#inner = lazilyWithin(group, parse);
  }

  get inner(): Inner {
    return this.#inner();
  }
}

/** The node for `group`, a captured fragment that the cursor has passed. */
export function sealedNode<Inner extends object, Fields extends object>(
  cursor: Cursor,
  start: Mark,
  group: Group,
  parse: (cursor: Cursor) => Inner,
  fields: Fields,
): Node<"sealed", { group: Group; inner: Inner } & Fields> {
  return Object.assign(new SealedNode(cursor, start, group, parse), fields);
}

/** The kind of fragment that the token seals. A seal that a procedural macro made holds an expression. */
export function fragmentOf(token: Token | undefined): FragmentKind | undefined {
  return isGroup(token, "none") ? (token.fragment ?? "expr") : undefined;
}

/** A name that is no keyword. */
export function isName(token: Token | undefined): token is Ident & { readonly text: string } {
  return token?.kind === "ident" && !isKeyword(token.text, token.edition);
}

export function eatLifetime(cursor: Cursor): Lifetime | undefined {
  return cursor.peek()?.kind === "lifetime" ? (cursor.next() as Lifetime) : undefined;
}

/** Takes `text` if it comes next, and says whether it did. */
export function flag(cursor: Cursor, text: string): boolean {
  return cursor.eat(text) !== undefined;
}

/** What follows a `&`: `mut`, the unstable `pin mut` or `pin const`, or nothing. */
export function parseAccess(cursor: Cursor): Access {
  const pinned = (cursor.at("const", 1) || cursor.at("mut", 1)) && flag(cursor, "pin");
  return { pinned, mutable: pinned ? is(cursor.next(), "mut") : flag(cursor, "mut") };
}

/** The arguments of the unstable `builtin # name(..)`, if that comes next. */
export function eatBuiltin(cursor: Cursor): Group | undefined {
  if (!cursor.at("builtin") || !cursor.at("#", 1)) return undefined;
  cursor.skipTo(cursor.index + 2);
  cursor.word();
  return cursor.group("(");
}

/** Whether punctuation that begins with `text` comes next. */
export function atPrefix(cursor: Cursor, text: string): boolean {
  const token = cursor.peek();
  return token?.kind === "punct" && token.text.startsWith(text);
}
