import { LIMITS, spellLimit } from "../../base/limits.js";
import type { Marker } from "../../tokens/hygiene.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Token, type Tokens } from "../../tokens/token.js";
import type { Budget } from "../emulator.js";
import type { Binding, Bindings, Rounds } from "./bindings.js";
import type { GroupPiece, Piece, Repetition, Variable } from "./parser.js";
import { concat, EMPTY, type Rope, RopeGroup, ropeOf, tokensOf, weightOf } from "./rope.js";
import { sharedRounds } from "./sharing.js";

/** What a new group or a round costs beyond its tokens. */
const OVERHEAD = 2;

/**
 * Fills in a template. The budget pays for the work as it is done, and then for what sharing made cheap,
 * except in the input of a further call: that call pays for whatever it keeps.
 */
export function transcribe(
  template: readonly Piece[],
  bindings: Bindings,
  marker: Marker,
  budget: Budget,
): Tokens {
  const transcriber = new Transcriber(bindings, marker, budget);
  const output = transcriber.ropeOf(template);
  const unpaid = output.weight - transcriber.passedOn - transcriber.spent;
  budget.spend(output.weight > LIMITS.expansionTokens ? output.weight : Math.max(unpaid, 0));
  return tokensOf(output);
}

/** Collects single tokens in an array, and joins it to the rope only when a shared run comes. */
class Output {
  private rope = EMPTY;
  private tail: Token[] = [];

  get last(): Token | undefined {
    return this.tail.length > 0 ? this.tail[this.tail.length - 1] : undefined;
  }

  push(token: Token): void {
    this.tail.push(token);
  }

  append(rope: Rope): void {
    this.rope = concat(this.finish(), rope);
    this.tail = [];
  }

  finish(): Rope {
    return concat(this.rope, ropeOf(this.tail.slice()));
  }
}

class Transcriber {
  spent = 0;
  /** The weight of the inputs of the calls in the output. */
  passedOn = 0;
  /** The current round of each surrounding repetition, outermost first. */
  readonly #rounds: number[] = [];

  constructor(
    private readonly bindings: Bindings,
    private readonly marker: Marker,
    private readonly budget: Budget,
  ) {}

  ropeOf(pieces: readonly Piece[]): Rope {
    const output = new Output();
    this.#write(pieces, output);
    return output.finish();
  }

  #write(pieces: readonly Piece[], output: Output): void {
    this.spent += pieces.length + OVERHEAD;
    this.budget.spend(pieces.length + OVERHEAD);
    for (const piece of pieces) {
      if (piece.kind === "token") output.push(this.marker.apply(piece.token));
      else if (piece.kind === "repetition") this.#repeat(piece, output);
      else if (piece.kind === "variable") this.#substitute(piece, output);
      else this.#enclose(piece, output);
    }
  }

  #enclose({ group, pieces, verbatim }: GroupPiece, output: Output): void {
    const before = this.passedOn;
    const filled = verbatim
      ? this.marker.apply(group)
      : new RopeGroup(group, group.delimiter, this.ropeOf(pieces), group.fragment);
    if (is(output.last, "!")) this.passedOn = before + weightOf(filled);
    output.push(filled);
  }

  #substitute({ name, tokens, span }: Variable, output: Output): void {
    const binding = this.#lookUp(name);
    if (!binding) {
      // It belongs to a macro that this one defines.
      for (const token of tokens) output.push(token);
      return;
    }
    if (!("kind" in binding)) throw new Refusal(span, `\`$${name}\` is still repeating at this depth`);
    if (is(output.last, "!")) this.passedOn += weightOf(binding);
    output.push(binding);
  }

  #repeat(repetition: Repetition, output: Output): void {
    const { length, run } = this.#roundsOf(repetition);
    const shared = run && sharedRounds(repetition, run);
    if (shared) {
      output.append(shared);
      return;
    }
    if (length === 0 && repetition.operator === "+") {
      throw new Refusal(repetition.span, "this `+` repetition must repeat at least once");
    }
    if (length > LIMITS.repetitionRounds) {
      const limit = spellLimit("repetitionRounds");
      throw new Refusal(
        repetition.span,
        `this repetition has more rounds than the limit of ${limit}`,
        "limit",
      );
    }
    for (let round = 0; round < length; round++) {
      if (round > 0 && repetition.separator) output.push(repetition.separator);
      this.#rounds.push(round);
      this.#write(repetition.pieces, output);
      this.#rounds.pop();
    }
  }

  /** The rounds of the first variable that repeats here. The others must have as many. */
  #roundsOf({ names, span }: Repetition): Rounds {
    let first: { name: string; rounds: Rounds } | undefined;
    for (const name of names) {
      const rounds = this.#lookUp(name);
      if (!rounds || "kind" in rounds) continue;
      first ??= { name, rounds };
      if (rounds.length !== first.rounds.length) {
        const counts = `${first.rounds.length} and ${rounds.length}`;
        throw new Refusal(span, `\`$${first.name}\` and \`$${name}\` repeat together, but ${counts} times`);
      }
    }
    if (!first) throw new Refusal(span, "no variable in this repetition repeats at this depth");
    return first.rounds;
  }

  #lookUp(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    for (const round of this.#rounds) {
      if (!binding || "kind" in binding) break;
      binding = Array.isArray(binding) ? binding[round] : binding.at(round);
    }
    return binding;
  }
}
