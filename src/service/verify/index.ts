// Runs `cargo test -- --list` and holds our listing against it.

import { EverycaseError } from "../../base/errors.js";
import { type Comparison, compareTargets, differs } from "./compare.js";
import type { OwnTarget, RealCargo } from "./model.js";
import { Transcript } from "./transcript.js";

export interface Verified<Own extends OwnTarget> extends Comparison<Own> {
  /** Cargo's binary was out of date without cargo knowing, and has been built again. */
  readonly wasStale: boolean;
}

export interface CargoWatcher {
  readonly onCargoProgress?: (line: string) => void;
  readonly signal?: AbortSignal;
}

export async function verifyTargets<Own extends OwnTarget>(
  cargo: RealCargo,
  args: readonly string[],
  own: readonly Own[],
  { onCargoProgress = () => {}, signal }: CargoWatcher,
): Promise<Verified<Own>[]> {
  const compare = async (): Promise<Comparison<Own>[]> => {
    const transcript = new Transcript(onCargoProgress);
    const succeeded = await cargo.run(args, (line) => transcript.read(line), signal);
    const failure = succeeded ? undefined : transcript.failure(own);
    if (failure !== undefined) throw new EverycaseError(`cargo could not list the tests:\n${failure}`);
    return compareTargets(own, transcript.targets);
  };
  const first = await compare();
  // Cargo does not know of the files and variables that a macro reads, so a binary that it reused may be stale.
  const suspects = first.filter((it) => differs(it) && it.ours?.gaps.length === 0 && it.theirs?.reused);
  for (const { theirs } of suspects) cargo.discard(theirs?.reused as string);
  const namesOf = ({ theirs }: Comparison<Own>): string | undefined =>
    theirs?.tests.map(({ name }) => name).join("\n");
  return (suspects.length > 0 ? await compare() : first).map((now) => ({
    ...now,
    wasStale: suspects.some((before) => before.ours === now.ours && namesOf(before) !== namesOf(now)),
  }));
}
