// What the real toolchain makes of a staged run.

import { lstatSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { splitCommandLine } from "./arguments.js";
import { type Built, buildWithCargo, buildWithRustc } from "./build.js";
import { cached, hashOf } from "./cache.js";
import type { RecordedError } from "./diagnostics.js";
import { mergeDoctestLists } from "./doctests.js";
import { namesIn, type Outcome } from "./recording.js";
import { maskStage, type Stage, stagedFiles } from "./stage.js";
import type { Finished } from "./toolchain.js";

/** What the round trip compares. */
export interface Behaviour {
  readonly expanded: string;
  /** Each test's name and verdict, sorted. */
  readonly results: readonly string[];
}

export interface Observation {
  readonly outcome: Outcome;
  /** Absent if it was not asked for, or if the case does not compile. */
  readonly behaviour?: Behaviour;
}

/** What was observed by an earlier form of these files is not reused. */
const METHOD = hashOf(
  ["observe.ts", "build.ts", "diagnostics.ts", "doctests.ts", "rustc-wrapper.sh"].map((file) =>
    readFileSync(new URL(file, import.meta.url), "utf8"),
  ),
);

export function observe(stage: Stage, depth: "listing" | "behaviour", afresh = false): Promise<Observation> {
  const { args, env, headers } = stage.run;
  const inputs = [METHOD, depth, args, env, headers, contentsOf(stage)];
  return cached(inputs, () => buildAndRun(stage, depth === "behaviour"), afresh);
}

async function buildAndRun(stage: Stage, expands: boolean): Promise<Observation> {
  const { cargo, libtest } = splitCommandLine(stage.run.args);
  const build = await (stage.run.args
    ? buildWithCargo(stage, cargo, expands)
    : buildWithRustc(stage, expands));
  if ("errors" in build) return { outcome: { errors: build.errors } };
  const outcome = await listingOf(build, libtest);
  if (!expands || "errors" in outcome) return { outcome };
  return {
    outcome,
    behaviour: { expanded: maskStage(build.expanded, stage), results: await resultsOf(build) },
  };
}

async function listingOf(build: Built, flags: readonly string[]): Promise<Outcome> {
  const all = await build.test(["--list", ...flags]);
  if (!all.ok) return { errors: [libtestError(all.stderr)] };
  const others = flags.filter((flag) => flag !== "--ignored" && flag !== "--include-ignored");
  const ignored = await build.test(["--list", "--ignored", ...others]);
  return { listing: linesIn(all), ignored: namesIn(linesIn(ignored)) };
}

function linesIn({ stdout }: Finished): string[] {
  return mergeDoctestLists(stdout).split("\n");
}

function libtestError(stderr: string): RecordedError {
  return { message: /^error: (.*)/m.exec(stderr)?.[1] ?? "the test binary failed", at: [] };
}

async function resultsOf(build: Built): Promise<string[]> {
  const { stdout } = await build.test(["--test-threads=4"]);
  // A doctest is named after its line, which an expansion moves.
  return [...stdout.matchAll(/^test (.* \.\.\. (?:ok|FAILED|ignored.*))/gm)]
    .map(([, result = ""]) => result.replace(/\(line \d+\)/, "(line)"))
    .sort();
}

function contentsOf(stage: Stage): string[][] {
  return stagedFiles(stage.root).map((file) => {
    const path = join(stage.root, file);
    return [
      file,
      lstatSync(path).isFile() ? maskStage(readFileSync(path, "latin1"), stage) : readlinkSync(path),
    ];
  });
}
