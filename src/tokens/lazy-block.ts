import type { Site } from "./quote.js";
import type { Group, Tokens } from "./token.js";

/**
 * A generated body that is built on demand: a listing never looks inside a test, and there can be very many.
 * It must not start with an inner attribute, which is not looked for.
 */
export class LazyBlock implements Group {
  readonly kind = "group";
  readonly delimiter = "{";
  readonly generated = true;
  readonly span: Site["span"];
  readonly edition: Site["edition"];
  private content: Tokens | (() => Tokens);

  constructor(
    { span, edition }: Site,
    make: () => Tokens,
    readonly marked?: boolean,
  ) {
    this.span = span;
    this.edition = edition;
    this.content = make;
  }

  get tokens(): Tokens {
    if (typeof this.content === "function") this.content = this.content();
    return this.content;
  }
}
