// Holds everycase's listing of a run to what the real toolchain said. Each function gives the problems it finds.

import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import type { Gap, Listing } from "../../src/api/types.js";
import { EverycaseError } from "../../src/base/errors.js";
import type { RecordedError } from "./diagnostics.js";
import { lineDifference } from "./difference.js";
import { gapsOf, listStage, printListing } from "./emulation.js";
import { splitWords, valuesOf } from "./headers.js";
import { type Listed, namesIn, type Outcome } from "./recording.js";
import { type Stage, stagedFiles } from "./stage.js";

export async function disagreements(stage: Stage, real: Outcome): Promise<string[]> {
  if ("errors" in real) return refusalProblems(stage, real.errors);
  const listing = await listStage(stage);
  const expectedGaps = valuesOf(stage.run.headers, "gap").map(splitWords);
  return expectedGaps.length > 0
    ? gapProblems(listing, real, expectedGaps)
    : exactProblems(stage, listing, real);
}

function exactProblems(stage: Stage, listing: Listing, real: Listed): string[] {
  const differences = lineDifference("the listing differs", real.listing, printListing(listing, stage));
  return [
    ...gapsOf(listing).map((gap) => `a gap where there should be none: ${describeGap(gap)}`),
    ...(differences.length > 0 ? differences : ignoredProblems(listing, real, () => true)),
  ];
}

/** Each expected gap is a reason, then parts of the names of the tests that it hides. */
function gapProblems(listing: Listing, real: Listed, expected: readonly string[][]): string[] {
  const parts = expected.flatMap((words) => words.slice(1));
  const isKnown = (name: string): boolean => !parts.some((part) => name.includes(part));
  const reasons = (all: readonly (string | undefined)[]): string[] => [...new Set(all.map(String))].sort();
  const names = listing.targets.flatMap(({ tests }) => tests.map((test) => test.name));
  return [
    ...lineDifference(
      "the reasons of the gaps differ",
      reasons(expected.map(([reason]) => reason)),
      reasons(gapsOf(listing).map((gap) => gap.reason)),
    ),
    ...lineDifference(
      "the tests outside the gaps differ",
      namesIn(real.listing).filter(isKnown),
      names.filter(isKnown),
    ),
    ...ignoredProblems(listing, real, isKnown),
  ];
}

function ignoredProblems(listing: Listing, real: Listed, isKnown: (name: string) => boolean): string[] {
  const ignored = listing.targets.flatMap(({ tests }) =>
    tests.flatMap((test) => (test.ignored ? test.name : [])),
  );
  return lineDifference("the ignored tests differ", real.ignored.filter(isKnown), ignored.filter(isKnown));
}

async function refusalProblems(stage: Stage, [first]: readonly RecordedError[]): Promise<string[]> {
  const hasPlace = first !== undefined && first.at.length > 0;
  const listing = await listStage(stage).catch((error) => {
    if (hasPlace || !(error instanceof EverycaseError)) throw error;
  });
  if (!listing || valuesOf(stage.run.headers, "unseen").length > 0) return [];
  const gaps = gapsOf(listing);
  const marked = markedLines(stage);
  const lines = [...new Set(gaps.map(({ file, line }) => `${posix.normalize(file)}:${line}`))].sort();
  const found = gaps.map((gap) => `  found ${describeGap(gap)}`);
  if (gaps.some(({ reason }) => reason === "internal-error")) return ["everycase itself failed:", ...found];
  if (marked.length > 0) {
    const differences = lineDifference("the lines with gaps differ from those marked", marked, lines);
    return differences.length > 0 ? [...differences, ...found] : [];
  }
  if (gaps.some((gap) => !hasPlace || first.at.some((place) => covers(place, gap)))) return [];
  return [`no gap at the error: ${first?.message} (${first?.at.join(", ")})`, ...found];
}

function covers(place: string, gap: Gap): boolean {
  const [, file = "", start, end] = /^(.*):(\d+):\d+-(\d+):\d+$/.exec(place) ?? [];
  return (
    posix.normalize(file) === posix.normalize(gap.file) &&
    Number(start) <= gap.line &&
    gap.line <= Number(end)
  );
}

function markedLines({ root }: Stage): string[] {
  return stagedFiles(root)
    .filter((file) => file.endsWith(".rs") && statSync(join(root, file), { throwIfNoEntry: false })?.isFile())
    .flatMap((file) =>
      readFileSync(join(root, file), "utf8")
        .split("\n")
        .flatMap((line, index) => (line.trimEnd().endsWith("//~ gap") ? `${file}:${index + 1}` : [])),
    )
    .sort();
}

function describeGap({ file, line, reason, message }: Gap): string {
  return `${file}:${line}: ${reason}: ${message}`;
}
