// Splits a script into simple commands. It knows as much of sh, and of PowerShell, as test steps use.

import { LIMITS } from "../base/limits.js";
import { UNKNOWN } from "./model.js";

export type Dialect = "sh" | "powershell";

/** A stretch of a word: literal text, or a variable with the text that `${NAME:-text}` falls back on. */
export interface Part {
  readonly text: string;
  readonly variable?: string;
  readonly isQuoted: boolean;
  readonly start: number;
  readonly end: number;
}

export interface SimpleCommand {
  readonly words: readonly (readonly Part[])[];
  /** The files of its redirections. */
  readonly files: readonly (readonly Part[])[];
  /** What joins it to the command before: `&&`, `||`, `|`, `;;` or another separator. */
  readonly joint: string;
}

/** Brackets stand around a subshell, and around the commands of a `$(..)`, which come before the one that holds it. */
export type Statement = SimpleCommand | "(" | ")";

const SEPARATOR = /&&|\|\||;;|\|&|[;|\n]|&(?!>)/y;
const ARITHMETIC = /\(\([^()]*\)\)/y;
const REDIRECTION = /(?:\d|&)?(?:<<<|<<-?|>>|[<>]&?)/y;
const VARIABLE =
  /\$(?:(?:env:)?([A-Za-z_]\w*)|\{(?:env:)?([A-Za-z_]\w*)(?::-([^{}$]*))?\}|\{[^}]*\}|[\d@*#?!$-])/y;

export function parseScript(text: string, dialect: Dialect): Statement[] {
  const reader = new Reader(text, dialect === "sh" ? "\\" : "`");
  reader.commands(undefined, 0);
  return reader.statements;
}

/** A word as far as it is known without its variables. */
export function textOfParts(word: readonly Part[] = []): string {
  return word.map(({ text, variable }) => (variable === undefined ? text : UNKNOWN)).join("");
}

class Reader {
  readonly statements: Statement[] = [];
  #at = 0;
  #hereDocuments: string[] = [];

  constructor(
    private readonly text: string,
    private readonly escaper: string,
  ) {}

  commands(closer: ")" | "`" | undefined, depth: number): void {
    let command = { words: [] as Part[][], files: [] as Part[][], joint: "" };
    const finish = (joint: string): void => {
      const isEmpty = command.words.length + command.files.length === 0;
      if (!isEmpty) this.statements.push(command);
      command = { words: [], files: [], joint: isEmpty && joint === "\n" ? command.joint : joint };
    };
    while (this.#skipBlanks() && !(closer && this.#eat(closer))) {
      const separator = this.#match(SEPARATOR)?.[0];
      const redirection = separator ? undefined : this.#match(REDIRECTION)?.[0];
      if (separator) {
        finish(separator);
        if (separator === "\n") this.#skipHereDocuments();
      } else if (redirection) {
        this.#skipBlanks();
        const file = this.#word(closer, depth);
        if (/^\d?<<-?$/.test(redirection)) this.#hereDocuments.push(textOfParts(file));
        else command.files.push(file);
      } else if (this.#match(ARITHMETIC)) {
        finish("");
      } else if (this.#eat("(")) {
        finish("");
        this.#nested(")", depth);
      } else if (this.#eat(")")) {
        // What came before is a pattern, and on one line the head of its `case` too.
        if (!command.words.some((word) => textOfParts(word) === "case")) command.words = [];
        finish(";;");
      } else command.words.push(this.#word(closer, depth));
    }
    finish("");
  }

  #nested(closer: ")" | "`", depth: number): void {
    if (depth > LIMITS.nesting) throw new RangeError("brackets nest too deeply");
    this.statements.push("(");
    this.commands(closer, depth + 1);
    this.statements.push(")");
  }

  #word(closer: string | undefined, depth: number): Part[] {
    const parts: Part[] = [];
    let quote = "";
    while (this.#at < this.text.length) {
      const start = this.#at;
      const character = this.text.charAt(start);
      if (!quote && (/[\s;&|<>()]/.test(character) || character === closer)) break;
      const isQuote = quote ? character === quote : character === '"' || character === "'";
      if (isQuote) {
        quote = quote ? "" : character;
        this.#at++;
      }
      const piece = isQuote ? { text: "", isQuoted: true } : this.#piece(quote, depth);
      parts.push({ ...piece, start, end: this.#at });
    }
    const start = this.#at;
    const isArray = parts.at(-1)?.text === "=" && this.#match(/\([^()]*\)/y);
    return isArray ? [...parts, { text: UNKNOWN, isQuoted: false, start, end: this.#at }] : parts;
  }

  #piece(quote: string, depth: number): Omit<Part, "start" | "end"> {
    const isQuoted = quote !== "";
    if (quote === "'") return { text: this.text.charAt(this.#at++), isQuoted };
    if (this.#eat(this.escaper)) {
      const next = this.text.charAt(this.#at++);
      if (next === "\n") return { text: "", isQuoted };
      return { text: isQuoted && !/["$`\\]/.test(next) ? this.escaper + next : next, isQuoted: true };
    }
    if (this.#match(/\$\(\([^()]*\)\)/y)) return { text: UNKNOWN, isQuoted };
    const closer = this.#eat("$(") ? ")" : this.#eat("`") && "`";
    if (closer) {
      this.#nested(closer, depth);
      return { text: UNKNOWN, isQuoted };
    }
    const found = this.#match(VARIABLE);
    if (!found) return { text: this.text.charAt(this.#at++), isQuoted };
    const variable = found[1] ?? found[2];
    return { variable, text: variable ? (found[3] ?? "") : UNKNOWN, isQuoted };
  }

  /** Says whether any text is left. */
  #skipBlanks(): boolean {
    while (this.#match(/[^\S\n]+|#[^\n]*/y) || this.#eat(`${this.escaper}\n`));
    return this.#at < this.text.length;
  }

  #skipHereDocuments(): void {
    for (const ending of this.#hereDocuments.splice(0)) {
      while (this.#at < this.text.length && this.#match(/[^\n]*\n?/y)?.[0].trim() !== ending);
    }
  }

  #eat(text: string): boolean {
    const isThere = this.text.startsWith(text, this.#at);
    if (isThere) this.#at += text.length;
    return isThere;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text);
    if (found) this.#at = pattern.lastIndex;
    return found;
  }
}
