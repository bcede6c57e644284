// A token sequence that is cut and joined without copying: a balanced tree with short arrays for leaves.
// A macro that calls itself on the rest of its input thus pays for each step, not for the whole input again.

import type { TokenSequence } from "../../tokens/cursor.js";
import { MappedGroup } from "../../tokens/hygiene.js";
import type { Site } from "../../tokens/quote.js";
import type { Edition, Span } from "../../tokens/span.js";
import type { Delimiter, FragmentKind, Group, Token, Tokens } from "../../tokens/token.js";

export type Rope = Leaf | Branch;

interface Summary {
  readonly length: number;
  /** The number of tokens at all depths, were every shared part written out. */
  readonly weight: number;
  readonly hasDocs: boolean;
  readonly height: number;
}

interface Leaf extends Summary {
  readonly tokens: Tokens;
}

interface Branch extends Summary {
  readonly tokens: undefined;
  readonly left: Rope;
  readonly right: Rope;
}

const LEAF_SIZE = 16;

/** A group in a source file is not lexed to be weighed. Its tokens are taken to be this long. */
const CHARACTERS_PER_TOKEN = 8;

export const EMPTY: Rope = leaf([]);

/** A group that a macro made. It has an array of tokens only once something asks for one. */
export class RopeGroup implements Group {
  readonly kind = "group";
  readonly generated = true;
  readonly span: Span;
  readonly edition: Edition;
  private array: Tokens | undefined = undefined;

  constructor(
    site: Site,
    readonly delimiter: Delimiter,
    readonly rope: Rope,
    readonly fragment?: FragmentKind,
  ) {
    this.span = site.span;
    this.edition = site.edition;
  }

  get tokens(): Tokens {
    this.array ??= tokensOf(this.rope);
    return this.array;
  }
}

/** Reads a rope by index. It remembers the last leaf, so reading in order takes constant time a token. */
export class RopeReader implements TokenSequence {
  readonly length: number;
  private leaf: Tokens = [];
  private leafStart = 0;

  constructor(readonly rope: Rope) {
    this.length = rope.length;
  }

  at(index: number): Token | undefined {
    if (index >= this.length) return undefined;
    if (index < this.leafStart || index >= this.leafStart + this.leaf.length) this.descend(index);
    return this.leaf[index - this.leafStart];
  }

  slice(start: number, end: number = this.length): Tokens {
    const tokens: Token[] = [];
    for (let index = start; index < end; index++) tokens.push(this.at(index) as Token);
    return tokens;
  }

  private descend(index: number): void {
    let rope = this.rope;
    this.leafStart = 0;
    while (!rope.tokens) {
      const goesRight = index >= this.leafStart + rope.left.length;
      if (goesRight) this.leafStart += rope.left.length;
      rope = goesRight ? rope.right : rope.left;
    }
    this.leaf = rope.tokens;
  }
}

export function ropeOf(tokens: Tokens, start = 0, end: number = tokens.length): Rope {
  if (tokens.length <= LEAF_SIZE) return leaf(tokens);
  if (end - start <= LEAF_SIZE) return leaf(tokens.slice(start, end));
  const middle = (start + end) >> 1;
  return branch(ropeOf(tokens, start, middle), ropeOf(tokens, middle, end));
}

export function tokensOf(rope: Rope): Tokens {
  return rope.tokens ?? new RopeReader(rope).slice(0);
}

export function concat(left: Rope, right: Rope): Rope {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if (left.tokens && right.tokens && left.length + right.length <= LEAF_SIZE) {
    return leaf(left.tokens.concat(right.tokens));
  }
  // A leaf sinks to the bottom, where it may merge, so that adding tokens one by one still fills the leaves.
  if (!left.tokens && (right.tokens || left.height > right.height + 1)) {
    return balanced(left.left, concat(left.right, right));
  }
  if (!right.tokens && (left.tokens || right.height > left.height + 1)) {
    return balanced(concat(left, right.left), right.right);
  }
  return branch(left, right);
}

export function cut(rope: Rope, start: number, end: number): Rope {
  if (start <= 0 && end >= rope.length) return rope;
  if (end <= 0 || start >= rope.length) return EMPTY;
  if (rope.tokens) return leaf(rope.tokens.slice(Math.max(start, 0), end));
  const middle = rope.left.length;
  return concat(cut(rope.left, start, end), cut(rope.right, start - middle, end - middle));
}

export function weightOf(token: Token): number {
  if (token.kind !== "group") return 1;
  if (token instanceof RopeGroup) return 1 + token.rope.weight;
  if (token instanceof MappedGroup) return weightOf(token.original);
  return token.generated ? 1 : Math.ceil((token.span.end - token.span.start) / CHARACTERS_PER_TOKEN);
}

function leaf(tokens: Tokens): Leaf {
  let weight = 0;
  let hasDocs = false;
  for (const token of tokens) {
    weight += weightOf(token);
    hasDocs ||= token.kind === "doc";
  }
  return { tokens, length: tokens.length, weight, hasDocs, height: 0 };
}

function branch(left: Rope, right: Rope): Branch {
  return {
    tokens: undefined,
    length: left.length + right.length,
    weight: left.weight + right.weight,
    hasDocs: left.hasDocs || right.hasDocs,
    height: Math.max(left.height, right.height) + 1,
    left,
    right,
  };
}

/** Joins trees whose heights differ by at most two, rotating as an AVL tree does. */
function balanced(left: Rope, right: Rope): Rope {
  if (!left.tokens && left.height > right.height + 1) {
    const inner = left.right;
    if (inner.tokens || inner.height <= left.left.height) return branch(left.left, branch(inner, right));
    return branch(branch(left.left, inner.left), branch(inner.right, right));
  }
  if (!right.tokens && right.height > left.height + 1) {
    const inner = right.left;
    if (inner.tokens || inner.height <= right.right.height) return branch(branch(left, inner), right.right);
    return branch(branch(left, inner.left), branch(inner.right, right.right));
  }
  return branch(left, right);
}
