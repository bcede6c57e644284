import { Cursor } from "../tokens/cursor.js";
import { type Ident, nameOf, type Tokens, unsealed } from "../tokens/token.js";

/** A path without generic arguments, as attributes, macro calls and imports have. */
export interface SimplePath {
  /** Whether it starts with `::`. */
  readonly global: boolean;
  readonly segments: readonly Ident[];
}

export function readSimplePath(input: Cursor): SimplePath {
  const sealed = input.eatGroup("none");
  const inner = sealed && readSimplePath(new Cursor(unsealed(sealed.tokens), sealed.span));
  const global = inner?.global ?? input.eat("::") !== undefined;
  const segments = inner ? [...inner.segments] : [input.word()];
  while (input.at("::") && input.peek(1)?.kind === "ident") {
    input.next();
    segments.push(input.word());
  }
  return { global, segments };
}

/** The path that `tokens` are, if they are one and nothing more. */
export function asSimplePath(tokens: Tokens): SimplePath | undefined {
  if (!tokens[0]) return undefined;
  const input = new Cursor(tokens, tokens[0].span);
  const path = input.attempt(readSimplePath);
  return input.atEnd ? path : undefined;
}

/** The path as it is written, less any `r#`. */
export function spellPath({ global, segments }: SimplePath): string {
  if (segments.length === 1 && !global) return nameOf(segments[0] as Ident);
  return (global ? "::" : "") + segments.map(nameOf).join("::");
}
