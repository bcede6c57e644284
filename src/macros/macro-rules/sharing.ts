// Decides when a template's repetition would only write out again the run that the matcher took.

import type { Token } from "../../tokens/token.js";
import { type Piece, type Repetition, sameToken } from "./parser.js";
import { concat, cut, type Rope, ropeOf } from "./rope.js";
import { cycleOf, type Run } from "./run.js";

/** `$(, $a => $b)*` and `$($a => $b),*` have one core, `$a => $b`, and the same `,` between two cores. */
interface Outline {
  readonly before: readonly Token[];
  readonly core: readonly Piece[];
  readonly after: readonly Token[];
  /** The core, and all that follows it up to the next. */
  readonly cycle: readonly Piece[];
}

/** What `template` gives for the rounds of `run`, if the run's own tokens will do. */
export function sharedRounds(template: Repetition, run: Run): Rope | undefined {
  const [matched, written] = [outlineOf(run.repetition), outlineOf(template)];
  if (!samePieces(matched.cycle, written.cycle) || matched.core.length !== written.core.length)
    return undefined;
  const middle = cut(run.rope, matched.before.length, run.rope.length - matched.after.length);
  return concat(concat(ropeOf(written.before), middle), ropeOf(written.after));
}

function outlineOf(repetition: Repetition): Outline {
  const { pieces } = repetition;
  const start = pieces.findIndex((piece) => piece.kind !== "token");
  const end = pieces.findLastIndex((piece) => piece.kind !== "token") + 1;
  return {
    before: plainTokens(pieces.slice(0, start)),
    core: pieces.slice(start, end),
    after: plainTokens(pieces.slice(end)),
    cycle: [...cycleOf(repetition).slice(start), ...pieces.slice(0, start)],
  };
}

function plainTokens(pieces: readonly Piece[]): Token[] {
  return pieces.flatMap((piece) => (piece.kind === "token" ? piece.token : []));
}

function samePieces(left: readonly Piece[], right: readonly Piece[]): boolean {
  return (
    left.length === right.length && left.every((piece, index) => samePiece(piece, right[index] as Piece))
  );
}

function samePiece(left: Piece, right: Piece): boolean {
  switch (left.kind) {
    case "token":
      return right.kind === "token" && sameToken(left.token, right.token);
    case "variable":
      return right.kind === "variable" && left.name === right.name;
    case "group":
      return (
        right.kind === "group" &&
        left.group.delimiter === right.group.delimiter &&
        samePieces(left.pieces, right.pieces)
      );
    case "repetition":
      return (
        right.kind === "repetition" &&
        left.pieces.length === right.pieces.length &&
        samePieces(cycleOf(left), cycleOf(right))
      );
  }
}
