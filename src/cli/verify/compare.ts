// Our listing against cargo's, target by target.

import type { Gap, ListedTest, Place, TargetListing } from "../../api/types.js";
import { type Entry, isSameTarget, type RealTarget } from "./transcript.js";

export interface Emulated extends TargetListing {
  /** False for doctests of edition 2024, which rustdoc splits by what compiles. */
  readonly isOrdered: boolean;
}

export interface TargetComparison extends Pick<TargetListing, "package" | "kind" | "name"> {
  /** The crate root, if everycase knows the target. */
  readonly file: string | null;
  readonly listedBy: "both" | "cargo" | "everycase";
  /** How many tests cargo lists. */
  readonly tests: number;
  /** Listed by cargo alone. */
  readonly missing: readonly Entry[];
  /** Listed by everycase alone. */
  readonly extra: readonly (Entry & Place)[];
  /** The same tests, in another order. */
  readonly misordered: boolean;
  readonly gaps: readonly Gap[];
}

/** In cargo's order, and then the targets that cargo did not run. */
export function compareTargets(
  emulated: readonly Emulated[],
  real: readonly RealTarget[],
): TargetComparison[] {
  const unpaired = new Set(emulated);
  const paired = real.map((theirs) => {
    const ours = [...unpaired].find((candidate) => isSameTarget(candidate, theirs));
    if (ours) unpaired.delete(ours);
    return compareTarget(ours ?? theirs, ours, theirs);
  });
  return [...paired, ...[...unpaired].map((ours) => compareTarget(ours, ours, undefined))];
}

export function differs({ listedBy, missing, extra, misordered }: TargetComparison): boolean {
  return listedBy !== "both" || missing.length > 0 || extra.length > 0 || misordered;
}

function compareTarget(
  target: Emulated | RealTarget,
  ours: Emulated | undefined,
  theirs: RealTarget | undefined,
): TargetComparison {
  const [listed, wanted] = [ours?.tests ?? [], theirs?.tests ?? []];
  const [missing, extra] = [surplus(wanted, listed), surplus(listed, wanted)];
  const isSameSet = missing.length + extra.length === 0;
  const alone = ours ? "everycase" : "cargo";
  return {
    package: target.package,
    kind: target.kind,
    name: target.name,
    file: ours?.file ?? null,
    listedBy: ours && theirs ? "both" : alone,
    tests: wanted.length,
    missing,
    extra: extra.map(({ name, kind, file, line, column }: ListedTest) => ({
      name,
      kind,
      file,
      line,
      column,
    })),
    misordered:
      isSameSet && ours?.isOrdered === true && listed.some(({ name }, at) => name !== wanted[at]?.name),
    gaps: ours?.gaps ?? [],
  };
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
