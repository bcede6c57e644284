// The changes to one item's tokens. No token may stand in two places, so that a token also names its place.

import type { PlacedSeal, Role } from "../../print/seals.js";
import { type Token, type Tokens, withTokens } from "../../tokens/token.js";

export class Changes {
  /** By the first token that they replace. */
  readonly #replacements = new Map<Token, { readonly last: Token; readonly tokens: Tokens }>();
  readonly #prefixes = new Map<Token, Tokens>();
  readonly #roles = new Map<Token, Role>();

  /** Puts `tokens`, with their own changes, in the place of the run from `first` to `last`. */
  replace(first: Token, last: Token, tokens: Tokens): void {
    this.#replacements.set(first, { last, tokens });
  }

  insertBefore(token: Token, tokens: Tokens): void {
    this.#prefixes.set(token, tokens);
  }

  /** It has no effect on a token that is no seal. */
  giveRole(token: Token | undefined, role: Role | undefined): void {
    if (role && token?.kind === "group" && token.delimiter === "none") this.#roles.set(token, role);
  }

  /** The very same array if nothing in it changes. */
  applyTo(tokens: Tokens): Tokens {
    if (this.#replacements.size + this.#roles.size === 0) return tokens;
    const changed: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      const replacement = this.#replacements.get(token);
      for (const prefix of this.#prefixes.get(token) ?? []) changed.push(prefix);
      if (!replacement) {
        changed.push(this.#inside(token));
        continue;
      }
      for (const made of this.applyTo(replacement.tokens)) changed.push(made);
      index = Math.max(index, tokens.indexOf(replacement.last, index));
    }
    return changed.length === tokens.length && changed.every((token, at) => token === tokens[at])
      ? tokens
      : changed;
  }

  #inside(token: Token): Token {
    if (token.kind !== "group") return token;
    const [tokens, role] = [this.applyTo(token.tokens), this.#roles.get(token)];
    if (role) return placed(withTokens(token, tokens), role);
    return tokens === token.tokens ? token : withTokens(token, tokens);
  }
}

function placed(seal: PlacedSeal, role: Role): PlacedSeal {
  return { ...seal, role };
}
