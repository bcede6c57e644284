// The tests of all workspace folders, for a test explorer and for symbol search.

import { compareBytes } from "../../base/byte-order.js";
import { EverycaseError } from "../../base/errors.js";
import type { FileSource } from "../../base/files/source.js";
import { isAbsolute, isWithin, join } from "../../base/paths.js";
import { findManifest } from "../../cargo/index.js";
import { MANIFEST } from "../../cargo/manifests.js";
import type { Crate, Package, Project } from "../../cargo/model.js";
import { ALWAYS } from "../../cfg/predicate.js";
import { blamedSpan } from "../../expand/problems.js";
import type { FoundTest } from "../../inventory/model.js";
import { SourceFile } from "../../tokens/span.js";
import { runnableSuiteOf, type Suite } from "../suites.js";
import { TestDescriber } from "./describe-test.js";
import type { Runnable, TestSelection, TestsQuery, TestTarget, WorkspaceTests } from "./model.js";
import { locationOf } from "./positions.js";
import { namedRunnables, targetRunnable } from "./runnables.js";
import { unlessUnreadable } from "./unreadable.js";
import type { Workspace } from "./workspace.js";

/** How far below a folder with no manifest projects are looked for. */
const SEARCH_DEPTH = 4;
const NOT_SEARCHED = /^(?:\..*|node_modules|target|vendor)$/;

export function testTargets(workspace: Workspace, query: TestsQuery = {}): WorkspaceTests {
  const errors = new Set<string>();
  const attempt = <T>(work: () => readonly T[]): readonly T[] => unlessUnreadable(work, errors);
  const { folders, files } = workspace;
  const inFolders = folders.flatMap((folder) =>
    manifestsFor(files, folder).flatMap((manifest) =>
      attempt(() => membersIn(workspace.projectAt(manifest), folder)),
    ),
  );
  // An editor that was started on a lone file names no folder.
  const ofOpenFiles = workspace.ownSources.flatMap((path) =>
    attempt(() => [workspace.packageOf(path) ?? []].flat()),
  );
  const packages = new Map([...inFolders, ...ofOpenFiles].map((pkg) => [pkg.manifestPath, pkg]));
  const targets = [...packages.values()]
    .flatMap((pkg) => attempt(() => pkg.targets).map((target) => ({ package: pkg, target })))
    .flatMap((place) => [
      { ...place, purpose: "test" as const },
      ...(query.doctests && place.target.doctest ? [{ ...place, purpose: "doctest" as const }] : []),
    ])
    .flatMap((place) => attempt(() => describe(workspace, place, query)))
    .filter(({ tests, gaps }) => tests.length + gaps.length > 0);
  return { targets, errors: [...errors] };
}

export function runnablesFor(workspace: Workspace, params: TestSelection): Runnable[] {
  const manifestPath = params.target.slice(
    0,
    params.target.lastIndexOf(`/${MANIFEST}#`) + MANIFEST.length + 1,
  );
  const pkg = isAbsolute(manifestPath) ? workspace.packageOf(manifestPath) : undefined;
  const place = pkg?.targets
    .flatMap((target) => (["test", "doctest"] as const).map((purpose) => ({ package: pkg, target, purpose })))
    .find((each) => idOf(each) === params.target);
  if (!place) throw new EverycaseError(`there is no target \`${params.target}\``);
  const suite = suiteAt(workspace, place);
  const { runner } = params;
  if (!params.tests) return [targetRunnable({ workspace, suite, runner })];
  const byName = new Map(distinctTests(suite).map((test) => [test.name, test]));
  const tests = params.tests.map((name) => byName.get(name) ?? unlistedTest(name, suite));
  return namedRunnables({ workspace, suite, runner }, tests, ["--include-ignored"]);
}

type TargetPlace = Pick<Crate, "package" | "target" | "purpose">;

function suiteAt(workspace: Workspace, place: TargetPlace): Suite {
  return runnableSuiteOf(workspace.analysesOfPackage(place.package.manifestPath), place);
}

/** Of the tests of one name under several `cfg`s, the one that is on, or else one that can run here. */
function distinctTests({ tests, isGated, gateOf }: Suite): FoundTest[] {
  const chosen = new Map<string, FoundTest>();
  for (const test of tests) {
    const first = chosen.get(test.name);
    if (!first || (isGated(first) && !gateOf(first)?.recipe && gateOf(test)?.recipe))
      chosen.set(test.name, test);
  }
  return tests.filter((test) => !isGated(test) || chosen.get(test.name) === test);
}

/** A client may know of a test that a gap hides from us. */
function unlistedTest(name: string, { crate }: Suite): FoundTest {
  if (name.startsWith("-")) throw new EverycaseError(`\`${name}\` is no name of a test`);
  const site = { file: new SourceFile(crate.target.path, ""), start: 0, end: 0 };
  return {
    name,
    kind: "test",
    ignored: false,
    shouldPanic: false,
    site,
    reported: site,
    cases: [],
    origin: [],
    condition: ALWAYS,
  };
}

function describe(workspace: Workspace, place: TargetPlace, { gated }: TestsQuery): TestTarget[] {
  const { package: pkg, target, purpose } = place;
  const suite = suiteAt(workspace, place);
  // What a `main` of the target's own does cannot be shown or run test by test.
  if (suite.tests.length === 0 && suite.problems.some(({ reason }) => reason === "custom-harness")) return [];
  const describer = new TestDescriber(workspace, suite);
  return [
    {
      id: idOf(place),
      package: pkg.name,
      folder: pkg.folder,
      kind: purpose === "doctest" ? "doc" : target.kind,
      name: target.name,
      tests: distinctTests(suite)
        .filter((test) => gated || !suite.isGated(test))
        .map((test) => describer.describe(test)),
      gaps: suite.problems.map((problem) => ({
        message: problem.message,
        location: locationOf(workspace, blamedSpan(problem)),
      })),
    },
  ];
}

function idOf({ package: pkg, target: { kind, name }, purpose }: TargetPlace): string {
  return `${pkg.manifestPath}#${purpose === "doctest" ? "doc" : kind}/${name}`;
}

function membersIn(project: Project, folder: string): Package[] {
  const around = project.packageOf(join(folder, MANIFEST));
  return project.workspace.members.filter((member) => member === around || isWithin(folder, member.folder));
}

/** The manifest at or above a folder, or else the outermost ones below it. */
function manifestsFor(files: FileSource, folder: string): string[] {
  const above = findManifest(files, folder);
  return above === undefined ? manifestsBelow(files, folder, SEARCH_DEPTH).sort(compareBytes) : [above];
}

function manifestsBelow(files: FileSource, folder: string, depth: number): string[] {
  if (files.size(join(folder, MANIFEST)) !== undefined) return [join(folder, MANIFEST)];
  return (depth === 0 ? [] : (files.list(folder) ?? []))
    .filter(({ name, kind }) => kind === "folder" && !NOT_SEARCHED.test(name))
    .flatMap(({ name }) => manifestsBelow(files, join(folder, name), depth - 1));
}
