import { distance } from "fastest-levenshtein";

/** The candidate that `typed` is most likely a slip for, if any is close enough. */
export function closest(typed: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const candidateDistance = distance(typed.toLowerCase(), candidate.toLowerCase());
    if (candidateDistance < bestDistance) [best, bestDistance] = [candidate, candidateDistance];
  }
  return best;
}

/** The end of an error message: "; did you mean `x`?", or nothing. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const suggestion = closest(typed, candidates);
  return suggestion === undefined ? "" : `; did you mean \`${suggestion}\`?`;
}

/** The same for a `::` path, of which `typed` may be any run of segments. */
export function didYouMeanPath(typed: string, paths: readonly string[]): string {
  const length = typed.split("::").length;
  const runs = paths.flatMap((path) =>
    path.split("::").map((_, start, segments) => segments.slice(start, start + length).join("::")),
  );
  return didYouMean(typed, new Set(runs));
}
