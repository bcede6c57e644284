import type { Token } from "../../tokens/token.js";
import type { Capture, Enter } from "./program.js";
import type { Run } from "./run.js";

/**
 * Bindings nest as repetitions do. Matching `$($name:ident $($n:literal)*);*` against `a 1 2; b` binds `name`
 * to [a, b] and `n` to [[1, 2], []].
 */
export type Binding = Token | Rounds;

export interface Rounds {
  readonly length: number;
  at(round: number): Binding | undefined;
  /** Set if the rounds are still one stretch of the input. */
  readonly run?: Run;
}

export type Bindings = ReadonlyMap<string, Binding>;

/** What a thread has met, latest first. Threads that fork share their past, so a fork copies nothing. */
export type Log =
  | { readonly previous: Log; readonly step: Capture; readonly value: Token }
  | { readonly previous: Log; readonly step: Enter; readonly value: Run | undefined }
  | undefined;

export function bindingsOf(log: Log): Bindings {
  const entries: NonNullable<Log>[] = [];
  for (let entry = log; entry; entry = entry.previous) entries.push(entry);
  const bindings = new Map<string, Binding>();
  for (const { step, value } of entries.reverse()) {
    if (step.kind === "capture") bind(bindings, step.name, step.depth, value as Token);
    else {
      const run = value as Run | undefined;
      for (const name of step.repetition.names) bind(bindings, name, step.depth, run?.roundsOf(name) ?? []);
    }
  }
  return bindings;
}

/** Adds `value` to the latest round at `depth`. */
function bind(bindings: Map<string, Binding>, name: string, depth: number, value: Binding): void {
  if (depth === 0) {
    bindings.set(name, value);
    return;
  }
  let rounds = bindings.get(name) as Binding[];
  for (let level = 1; level < depth; level++) rounds = rounds[rounds.length - 1] as Binding[];
  rounds.push(value);
}
