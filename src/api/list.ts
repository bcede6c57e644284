import { listTargets, type TargetTests } from "../analysis/targets.js";
import { Fingerprints } from "../inventory/fingerprint.js";
import { formatTests } from "../inventory/libtest.js";
import { openAnalysis } from "./open.js";
import { Places } from "./places.js";
import type { Listing, ListOptions, TargetListing } from "./types.js";

/** The tests that `cargo test` would list, and the places where the source cannot tell. */
export async function list(options: ListOptions = {}): Promise<Listing> {
  const analysis = await openAnalysis(options);
  const places = new Places(analysis);
  return listingOf(Array.from(listTargets(analysis, options), (target) => targetListing(target, places)));
}

/** The bytes that `cargo test -- --list` writes to standard output. */
export function formatListing(listing: Listing, options: { readonly terse?: boolean } = {}): string {
  return listing.targets.map((target) => formatTarget(target, options.terse ?? false)).join("");
}

export function formatTarget({ harness, tests }: TargetListing, terse: boolean): string {
  return harness ? formatTests(tests, terse) : "";
}

export function listingOf(targets: readonly TargetListing[]): Listing {
  return { version: 1, complete: targets.every(({ gaps }) => gaps.length === 0), targets };
}

/** Fingerprints take a pass over every test's code, so output that does not show them leaves them empty. */
export function targetListing(
  { crate, tests, problems }: TargetTests,
  places: Places,
  hasFingerprints = true,
): TargetListing {
  const fingerprints = hasFingerprints ? new Fingerprints() : undefined;
  const isDoc = crate.purpose === "doctest";
  return {
    package: crate.package.name,
    kind: isDoc ? "doc" : crate.target.kind,
    name: crate.target.name,
    file: places.nameOf(crate.target.path),
    harness: isDoc || crate.target.harness,
    tests: tests.map((test) => {
      const { name, kind, ignored, shouldPanic, site, origin } = test;
      const { file, line, column } = places.of(site);
      const fingerprint = fingerprints?.of(test) ?? "";
      return { name, kind, ignored, shouldPanic, file, line, column, origin, fingerprint };
    }),
    gaps: places.gaps(problems),
  };
}
