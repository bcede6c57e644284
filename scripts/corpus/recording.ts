// The file beside a case that holds what the real toolchain said in each of its runs.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type Case, withoutExtension } from "./cases.js";
import type { RecordedError } from "./diagnostics.js";

export type Outcome = Listed | { readonly errors: readonly RecordedError[] };

export interface Listed {
  /** Standard output of `--list`, split at line breaks. */
  readonly listing: readonly string[];
  readonly ignored: readonly string[];
}

/** `expansion` is a hash of the tokens of the expansion that passed the round trip. */
export type RecordedRun = Outcome & { readonly expansion?: string };
export type Recording = Readonly<Record<string, RecordedRun>>;

export function readRecording(testCase: Case): Recording {
  const path = pathOf(testCase);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

export function writeRecording(testCase: Case, recording: Recording): void {
  writeFileSync(pathOf(testCase), `${JSON.stringify(recording, undefined, 2)}\n`);
}

/** An outcome as lines, to show or to compare. */
export function linesOf(outcome: Outcome): string[] {
  if ("errors" in outcome)
    return outcome.errors.map(({ message, at }) => `error: ${message} (${at.join(", ")})`);
  return [...outcome.listing, ...outcome.ignored.map((name) => `ignored: ${name}`)];
}

/** The names of a listing's entries. */
export function namesIn(listing: readonly string[]): string[] {
  return listing.flatMap((line) => /^(.*): (?:test|benchmark)$/.exec(line)?.[1] ?? []);
}

function pathOf({ path }: Case): string {
  return `${withoutExtension(path)}.recorded.json`;
}
