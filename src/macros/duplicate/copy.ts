// One copy of the code, with its placeholders replaced. What a placeholder gives is not searched again.

import { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Ident, is, type Lifetime, type Token, type Tokens } from "../../tokens/token.js";
import { type CaseArgument, CaseSpan } from "../case-span.js";
import type { Budget } from "../emulator.js";
import { rewritten } from "../function-like/rewrite.js";
import type { Row, Substitution, Substitutions } from "./table.js";

export class CopyWriter {
  /** The row, as the case that the names in this copy stand for. */
  readonly #case: Span | undefined;

  constructor(
    private readonly shared: Substitutions,
    private readonly row: Row | undefined,
    private readonly budget: Budget,
  ) {
    this.#case = row && new CaseSpan(row.span, () => [...row.substitutions.values()].map(asArgument));
  }

  /**
   * The row is noted on the names of the copy's own functions and modules, and on each name that it supplies,
   * since another macro may make a test from that.
   */
  write(code: Tokens): Tokens {
    const tokens = this.#substitute(code);
    return tokens.map((token, at) => {
      const isItemName = token.kind === "ident" && (is(tokens[at - 1], "fn") || is(tokens[at - 1], "mod"));
      return isItemName ? this.#withCase(token, token) : token;
    });
  }

  #substitute(tokens: Tokens): Tokens {
    const first = tokens[0];
    if (!first) return tokens;
    this.budget.spend(tokens.length);
    const input = new Cursor(tokens, first.span);
    const output: (Token | Tokens)[] = [];
    while (!input.atEnd) {
      const token = input.next();
      if (token.kind === "group") output.push(rewritten(token, (inside) => this.#substitute(inside)));
      else if (token.kind === "ident") output.push(this.#replaceName(token, input));
      else output.push(token.kind === "lifetime" ? this.#replaceLifetime(token) : token);
    }
    return output.flat();
  }

  #replaceName(name: Ident, input: Cursor): Token | Tokens {
    const substitution = this.#find(name.text, name.span);
    if (!substitution) return name;
    const { parameters, value } = substitution;
    const tokens = parameters.length > 0 ? this.#call(substitution, input) : value;
    this.budget.spend(tokens.length);
    const [only] = tokens;
    return only?.kind === "ident" && tokens.length === 1 ? this.#withCase(only, name) : tokens;
  }

  /** To a procedural macro, `'a` is a quote and the name `a`. */
  #replaceLifetime(lifetime: Lifetime): Token {
    const substitution = this.#find(lifetime.text.slice(1), lifetime.span);
    if (!substitution) return lifetime;
    const [name, more] = substitution.value;
    if (name?.kind === "ident" && !more) return { ...lifetime, text: `'${name.text}`, generated: true };
    throw new Refusal(lifetime.span, "the name of this lifetime is a placeholder, and its value is no name");
  }

  /** `wrap([u8], [9])` */
  #call({ name, parameters, value }: Substitution, input: Cursor): Tokens {
    const list = input.group("(");
    const values = Cursor.inside(list).separated((inside) => this.#substitute(inside.group("[").tokens));
    if (values.length !== parameters.length) {
      throw new Refusal(
        list.span,
        `\`${name.text}\` takes ${parameters.length}, but is given ${values.length} arguments`,
      );
    }
    const fill = (tokens: Tokens): Tokens =>
      tokens.flatMap((token) => {
        if (token.kind === "group") return rewritten(token, fill);
        const given = token.kind === "ident" ? values[parameters.indexOf(token.text)] : undefined;
        this.budget.spend(given?.length ?? 1);
        return given ?? token;
      });
    return fill(value);
  }

  #find(name: string, span: Span): Substitution | undefined {
    const [own, shared] = [this.row?.substitutions.get(name), this.shared.get(name)];
    if (own && shared)
      throw new Refusal(span, `\`${name}\` has a value in the rows, and also one for all rows`);
    return own ?? shared;
  }

  /** `name` keeps the cases that an earlier macro noted on the name that it replaces. */
  #withCase(name: Ident, replaced: Ident): Ident {
    const cases = new Set([
      ...(replaced.cases ?? []),
      ...(name.cases ?? []),
      ...(this.#case ? [this.#case] : []),
    ]);
    return cases.size > 0 ? { ...name, cases: [...cases] } : name;
  }
}

function asArgument({ name, parameters, value }: Substitution): CaseArgument {
  return { name: parameters.length > 0 ? `${name.text}(${parameters.join(", ")})` : name.text, value };
}
