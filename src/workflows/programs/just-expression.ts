// The expressions of a justfile. What cannot be worked out is `UNKNOWN`.

import { LIMITS } from "../../base/limits.js";
import { bounded, isKnown, UNKNOWN } from "../model.js";

/** A string, a command in backticks, a name, or an operator. */
export const JUST_TOKEN =
  /'''[\s\S]*?'''|"""[\s\S]*?"""|```[\s\S]*?```|'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`|#.*|[A-Za-z_][\w-]*(?:::[\w-]+)*|:=|[=!]=|=~|&&|\|\||\S/g;

export interface JustScope {
  variable(name: string): string;
  call(name: string, args: readonly string[]): string;
  /** Follows a command in backticks, and gives what it prints. */
  run(command: string): string;
}

export function tokensOf(text: string): string[] {
  return (text.match(JUST_TOKEN) ?? []).filter((token) => !token.startsWith("#"));
}

export function evaluateJust(tokens: readonly string[], scope: JustScope): string {
  const reader = new JustExpressions(tokens, scope);
  const value = reader.expression();
  return reader.isDone ? value : UNKNOWN;
}

/** Reads one expression after another. */
export class JustExpressions {
  #at = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly scope: JustScope,
  ) {
    if (tokens.length > LIMITS.nesting) this.tokens = [UNKNOWN];
  }

  get isDone(): boolean {
    return this.#at >= this.tokens.length;
  }

  expression(): string {
    if (this.#eat("if")) return this.#conditional();
    const left = this.tokens[this.#at] === "/" ? "" : this.#value();
    if (this.#eat("+")) return bounded(left + this.expression());
    if (this.#eat("/")) return bounded(`${left}/${this.expression()}`);
    const operator = ["&&", "||"].find((each) => this.#eat(each));
    if (!operator) return left;
    const right = this.expression();
    return isKnown(left) ? ((left === "") === (operator === "||") ? right : left) : UNKNOWN;
  }

  #conditional(): string {
    const [left, operator, right] = [this.expression(), this.tokens[this.#at++], this.expression()];
    const yes = this.#block();
    const no = this.#eat("else") ? (this.#eat("if") ? this.#conditional() : this.#block()) : "";
    if (!isKnown(left + right) || (operator !== "==" && operator !== "!=")) return yes === no ? yes : UNKNOWN;
    return (left === right) === (operator === "==") ? yes : no;
  }

  #block(): string {
    const value = this.#eat("{") ? this.expression() : UNKNOWN;
    return this.#eat("}") ? value : UNKNOWN;
  }

  #value(): string {
    const token = this.tokens[this.#at++] ?? "";
    if (token === "(") {
      const value = this.expression();
      return this.#eat(")") ? value : UNKNOWN;
    }
    const [, quote, inside = ""] = /^('''|"""|```|['"`])(.*)\1$/s.exec(token) ?? [];
    if (quote?.startsWith("`")) return this.scope.run(inside);
    if (quote)
      return quote.startsWith('"')
        ? inside.replace(/\\(.)/gs, (_, next: string) => (next === "n" ? "\n" : next))
        : inside;
    if (!/^\w/.test(token)) return UNKNOWN;
    if (!this.#eat("(")) return this.scope.variable(token);
    const args: string[] = [];
    while (!this.isDone && !this.#eat(")")) {
      args.push(this.expression());
      this.#eat(",");
    }
    return this.scope.call(token, args);
  }

  #eat(token: string): boolean {
    const isThere = this.tokens[this.#at] === token;
    if (isThere) this.#at++;
    return isThere;
  }
}
