// A matcher laid out as steps, so that a place in it is one number.

import type { Delimiter, Token } from "../../tokens/token.js";
import type { Fragment } from "./fragments.js";
import { type Piece, type Repetition, sameToken } from "./parser.js";

export type Program = readonly Step[];

export type Step =
  | { readonly kind: "token"; readonly token: Token }
  | { readonly kind: "open"; readonly delimiter: Delimiter }
  /** The end of a group or of the whole input. */
  | { readonly kind: "close" }
  | Capture
  | Enter
  /** The end of one round. `again` is the place of the next round, if there may be one. */
  | { readonly kind: "round"; readonly again: number | undefined; readonly exit: number }
  | { readonly kind: "jump"; readonly to: number };

export interface Capture {
  readonly kind: "capture";
  readonly name: string;
  readonly fragment: Fragment;
  readonly specifier: string | undefined;
  /** How many repetitions surround it. */
  readonly depth: number;
}

export interface Enter {
  readonly kind: "enter";
  readonly repetition: Repetition;
  readonly depth: number;
  readonly exit: number;
  /** Set if it reaches to the end of its group, but for an optional `trailing` token such as `$(,)?`. */
  readonly last: { readonly trailing?: Token } | undefined;
}

export function compile(pieces: readonly Piece[]): Program {
  const steps: Step[] = [];
  emitGroup(steps, pieces, 0);
  return steps;
}

function emitGroup(steps: Step[], pieces: readonly Piece[], depth: number): void {
  emit(steps, pieces, depth, true);
  steps.push({ kind: "close" });
}

function emit(steps: Step[], pieces: readonly Piece[], depth: number, endsGroup: boolean): void {
  pieces.forEach((piece, index) => {
    if (piece.kind === "token") steps.push(piece);
    else if (piece.kind === "variable") {
      steps.push({
        kind: "capture",
        name: piece.name,
        fragment: piece.fragment as Fragment,
        specifier: piece.specifier,
        depth,
      });
    } else if (piece.kind === "group") {
      steps.push({ kind: "open", delimiter: piece.group.delimiter });
      emitGroup(steps, piece.pieces, depth);
    } else {
      const last = endsGroup ? lastIfFollowedBy(piece, pieces.slice(index + 1, index + 3)) : undefined;
      emitRepetition(steps, piece, depth, last);
    }
  });
}

function emitRepetition(steps: Step[], repetition: Repetition, depth: number, last: Enter["last"]): void {
  const { pieces, separator, operator } = repetition;
  const enter = { kind: "enter" as const, repetition, depth, exit: 0, last };
  const first = steps.push(enter);
  emit(steps, pieces, depth + 1, operator === "?" && last !== undefined && !last.trailing);
  enter.exit = steps.length + (separator ? 3 : 1);
  const again = separator ? steps.length + 1 : first;
  steps.push({ kind: "round", again: operator === "?" ? undefined : again, exit: enter.exit });
  if (separator) steps.push({ kind: "token", token: separator }, { kind: "jump", to: first });
}

function lastIfFollowedBy(repetition: Repetition, [next, further]: readonly Piece[]): Enter["last"] {
  if (!next) return {};
  if (further || next.kind !== "repetition" || next.operator === "+" || next.pieces.length > 1)
    return undefined;
  const [optional, opening] = [next.pieces[0], repetition.pieces[0]];
  const between = repetition.separator ?? (opening?.kind === "token" ? opening.token : undefined);
  return optional?.kind === "token" && sameToken(optional.token, between) ? { trailing: between } : undefined;
}
