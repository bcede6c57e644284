// `npm run corpus:newest -- [FILTER…]`: tries the cases with the newest releases of the crates. It writes no recording.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import gt from "semver/functions/gt.js";
import { parse } from "smol-toml";
import { CACHE } from "./cache.js";
import { type Case, findCases, SETS } from "./cases.js";
import { lineDifference } from "./difference.js";
import { readLockfile, updateLockfile } from "./lockfile.js";
import { linesOf, readRecording } from "./recording.js";
import { verifyRun } from "./round-trip.js";
import { checkEach, indent, runScript } from "./script.js";
import { emptyRun } from "./stage.js";

interface Locked {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: readonly string[];
}

await runScript(async () => {
  const cases = findCases(parseArgs({ allowPositionals: true }).positionals);
  const used = new Set(cases.flatMap(({ runs }) => runs.map((run) => run.set)));
  const upgrades = new Map<string, string>();
  for (const set of currentSets().filter((folder) => used.has(folder))) {
    const copy = await upgradedCopy(set);
    const changes = lineDifference(basename(set), releasesIn(set), releasesIn(copy));
    console.log(changes.join("\n") || `${basename(set)} has the newest releases`);
    if (changes.length > 0) upgrades.set(set, copy);
  }
  const affected = cases.filter(({ runs }) => runs.some((run) => upgrades.has(run.set ?? "")));
  const changed = await checkEach(affected, (testCase) => changesIn(testCase, upgrades));
  console.log(`${affected.length} cases meet a newer release, and ${changed} of them changed`);
});

/** Leaves out the sets that record an old release: those with a crate that another set has in a later one. */
function currentSets(): string[] {
  const sets = readdirSync(SETS).map((name) => join(SETS, name));
  const all = sets.flatMap(directDependencies);
  const isNewest = ({ name, version }: Locked): boolean =>
    !all.some((other) => other.name === name && gt(other.version, version));
  return sets.filter((set) => directDependencies(set).every(isNewest));
}

function lockedPackages(set: string): readonly Locked[] {
  return (parse(readLockfile(set)).package ?? []) as unknown as readonly Locked[];
}

function directDependencies(set: string): Locked[] {
  const packages = lockedPackages(set);
  const direct = packages.find(({ name }) => name === "case")?.dependencies ?? [];
  return packages.filter(
    ({ name, version }) => direct.includes(name) || direct.includes(`${name} ${version}`),
  );
}

function releasesIn(set: string): string[] {
  return lockedPackages(set).map(({ name, version }) => `${name} ${version}`);
}

/** The set with its exact versions made lower bounds and its pins dropped, locked afresh. */
async function upgradedCopy(set: string): Promise<string> {
  const copy = join(CACHE, "newest", basename(set));
  rmSync(copy, { recursive: true, force: true });
  mkdirSync(copy, { recursive: true });
  const manifest = readFileSync(join(set, "Cargo.toml"), "utf8");
  writeFileSync(
    join(copy, "Cargo.toml"),
    manifest.replace(/"=(?= *\d)/g, '">=').replace(/^#@ *pin:.*$/gm, ""),
  );
  await updateLockfile(copy, emptyRun(copy));
  return copy;
}

async function changesIn(testCase: Case, upgrades: ReadonlyMap<string, string>): Promise<string[]> {
  const recording = readRecording(testCase);
  const report: string[] = [];
  for (const run of testCase.runs) {
    const [set, recorded] = [upgrades.get(run.set ?? ""), recording[run.label]];
    if (!set || !recorded) continue;
    const { outcome, problems } = await verifyRun({ ...run, set });
    const changes = [
      ...lineDifference("the real crates changed", linesOf(recorded), linesOf(outcome)),
      ...problems,
    ];
    if (changes.length > 0) report.push(`[${run.label}]`, indent(changes.join("\n")));
  }
  return report;
}
