// `macro_rules!` keeps the variables and labels that it writes apart from the caller's, by marking their tokens.

import type { Edition, Span } from "./span.js";
import type { Delimiter, FragmentKind, Group, Mark, Token, Tokens } from "./token.js";

/** Marks the tokens that one call takes from its macro's definition. */
export class Marker {
  #plain: Mark | undefined;
  #nested: Map<Mark, Mark> | undefined;

  constructor(private readonly macro: object) {}

  readonly apply = (token: Token): Token => {
    if (token.kind === "group") return new MappedGroup(token, this.apply);
    if (!mayNameVariable(token)) return token;
    return { ...token, mark: this.#markOver(token.mark) };
  };

  #markOver(outer: Mark | undefined): Mark {
    if (!outer) {
      this.#plain ??= { macro: this.macro, outer };
      return this.#plain;
    }
    this.#nested ??= new Map();
    const mark = this.#nested.get(outer) ?? { macro: this.macro, outer };
    this.#nested.set(outer, mark);
    return mark;
  }
}

/** A macro may write one captured token in several places. In the copy, each place has a token of its own. */
export function unshared(token: Token): Token {
  return token.kind === "group" ? new MappedGroup(beforeUnsharing(token), unshared) : { ...token };
}

/** Matching the copy would undo the sharing that keeps a recursive macro quick. */
export function beforeUnsharing(group: Group): Group {
  return group instanceof MappedGroup && group.map === unshared ? group.original : group;
}

/** `None` and constants look like bindings too. */
export function isVariableName(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 0x80 ? first < 0x41 || first > 0x5a : !/^\p{Lu}/u.test(name);
}

/** A format string names variables too. */
function mayNameVariable(token: Exclude<Token, Group>): boolean {
  if (token.kind === "ident") return token.home === undefined && isVariableName(token.text);
  return token.kind === "lifetime" || (token.kind === "literal" && token.text.includes("{"));
}

/** The same text with other token objects, which are made only if someone looks inside. */
export class MappedGroup implements Group {
  readonly kind = "group";
  readonly delimiter: Delimiter;
  readonly span: Span;
  readonly edition: Edition;
  readonly generated: boolean;
  readonly fragment: FragmentKind | undefined;
  #tokens: Tokens | undefined;

  constructor(
    readonly original: Group,
    readonly map: (token: Token) => Token,
  ) {
    this.delimiter = original.delimiter;
    this.span = original.span;
    this.edition = original.edition;
    this.generated = original.generated;
    this.fragment = original.fragment;
  }

  get marked(): boolean | undefined {
    return this.original.marked;
  }

  get tokens(): Tokens {
    this.#tokens ??= this.original.tokens.map(this.map);
    return this.#tokens;
  }
}
