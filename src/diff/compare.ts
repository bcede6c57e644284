// Pairs the tests of two listings in passes, from the surest evidence to the weakest.

import { type Fingerprint, readFingerprint } from "../inventory/fingerprint.js";
import type { Changes, DiffTest, Snapshot, TestChange } from "./model.js";

interface Entry extends Fingerprint {
  readonly test: DiffTest;
  readonly target: string;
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
  { verdict: "same", key: ({ target, test, cases }) => [target, test.name, cases] },
  { verdict: "renumbered", key: ({ target, stem, cases }) => cases !== "" && [target, stem, cases] },
  // The case itself was edited.
  { verdict: "same", key: ({ target, test }) => [target, test.name] },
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

export function compareListings(before: Snapshot, after: Snapshot): Changes {
  const [olds, news] = [entriesOf(before), entriesOf(after)];
  const paired = new Set<Entry>();
  const changes: Record<Pass["verdict"], TestChange[]> = { same: [], renumbered: [], moved: [], renamed: [] };
  for (const pass of PASSES) {
    const [oldGroups, newGroups] = [groupBy(olds, pass, paired), groupBy(news, pass, paired)];
    for (const [key, group] of newGroups) {
      for (const [index, entry] of group.entries()) {
        const old = oldGroups.get(key)?.[index];
        if (!old) break;
        paired.add(old).add(entry);
        const hasMoved = pass.verdict === "same" && old.test.file !== entry.test.file;
        changes[hasMoved ? "moved" : pass.verdict].push({ before: old.test, after: entry.test });
      }
    }
  }
  const all = Object.values(changes).flat();
  const unpaired = (entries: readonly Entry[]): DiffTest[] =>
    entries.flatMap((entry) => (paired.has(entry) ? [] : entry.test));
  return {
    added: unpaired(news),
    removed: unpaired(olds),
    renamed: changes.renamed,
    moved: changes.moved,
    ignored: all.filter((change) => !change.before.ignored && change.after.ignored),
    unignored: all.filter((change) => change.before.ignored && !change.after.ignored),
    renumbered: changes.renumbered,
  };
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
  return targets.flatMap(({ package: pkg, kind, name: target, tests }) =>
    tests
      .toSorted((left, right) =>
        left.file === right.file ? left.line - right.line : left.file < right.file ? -1 : 1,
      )
      .map(({ name, ignored, file, line, fingerprint }): Entry => {
        const parts = readFingerprint(fingerprint);
        const test = { package: pkg, kind, target, name, ignored, file, line };
        return { ...parts, test, target: `${pkg} ${kind} ${target}`, stem: stemOf(name, kind, parts) };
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
