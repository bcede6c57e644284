// The tests of all workspace folders, for a test explorer and for symbol search.

import type { Analysis } from "../../analysis/analysis.js";
import { compareBytes } from "../../base/byte-order.js";
import { EverycaseError } from "../../base/errors.js";
import type { FileSource } from "../../base/files/source.js";
import { isAbsolute, isWithin, join } from "../../base/paths.js";
import { findManifest } from "../../cargo/index.js";
import { MANIFEST } from "../../cargo/manifests.js";
import type { Crate, Package, Project, Target } from "../../cargo/model.js";
import { blamedSpan } from "../../expand/problems.js";
import { takeInventory } from "../../inventory/index.js";
import { Lineages } from "../../inventory/lineage.js";
import type { FoundTest } from "../../inventory/model.js";
import { displayName } from "../../tokens/keywords.js";
import { isSameTarget } from "../run.js";
import type { Runnable, Test, TestSelection, TestTarget, WorkspaceTests } from "./model.js";
import { locationOf } from "./positions.js";
import { namedRunnables, targetRunnable } from "./runnables.js";
import { unlessUnreadable } from "./unreadable.js";
import type { Workspace } from "./workspace.js";

/** How far below a folder with no manifest projects are looked for. */
const SEARCH_DEPTH = 4;
const NOT_SEARCHED = /^(?:\..*|node_modules|target|vendor)$/;

export function testTargets(workspace: Workspace): WorkspaceTests {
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
    .flatMap((pkg) => attempt(() => pkg.targets).map((target) => ({ pkg, target })))
    .flatMap(({ pkg, target }) => (target.harness ? attempt(() => [describe(workspace, pkg, target)]) : []))
    .filter(({ tests, gaps }) => tests.length + gaps.length > 0);
  return { targets, errors: [...errors] };
}

export function runnablesFor(workspace: Workspace, params: TestSelection): Runnable[] {
  const manifestPath = params.target.slice(
    0,
    params.target.lastIndexOf(`/${MANIFEST}#`) + MANIFEST.length + 1,
  );
  const pkg = isAbsolute(manifestPath) ? workspace.packageOf(manifestPath) : undefined;
  const target = pkg?.targets.find((each) => idOf(pkg, each) === params.target);
  if (!pkg || !target) throw new EverycaseError(`there is no target \`${params.target}\``);
  const place = {
    ...crateOf(workspace, pkg, target),
    runner: params.runner ?? workspace.settings.runner ?? "cargo",
  };
  return params.tests ? namedRunnables(place, params.tests, ["--include-ignored"]) : [targetRunnable(place)];
}

function describe(workspace: Workspace, pkg: Package, target: Target): TestTarget {
  const { analysis, crate } = crateOf(workspace, pkg, target);
  const { tests, problems } = takeInventory(analysis.expand(crate), analysis.root);
  const lineages = new Lineages();
  return {
    id: idOf(pkg, target),
    package: pkg.name,
    folder: pkg.folder,
    kind: target.kind,
    name: target.name,
    tests: tests.map((test) => describeTest(workspace, test, lineages)),
    gaps: problems.map((problem) => ({
      message: problem.message,
      location: locationOf(workspace, blamedSpan(problem)),
    })),
  };
}

function describeTest(
  workspace: Workspace,
  { name, ignored, site, node }: FoundTest,
  lineages: Lineages,
): Test {
  const test = { name, ignored, location: locationOf(workspace, site) };
  const anchor = node && lineages.of(node).anchor;
  const written = anchor?.item.kind === "fn" && anchor !== node ? anchor.item.name : undefined;
  if (!written) return test;
  return { ...test, function: { name: displayName(written), location: locationOf(workspace, written.span) } };
}

function crateOf(workspace: Workspace, pkg: Package, target: Target): { analysis: Analysis; crate: Crate } {
  const analysis = workspace.analysesOfPackage(pkg.manifestPath)(target.requiredFeatures);
  const project = analysis.project as Project;
  const own = project.packageOf(pkg.manifestPath) as Package;
  return {
    analysis,
    crate: project.crateOf(own, own.targets.find((each) => isSameTarget(each, target)) as Target),
  };
}

function idOf(pkg: Package, { kind, name }: Target): string {
  return `${pkg.manifestPath}#${kind}/${name}`;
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
