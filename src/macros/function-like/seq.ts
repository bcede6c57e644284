// seq-macro 0.3: `seq!(N in 0..3 { .. })` repeats its body, or only the parts of it in `#(..)*`.

import { Cursor } from "../../tokens/cursor.js";
import { ident, literal } from "../../tokens/quote.js";
import { type Group, type Ident, is, isGroup, type Token, type Tokens } from "../../tokens/token.js";
import type { Budget, EmulatedCrate, MacroContext } from "../emulator.js";
import { rewritten } from "./rewrite.js";
import { type Counter, readRange, type SeqRange } from "./seq-range.js";

export const seqMacro: EmulatedCrate = {
  name: "seq-macro",
  checked: ["0.3.6"],
  makesNames: false,
  macros: { seq: { kind: "function", expand: expandSeq } },
};

function expandSeq(input: Group, { budget }: MacroContext): Tokens {
  const cursor = Cursor.inside(input);
  const variable = cursor.word().text;
  cursor.expect("in");
  const repeater = new Repeater(variable, readRange(cursor), budget);
  const body = cursor.group("{");
  cursor.expectEnd();
  const withSections = rewritten(body, (tokens) => repeater.repeatSections(tokens));
  return withSections === body ? repeater.repeat(body.tokens) : withSections.tokens;
}

class Repeater {
  constructor(
    private readonly variable: string,
    private readonly range: SeqRange,
    private readonly budget: Budget,
  ) {}

  repeat(tokens: Tokens): Tokens {
    // Paid before the first round, so that a range of billions is refused at once.
    this.budget.spend(this.range.count * (tokens.length + 1));
    const output: Token[] = [];
    for (const counter of this.range.counters()) {
      for (const token of this.#substitute(tokens, counter)) output.push(token);
    }
    return output;
  }

  repeatSections(tokens: Tokens): Tokens {
    this.budget.spend(tokens.length);
    const parts: (Token | Tokens)[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const [token, next] = [tokens[index] as Token, tokens[index + 1]];
      if (is(token, "#") && isGroup(next, "(") && is(tokens[index + 2], "*")) {
        parts.push(this.repeat(next.tokens));
        index += 2;
      } else
        parts.push(token.kind === "group" ? rewritten(token, (inner) => this.repeatSections(inner)) : token);
    }
    return parts.flat();
  }

  #substitute(tokens: Tokens, counter: Counter): Tokens {
    const output: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      const prefix = is(tokens[index + 1], "~") && is(tokens[index + 2], this.variable) && loneName(token);
      if (is(token, this.variable)) output.push(literal(token, counter.literal));
      else if (prefix) {
        output.push(ident(prefix, prefix.text + counter.inName));
        index += 2;
      } else output.push(token.kind === "group" ? this.#substituteIn(token, counter) : token);
    }
    return output;
  }

  #substituteIn(group: Group, counter: Counter): Group {
    this.budget.spend(group.tokens.length);
    return rewritten(group, (tokens) => this.#substitute(tokens, counter));
  }
}

function loneName(token: Token): Ident | undefined {
  const only = token.kind === "group" && token.tokens.length === 1 ? token.tokens[0] : token;
  return only?.kind === "ident" ? only : undefined;
}
