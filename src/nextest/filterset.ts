// Reads nextest's filterset language: `package(core) and not test(/^slow::/)`.

import { EverycaseError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/suggest.js";
import { createMatcher, type Matcher, type MatcherKind } from "./matcher.js";

/** A stretch of a filterset's text, in UTF-16 units. The end is exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** `a - b` is read as `a and not b`. */
export type Filterset =
  | Predicate
  | { readonly kind: "not"; readonly operand: Filterset }
  | { readonly kind: "and" | "or"; readonly operands: readonly Filterset[] };

/** Its range runs from the name to the closing parenthesis. */
export type Predicate = Range &
  ({ readonly kind: (typeof NULLARY)[number] } | { readonly kind: Unary; readonly matcher: Matcher });

export class FiltersetError extends EverycaseError {
  constructor(
    message: string,
    readonly range: Range,
  ) {
    super(message);
  }
}

const NULLARY = ["all", "none", "default"] as const;

/** How each predicate matches an argument that has no sigil. */
const UNARY = {
  test: "contains",
  package: "glob",
  deps: "glob",
  rdeps: "glob",
  binary: "glob",
  binary_id: "glob",
  group: "glob",
  kind: "equal",
  platform: "equal",
} as const satisfies Record<string, MatcherKind>;

type Unary = keyof typeof UNARY;

const SIGILS: Readonly<Record<string, MatcherKind>> = { "=": "equal", "~": "contains", "#": "glob" };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
const MISSPELLED: Readonly<Record<string, string>> = {
  "&&": "&",
  "||": "|",
  AND: "and",
  OR: "or",
  NOT: "not",
};

/** Throws a `FiltersetError` where nextest would refuse the text. */
export function parseFilterset(text: string): Filterset {
  return new Parser(text).whole();
}

/** In the order in which they are written. */
export function predicatesOf(filterset: Filterset): Predicate[] {
  if ("operand" in filterset) return predicatesOf(filterset.operand);
  return "operands" in filterset ? filterset.operands.flatMap(predicatesOf) : [filterset];
}

class Parser {
  #at = 0;

  constructor(private readonly text: string) {}

  whole(): Filterset {
    const filterset = this.#union(0);
    if (this.#token(/$/y) === undefined) this.#fail("expected an operator or the end of the filterset");
    return filterset;
  }

  #union(depth: number): Filterset {
    const first = this.#intersection(depth);
    const operands = [first];
    while (this.#operator(/or\b|[|+]/y)) operands.push(this.#intersection(depth));
    return operands.length === 1 ? first : { kind: "or", operands };
  }

  #intersection(depth: number): Filterset {
    const first = this.#operand(depth);
    const operands = [first];
    for (;;) {
      const operator = this.#operator(/and\b|[&-]/y);
      if (!operator) return operands.length === 1 ? first : { kind: "and", operands };
      const operand = this.#operand(depth);
      operands.push(operator === "-" ? { kind: "not", operand } : operand);
    }
  }

  #operand(depth: number): Filterset {
    if (depth > LIMITS.nesting) this.#fail(`the filterset nests more than ${LIMITS.nesting} deep`);
    if (this.#operator(/not\b|!/y)) return { kind: "not", operand: this.#operand(depth + 1) };
    if (!this.#token(/\(/y)) return this.#predicate();
    const inner = this.#union(depth + 1);
    this.#close();
    return inner;
  }

  #predicate(): Predicate {
    const name = this.#token(/\w+/y) ?? this.#fail("expected a predicate, such as `test(name)`");
    const start = this.#at - name.length;
    const nullary = NULLARY.find((known) => known === name);
    if (!nullary && !Object.hasOwn(UNARY, name)) {
      const hint = didYouMean(name, [...NULLARY, ...Object.keys(UNARY)]);
      this.#fail(`there is no predicate \`${name}\`${hint}`, start);
    }
    if (!this.#token(/\(/y)) this.#fail(`expected \`(\` after \`${name}\``);
    if (nullary) {
      if (!this.#token(/\s*\)/y)) this.#fail(`expected \`)\`; \`${name}\` takes no argument`);
      return { kind: nullary, start, end: this.#at };
    }
    const kind = name as Unary;
    const matcher = kind === "platform" ? this.#platform() : this.#matcher(UNARY[kind]);
    if (this.#token(/,/y))
      this.#fail("a predicate takes one argument; write `\\,` for a comma", this.#at - 1);
    this.#close();
    return { kind, matcher, start, end: this.#at };
  }

  #platform(): Matcher {
    const platform = this.#token(/(?:host|target)\b/y) ?? this.#fail("expected `host` or `target`");
    return createMatcher("equal", platform, (cause) => this.#fail(cause));
  }

  #matcher(implicit: MatcherKind): Matcher {
    const sigil = this.#token(/[=~#/]/y) ?? "";
    const start = this.#at;
    const fail = (cause: string): never => this.#fail(cause, start);
    if (sigil !== "/") return createMatcher(SIGILS[sigil] ?? implicit, this.#name(), fail);
    const written = this.#eat(/.*?(?<!\\)\//sy) ?? fail("the regex has no closing `/`");
    return createMatcher("regex", written.slice(0, -1).replaceAll("\\/", "/"), fail);
  }

  /** Spaces at its end belong to it. */
  #name(): string {
    let name = this.#eat(/[^,)\\]+/y) ?? "";
    while (this.#eat(/\\/y)) name += this.#escape() + (this.#eat(/[^,)\\]+/y) ?? "");
    return name || this.#fail("expected a name to match");
  }

  #escape(): string {
    const start = this.#at - 1;
    const simple = this.#eat(/[nrtbf\\/),]/y);
    if (simple) return ESCAPES[simple] ?? simple;
    const code = Number.parseInt(this.#eat(/u\{[\da-fA-F]{1,6}\}/y)?.slice(2) ?? "", 16);
    const isScalar = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
    return isScalar ? String.fromCodePoint(code) : this.#fail("this escape is not valid", start);
  }

  #close(): void {
    if (!this.#token(/\)/y)) this.#fail("expected `)`");
  }

  #operator(pattern: RegExp): string | undefined {
    const wrong = this.#token(/&&|\|\||(?:AND|OR|NOT)\b/y);
    if (wrong) this.#fail(`write \`${MISSPELLED[wrong]}\` for \`${wrong}\``, this.#at - wrong.length);
    return this.#token(pattern);
  }

  /** nextest passes over spaces and line ends, but not over tabs. */
  #token(pattern: RegExp): string | undefined {
    while (this.#eat(/ +|\r?\n/y));
    return this.#eat(pattern);
  }

  #eat(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.text)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  #fail(message: string, start: number = this.#at): never {
    throw new FiltersetError(message, { start, end: this.#at });
  }
}
