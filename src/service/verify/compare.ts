// Our listing against cargo's, target by target.

import type { Entry, OwnTarget, RealTarget } from "./model.js";
import { isSameTarget } from "./transcript.js";

/** One target. At least one side has it. */
export interface Comparison<Own extends OwnTarget> {
  readonly ours: Own | undefined;
  readonly theirs: RealTarget | undefined;
  /** Listed by cargo alone. */
  readonly missing: readonly Entry[];
  /** Listed by everycase alone. */
  readonly extra: readonly Own["tests"][number][];
  /** The same tests, in another order. */
  readonly misordered: boolean;
}

/** In cargo's order, and then the targets that cargo did not run. */
export function compareTargets<Own extends OwnTarget>(
  own: readonly Own[],
  real: readonly RealTarget[],
): Comparison<Own>[] {
  const unpaired = new Set(own);
  const paired = real.map((theirs) => {
    const ours = [...unpaired].find((candidate) => isSameTarget(candidate, theirs));
    if (ours) unpaired.delete(ours);
    return compareTarget(ours, theirs);
  });
  return [...paired, ...[...unpaired].map((ours) => compareTarget(ours, undefined))];
}

export function differs({ ours, theirs, missing, extra, misordered }: Comparison<OwnTarget>): boolean {
  return !ours || !theirs || missing.length > 0 || extra.length > 0 || misordered;
}

function compareTarget<Own extends OwnTarget>(
  ours: Own | undefined,
  theirs: RealTarget | undefined,
): Comparison<Own> {
  const [listed, wanted] = [ours?.tests ?? [], theirs?.tests ?? []];
  const [missing, extra] = [surplus(wanted, listed), surplus(listed, wanted)];
  const isSameSet = missing.length + extra.length === 0;
  const misordered =
    isSameSet && ours?.isOrdered === true && listed.some(({ name }, at) => name !== wanted[at]?.name);
  return { ours, theirs, missing, extra, misordered };
}

/** Those of `entries` that `others` lacks. Doctests can share a name, so each counts. */
function surplus<T extends Entry>(entries: readonly T[], others: readonly Entry[]): T[] {
  const keyOf = ({ name, kind }: Entry): string => `${name}: ${kind}`;
  const counts = new Map<string, number>();
  for (const other of others) counts.set(keyOf(other), (counts.get(keyOf(other)) ?? 0) + 1);
  return entries.filter((entry) => {
    const count = counts.get(keyOf(entry)) ?? 0;
    counts.set(keyOf(entry), count - 1);
    return count <= 0;
  });
}
