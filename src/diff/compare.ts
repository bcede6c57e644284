// Pairs the tests of two listings in passes, from the surest evidence to the weakest.

import { cached } from "../base/lazy.js";
import { type Fingerprint, readFingerprint } from "../inventory/fingerprint.js";
import { type AxiomsOf, Conditions } from "./conditions.js";
import type { Changes, DiffTest, Snapshot, TestChange } from "./model.js";

interface Entry extends Fingerprint {
  readonly test: DiffTest;
  readonly target: string;
  /** Its target and its name. Under all cfgs, tests with different conditions may share these. */
  readonly id: string;
  readonly codeHash: string | undefined;
  /** The full name without the numbers that macros and rustdoc count out. */
  readonly stem: string;
}

interface Pass {
  readonly verdict: "same" | "renumbered" | "moved" | "renamed";
  /** Tests with equal keys are paired in order. One without a key sits the pass out. */
  key(entry: Entry): readonly string[] | false;
  /** A key that several tests of a listing share proves nothing. */
  readonly needsUniqueKey?: boolean;
}

const PASSES: readonly Pass[] = [
  { verdict: "same", key: ({ id, test, cases }) => [id, cases, test.condition ?? ""] },
  { verdict: "same", key: ({ id, code, cases }) => [id, cases, code] },
  { verdict: "same", key: ({ id, cases }) => [id, cases] },
  { verdict: "renumbered", key: ({ target, stem, cases }) => cases !== "" && [target, stem, cases] },
  // The case itself was edited.
  { verdict: "same", key: ({ id }) => [id] },
  // Where the name tells the case, as with a label or a file, the number is not needed.
  { verdict: "renumbered", key: ({ target, stem }) => !/::case#(?:$|::)/.test(stem) && [target, stem] },
  {
    verdict: "moved",
    key: (entry) => (entry.name !== "" || entry.cases !== "") && [entry.name, ...essence(entry)],
  },
  { verdict: "renamed", key: (entry) => entry.code !== "" && essence(entry), needsUniqueKey: true },
  {
    verdict: "renamed",
    key: ({ target, code, cases }) => code + cases !== "" && [target, code, cases],
    needsUniqueKey: true,
  },
  // Modules that test one trait for several types often share their bodies.
  {
    verdict: "renamed",
    key: ({ target, stem, code, cases }) => code !== "" && [target, stem.replace(/[^:]*$/, ""), code, cases],
    needsUniqueKey: true,
  },
  // From here on the test was edited as well, so its name has to be telling.
  {
    verdict: "moved",
    key: ({ test, name, cases }) => name !== "" && [test.package, name, cases],
    needsUniqueKey: true,
  },
  {
    verdict: "renamed",
    key: ({ target, test, stem }) => test.kind === "doc" && [target, stem.replace(/<.*>/, "")],
  },
];

interface Pair {
  readonly verdict: Pass["verdict"];
  readonly before: Entry;
  readonly after: Entry;
}

export function compareListings(before: Snapshot, after: Snapshot, axiomsOf: AxiomsOf): Changes {
  const [olds, news] = [entriesOf(before), entriesOf(after)];
  const pairs = pairUp(olds, news);
  const paired = new Set(pairs.flatMap((pair) => [pair.before, pair.after]));
  const conditions = new Conditions(axiomsOf);
  const [oldNamesakes, newNamesakes] = [testsById(olds), testsById(news)];
  /** One test may become several of the same name, each for some platforms, or several may become one. */
  const unpaired = (entries: readonly Entry[], others: ReadonlyMap<string, DiffTest[]>): DiffTest[] =>
    entries.flatMap((entry) => {
      if (paired.has(entry)) return [];
      const namesakes = entry.test.condition === undefined ? undefined : others.get(entry.id);
      return namesakes && conditions.isCovered(entry.test, namesakes) ? [] : entry.test;
    });
  const where = (holds: (pair: Pair) => boolean): TestChange[] =>
    pairs.filter(holds).map((pair) => ({ before: pair.before.test, after: pair.after.test }));
  const changedFile = (pair: Pair): boolean =>
    pair.verdict === "same" && pair.before.test.file !== pair.after.test.file;
  return {
    added: unpaired(news, oldNamesakes),
    removed: unpaired(olds, newNamesakes),
    renamed: where(({ verdict }) => verdict === "renamed"),
    moved: where((pair) => pair.verdict === "moved" || changedFile(pair)),
    ignored: where((pair) => conditions.isIgnoredUnlike(pair.after.test, pair.before.test)),
    unignored: where((pair) => conditions.isIgnoredUnlike(pair.before.test, pair.after.test)),
    renumbered: where(({ verdict }) => verdict === "renumbered"),
    edited: where(isEdited),
    narrowed: where((pair) => !conditions.isCovered(pair.before.test, newNamesakes.get(pair.after.id) ?? [])),
  };
}

function pairUp(olds: readonly Entry[], news: readonly Entry[]): Pair[] {
  const pairs: Pair[] = [];
  const paired = new Set<Entry>();
  for (const pass of PASSES) {
    if (pairs.length === Math.min(olds.length, news.length)) break;
    const [oldGroups, newGroups] = [groupBy(olds, pass, paired), groupBy(news, pass, paired)];
    for (const [key, group] of newGroups) {
      for (const [index, after] of group.entries()) {
        const before = oldGroups.get(key)?.[index];
        if (!before) break;
        paired.add(before).add(after);
        pairs.push({ verdict: pass.verdict, before, after });
      }
    }
  }
  return pairs;
}

function isEdited({ verdict, before, after }: Pair): boolean {
  if (verdict !== "same" && verdict !== "renumbered") return false;
  if (before.codeHash !== undefined) return before.codeHash !== after.codeHash;
  // A listing of the first release has only fingerprints, and that of a doctest may take in the text after it.
  return before.name !== "" && (before.code !== after.code || before.cases !== after.cases);
}

function testsById(entries: readonly Entry[]): Map<string, DiffTest[]> {
  const tests = new Map<string, DiffTest[]>();
  for (const { id, test } of entries) cached(tests, id, () => []).push(test);
  return tests;
}

function groupBy(entries: readonly Entry[], pass: Pass, paired: ReadonlySet<Entry>): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const parts = (pass.needsUniqueKey || !paired.has(entry)) && pass.key(entry);
    if (!parts) continue;
    const key = parts.join("\n");
    const group = groups.get(key) ?? [];
    group.push(entry);
    groups.set(key, group);
  }
  if (!pass.needsUniqueKey) return groups;
  return new Map(
    [...groups].filter(([, [only, ...others]]) => only && others.length === 0 && !paired.has(only)),
  );
}

/** Files and listed constants give many tests one case, so the end of the name must agree too. */
function essence({ code, cases, stem, name }: Entry): string[] {
  const isDoctest = name === "";
  const ending = isDoctest ? stem.slice(stem.indexOf(" - ")) : stem.slice(stem.lastIndexOf(":") + 1);
  return [code, cases, cases !== "" && (isDoctest || stem.includes("#")) ? ending : ""];
}

function entriesOf({ targets }: Snapshot): Entry[] {
  return targets.flatMap(({ package: pkg, kind, name: target, triple, tests }) =>
    tests
      .toSorted((left, right) =>
        left.file === right.file ? left.line - right.line : left.file < right.file ? -1 : 1,
      )
      .map(({ name, ignored, file, line, fingerprint, codeHash, condition, ignoredIf }): Entry => {
        const parts = readFingerprint(fingerprint);
        const test: DiffTest = {
          ...{ package: pkg, kind, target, name, ignored, file, line },
          ...(triple !== undefined && { triple }),
          ...(condition !== undefined && { condition }),
          ...(ignoredIf !== undefined && { ignoredIf }),
        };
        const place = `${pkg} ${kind} ${target} ${triple ?? ""}`;
        // A listing that was saved on Windows has backslashes in the names of its doctests.
        const portable = kind === "doc" ? name.replaceAll("\\", "/") : name;
        const stem = stemOf(portable, kind, parts);
        return { ...parts, test, codeHash, target: place, id: `${place}\n${portable}`, stem };
      }),
  );
}

function stemOf(name: string, kind: string, { cases }: Fingerprint): string {
  if (kind === "doc") return name.replace(/\(line \d+\)$/, "");
  // `fn step_1` is the user's own name. A macro's number is the first in its segment: `case_1`, `n_1_40`.
  if (cases === "") return name;
  const [first, ...rest] = name.split("::");
  return [first, ...rest.map((segment) => segment.replace(/(?<=^case)_\d+$|_\d+(?=_)/, "#"))].join("::");
}
