// A listing's targets, each taken from the cache as far as it still holds. After an edit, only the edited file is
// expanded again, unless what it shows to the rest of its crate has changed.

import type { TargetReader, TargetTests } from "../analysis/targets.js";
import { sortedByBytes } from "../base/byte-order.js";
import { normalize } from "../base/paths.js";
import type { Uses } from "../base/reads.js";
import type { Reuse } from "../cache/entry.js";
import type { Crate } from "../cargo/model.js";
import { fileOfModule, fileOfNode } from "../expand/boundaries.js";
import type { CrateExpansion } from "../expand/model.js";
import { blamedSpan } from "../expand/problems.js";
import type { Session } from "../expand/session.js";
import { documentingCallIn } from "../inventory/doctests/screen.js";
import type { HiddenIn } from "../inventory/hidden.js";
import { ExportsMemory, type KeptExports } from "./kept-exports.js";
import type { DetailedTarget } from "./list.js";

/** With more edited files than this, expanding the whole target is as quick. */
const MOST_EDITED_FILES = 8;

export interface KeptTarget extends DetailedTarget {
  readonly hidden: readonly HiddenIn[];
  readonly key?: string;
  /** Absent if the target can only be done again as a whole. */
  readonly layout?: Layout;
}

interface Layout {
  readonly files: readonly (string | null)[];
  /** For each test, the index of its file. */
  readonly owners: readonly number[];
  /** For each file, the hash of its boundary, if it can be expanded alone. */
  readonly boundaries: readonly (string | null)[];
  readonly askedNames: readonly string[];
  /** A pattern for calls of macros that may make doctests. A file that has one is not expanded alone. */
  readonly documentingCall?: string;
}

export interface KeptTargets {
  readonly targets: readonly KeptTarget[];
  readonly exports?: KeptExports;
}

export interface TargetWork {
  readonly session: Session;
  readonly reuse: Reuse<KeptTargets>;
  /** Its targets come filtered. */
  readonly read: TargetReader["read"];
  readonly show: (target: TargetTests) => KeptTarget;
  /** False if the output has parts that are not kept file by file. */
  readonly allowsSingleFiles: boolean;
}

export function keptTargets(crates: readonly Crate[], work: TargetWork): KeptTargets {
  const { reuse, session } = work;
  const exports = new ExportsMemory(session, reuse, reuse.previous?.exports);
  const allUses: Uses[] = [];
  const earlier = new Map(reuse.previous?.targets.map((target) => [target.key, target]));
  const targets = crates.map((crate) => {
    const { package: pkg, purpose, target, triple } = crate;
    const key = [pkg.manifestPath, purpose, target.kind, target.name, triple].join(" ");
    const edited = reuse.editedIn(key, (path) => exports.isSame(path));
    const uses: Uses[] = [];
    let kept = edited && edited.length <= MOST_EDITED_FILES ? earlier.get(key) : undefined;
    for (const path of edited ?? []) kept &&= withFileRedone(kept, crate, path, work, uses);
    if (kept) {
      reuse.keep(key, uses);
      allUses.push(...uses);
      return kept;
    }
    const found = work.read(crate);
    const shown = { ...work.show(found.target), key, layout: layoutOf(found, work) };
    const own = found.expansion.uses();
    reuse.replace(key, own);
    allUses.push(own);
    return shown;
  });
  return { targets, exports: exports.toKept(allUses.flatMap(({ exporting }) => [...exporting])) };
}

type Found = ReturnType<TargetReader["read"]>;

function layoutOf(found: Found, { reuse, allowsSingleFiles }: TargetWork): Layout | undefined {
  const { expansion, target } = found;
  if (!allowsSingleFiles || expansion.files.length < 2) return undefined;
  const documentingCall = expansion.crate.purpose === "doctest" ? documentingCallIn(expansion) : undefined;
  const boundaries = soundBoundaries(found, expansion.askedNames, documentingCall);
  const owners = ownersOf(expansion, target);
  const files = [...new Set([...boundaries.keys(), ...owners])];
  const indices = new Map(files.map((path, index) => [path, index]));
  return {
    files,
    owners: owners.map((path) => indices.get(path) as number),
    boundaries: files.map((path) => {
      const boundary = path === null ? undefined : boundaries.get(path);
      return boundary === undefined ? null : reuse.trace.hash(boundary);
    }),
    askedNames: [...expansion.askedNames],
    documentingCall: documentingCall?.source,
  };
}

/** Those of files that have no part in a gap, since one gap can stand for places in several files. */
function soundBoundaries(
  { expansion, target }: Found,
  asked: ReadonlySet<string>,
  documentingCall: RegExp | undefined,
): Map<string, string> {
  const { crate, modules, files } = expansion;
  const hasRunner = modules[0]?.inner.attributes.some(({ name }) => name === "test_runner");
  const isListedApart = crate.purpose === "test" && (!crate.target.harness || hasRunner);
  const problems = [...expansion.problems, ...target.problems];
  if (isListedApart || problems.some(({ node, reason }) => !node || reason === "limit")) return new Map();
  const boundaries = expansion.boundaries(asked);
  for (const problem of problems) {
    const { node, span } = problem;
    const places = [span, blamedSpan(problem)].map(({ file }) => normalize(file.path));
    for (const path of [...places, node && fileOfNode(node), node && fileOfModule(node.module)])
      if (path) boundaries.delete(path);
  }
  for (const { path, text } of files) if (documentingCall?.test(text)) boundaries.delete(normalize(path));
  return boundaries;
}

/** The crate's own docs belong to no item. */
function ownersOf({ modules: [root] }: CrateExpansion, { tests }: TargetTests): (string | null)[] {
  return tests.map(({ node }) => (node ? fileOfNode(node) : root && fileOfModule(root)) ?? null);
}

/** `undefined` if the edit may reach other files. What was read is added to `uses`. */
function withFileRedone(
  kept: KeptTarget,
  crate: Crate,
  path: string,
  work: TargetWork,
  uses: Uses[],
): KeptTarget | undefined {
  const { layout } = kept;
  const own = layout?.files.indexOf(path) ?? -1;
  if (!layout?.boundaries[own]) return undefined;
  const found = work.read(crate, path);
  const { expansion, target } = found;
  const asked = new Set(layout.askedNames);
  const documentingCall =
    layout.documentingCall === undefined ? undefined : new RegExp(layout.documentingCall);
  const boundary = soundBoundaries(found, asked, documentingCall).get(path);
  if (boundary === undefined || work.reuse.trace.hash(boundary) !== layout.boundaries[own]) return undefined;
  if ([...expansion.askedNames].some((name) => !asked.has(name))) return undefined;

  const owners = ownersOf(expansion, target);
  const fresh = work.show({ ...target, tests: target.tests.filter((_, index) => owners[index] === path) });
  const others = kept.target.tests
    .map((test, index) => ({ test, owner: layout.owners[index] as number }))
    .filter(({ owner }) => owner !== own);
  // Namesakes come in the order of the whole expansion.
  const names = new Set(fresh.target.tests.map(({ name }) => name));
  if (others.some(({ test }) => names.has(test.name))) return undefined;
  const all = sortedByBytes(
    [...others, ...fresh.target.tests.map((test) => ({ test, owner: own }))],
    ({ test }) => test.name,
  );
  uses.push(expansion.uses());
  return {
    ...kept,
    target: { ...kept.target, tests: all.map(({ test }) => test) },
    hidden: [
      ...kept.hidden.filter(({ file }) => file !== path),
      ...fresh.hidden.filter(({ file }) => file === path),
    ],
    layout: { ...layout, owners: all.map(({ owner }) => owner) },
  };
}
