// The short cut that keeps a recursive macro linear. In
//
//     ($first:expr $(, $rest:expr)*) => { m!($($rest),*) }
//
// every call but the first finds `$rest` already sealed, a token to each piece of the repetition. Such a run is
// checked by the nodes of its rope, most of which the call before has checked, and is passed on whole.

import { fragmentOf } from "../../syntax/ast/node.js";
import type { Cursor } from "../../tokens/cursor.js";
import { type Group, is, isGroup, type Token } from "../../tokens/token.js";
import type { Budget } from "../emulator.js";
import type { Bindings, Rounds } from "./bindings.js";
import { type Fragment, TOKEN_TREE } from "./fragments.js";
import { type Match, match } from "./matcher.js";
import { type Piece, type Repetition, sameToken, variablesIn } from "./parser.js";
import { compile, type Enter, type Program } from "./program.js";
import { cut, type Rope, RopeReader } from "./rope.js";

/** One token of a round. */
interface Slot {
  readonly piece: Piece;
  /** For a group, the matcher of its inside. */
  readonly program: Program | undefined;
  /** Whether a rope fits the slots from this one on, round and round. */
  readonly verdicts: WeakMap<Rope, boolean>;
}

/** Below this many tokens the check would cost more than it saves. */
const SHORTEST_CHECKED = 16;

const slotsByRepetition = new WeakMap<Repetition, readonly Slot[]>();

/** All the rounds of a repetition, with the separators between them. There is at least one. */
export class Run {
  readonly count: number;

  constructor(
    readonly repetition: Repetition,
    readonly rope: Rope,
    private readonly slots: readonly Slot[],
    private readonly budget: Budget,
  ) {
    this.count = Math.ceil(rope.length / slots.length);
  }

  roundsOf(name: string): Rounds {
    const { slots, budget } = this;
    const offset = slots.findIndex(({ piece }) => variablesIn([piece]).some((it) => it.name === name));
    const program = slots[offset]?.program;
    const reader = new RopeReader(this.rope);
    let latest: { group: Token | undefined; bindings: Bindings } | undefined;
    const at: Rounds["at"] = (round) => {
      const token = reader.at(round * slots.length + offset);
      if (!program) return token;
      if (!latest || latest.group !== token) {
        latest = { group: token, bindings: (match(program, token as Group, budget) as Match).bindings };
      }
      return latest.bindings.get(name);
    };
    return { length: this.count, at, run: this };
  }
}

/** Takes the rest of the group as the rounds of a repetition, if each piece matches just one token. */
export function takeRun(
  { repetition, last }: Enter,
  reader: RopeReader,
  cursor: Cursor,
  budget: Budget,
): Run | undefined {
  const { index, offset } = cursor;
  if (!last || offset > 0 || cursor.atEnd) return undefined;
  const slots = slotsOf(repetition);
  const isPlain = slots.length === 1 && fragmentIn(slots[0]?.piece) === TOKEN_TREE;
  const isTrailed = last.trailing !== undefined && sameToken(last.trailing, reader.at(reader.length - 1));
  const end = reader.length - (isTrailed ? 1 : 0);
  const isWhole = (end - index + (repetition.separator ? 1 : 0)) % slots.length === 0;
  if (!isWhole || (!isPlain && end - index < SHORTEST_CHECKED)) return undefined;
  const rope = cut(reader.rope, index, end);
  if (!isPlain && !fits(rope, slots, 0, budget)) return undefined;
  cursor.skipTo(end);
  return new Run(repetition, rope, slots, budget);
}

/** The pieces of one round and the separator after it. */
export function cycleOf({ pieces, separator }: Repetition): readonly Piece[] {
  return separator ? [...pieces, { kind: "token", token: separator }] : pieces;
}

/** There are none if the repetition's rounds differ in length. */
function slotsOf(repetition: Repetition): readonly Slot[] {
  let slots = slotsByRepetition.get(repetition);
  if (!slots) {
    const cycle = cycleOf(repetition);
    const isFixed = cycle.every((piece, index) => takesOneToken(piece, cycle[(index + 1) % cycle.length]));
    slots = (isFixed && repetition.operator !== "?" ? cycle : []).map((piece) => ({
      piece,
      program: piece.kind === "group" ? compile(piece.pieces) : undefined,
      verdicts: new WeakMap(),
    }));
    slotsByRepetition.set(repetition, slots);
  }
  return slots;
}

/** A sealed fragment is all of its capture, unless what follows could continue it, as `(..)` does an `expr`. */
function takesOneToken(piece: Piece, next: Piece | undefined): boolean {
  if (piece.kind === "repetition") return false;
  const seal = fragmentIn(piece)?.seal;
  if (!seal || ["item", "block", "literal", "vis"].includes(seal)) return true;
  if (next?.kind !== "token") return fragmentIn(next)?.seal !== undefined;
  const { token } = next;
  return (
    [",", ";", "=>"].some((text) => is(token, text)) ||
    (is(token, "=") && ["ty", "pat", "pat_param"].includes(seal))
  );
}

function fragmentIn(piece: Piece | undefined): Fragment | undefined {
  return piece?.kind === "variable" ? piece.fragment : undefined;
}

function fits(rope: Rope, slots: readonly Slot[], phase: number, budget: Budget): boolean {
  const slotAt = (index: number): Slot => slots[(phase + index) % slots.length] as Slot;
  let verdict = slotAt(0).verdicts.get(rope);
  if (verdict === undefined) {
    verdict = rope.tokens
      ? rope.tokens.every((token, index) => fitsSlot(token, slotAt(index), budget))
      : fits(rope.left, slots, phase, budget) && fits(rope.right, slots, phase + rope.left.length, budget);
    slotAt(0).verdicts.set(rope, verdict);
  }
  return verdict;
}

function fitsSlot(token: Token, { piece, program }: Slot, budget: Budget): boolean {
  if (piece.kind === "token") return sameToken(piece.token, token);
  if (piece.kind === "group") {
    const outcome =
      program && isGroup(token, piece.group.delimiter) ? match(program, token, budget) : undefined;
    return outcome?.kind === "match" && outcome.verbatim;
  }
  const fragment = fragmentIn(piece) as Fragment;
  return fragment.seal ? fragmentOf(token) === fragment.seal : fragment.begins(token);
}
