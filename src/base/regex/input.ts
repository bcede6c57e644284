const INSIGNIFICANT = /(?:\s|#[^\n]*)*/y;

/** Rust's `regex` crate refuses the pattern. */
export class InvalidRegex {
  constructor(readonly message: string) {}
}

/** The pattern may be valid, but we cannot say what it matches. */
export class Untranslatable {
  constructor(readonly construct: string) {}
}

/** Reads the text of a Rust regular expression. Under the `x` flag it passes over spaces and comments. */
export class RegexInput {
  /** The letters of the flags that are on. */
  flags = "u";
  #at = 0;

  constructor(private readonly text: string) {}

  atEnd(): boolean {
    return this.peek() === undefined;
  }

  peek(): string | undefined {
    if (this.flags.includes("x")) this.#take(INSIGNIFICANT);
    return this.text[this.#at];
  }

  /** `pattern` must be sticky. */
  eat(pattern: RegExp): RegExpExecArray | undefined {
    return this.atEnd() ? undefined : this.#take(pattern);
  }

  fail(cause: string): never {
    throw new InvalidRegex(`\`${this.text}\` is not a valid regular expression: ${cause}`);
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text) ?? undefined;
    this.#at += match?.[0].length ?? 0;
    return match;
  }
}
