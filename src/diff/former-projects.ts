// Turns the command line that lists the work tree into those that list the same tests at a revision.

import { EverycaseError } from "../base/errors.js";
import type { FolderMove, Revision } from "../base/files/revision.js";
import { dirname, isWithin, relative, resolve } from "../base/paths.js";
import { loadProject } from "../cargo/index.js";
import type { CargoHost, Package, Project } from "../cargo/model.js";
import type { CargoOptions } from "../cargo/options.js";
import { formerFlags } from "./former-flags.js";
import { FormerPlaces } from "./former-places.js";

/** A project at the revision, and the flags to list it under. */
export interface FormerProject {
  readonly host: CargoHost;
  readonly flags: CargoOptions;
  /** What has become of its folder, if that was moved. */
  readonly move?: FolderMove;
}

/** A manifest of the revision, and what has become of it. */
interface Start {
  readonly former: string;
  readonly present: string;
}

/**
 * Usually there is one. There is none if all that the flags select is new, and there are several if the change
 * gathers packages into a new workspace. `flags.manifestPath` must be a real path.
 */
export function formerProjects(
  revision: Revision,
  host: CargoHost,
  flags: CargoOptions & { readonly manifestPath: string },
): FormerProject[] {
  const before = { ...host, files: revision.files() };
  const places = new FormerPlaces(revision, before.files);
  const project = loadProject({ ...host, files: revision.workTree }, flags);
  // Were the whole project ignored, the revision would otherwise be read from the disk.
  const isUntracked = !revision.paths.some((path) => isWithin(project.workspace.root, path));
  if (isUntracked && before.files.size(flags.manifestPath) !== undefined) return [];
  const specs =
    flags.package?.length && !flags.workspace ? formerSpecs(project, places, flags.package) : undefined;
  return startsOf(project, flags, before, places).flatMap((start) => {
    const { host: formerHost, move } = placeOf(revision, before, project, start);
    const wanted = { ...flags, package: specs ?? flags.package, manifestPath: start.former };
    const known = formerFlags(
      wanted,
      (tried) => attempt(() => loadProject(formerHost, tried).testCrates(false)) !== undefined,
    );
    return known ? { host: formerHost, flags: known, move } : [];
  });
}

function startsOf(
  { workspace, selected }: Project,
  { manifestPath: present, ...flags }: CargoOptions & { readonly manifestPath: string },
  before: CargoHost,
  places: FormerPlaces,
): Start[] {
  const existed = (path: string): boolean => before.files.size(path) !== undefined;
  const isPackage = workspace.members.some(({ manifestPath }) => manifestPath === present);
  const former = isPackage ? places.manifestOf(present) : existed(present) ? present : undefined;
  if (former !== undefined) return [{ former, present }];
  // The package is new. Another one's tests would all seem removed.
  if (selected.every(({ manifestPath }) => manifestPath === present) && !flags.workspace) return [];
  const root = workspace.manifestPath;
  if (existed(root)) return [{ former: root, present: root }];
  const formerRoots = workspace.members.flatMap((member) => {
    const manifestPath = places.manifestOf(member.manifestPath);
    if (manifestPath === undefined) return [];
    // If that workspace is broken, listing it says how.
    return attempt(() => loadProject(before, { manifestPath }).workspace.manifestPath) ?? manifestPath;
  });
  return [...new Set(formerRoots)].map((path) => ({ former: path, present: root }));
}

/** A moved folder took along the current folder, from which cargo's configuration is found, and its ignored files. */
function placeOf(
  revision: Revision,
  before: CargoHost,
  { workspace }: Project,
  start: Start,
): Omit<FormerProject, "flags"> {
  const { former, present } = start;
  if (former === present) return { host: before };
  const from = attempt(() => loadProject(before, { manifestPath: former }).workspace.root) ?? dirname(former);
  const moves = [
    { from: dirname(former), to: dirname(present) },
    { from, to: workspace.root },
  ];
  const here = revision.workTree.realPath(before.cwd) ?? before.cwd;
  const around = moves.find(({ to }) => isWithin(to, here));
  const cwd = around ? resolve(around.from, relative(around.to, here)) : before.cwd;
  const move = moves.findLast((each) => each.from !== each.to);
  return { host: { ...before, cwd, files: revision.files(move) }, move };
}

/** `-p` also selects what a package was called before it was renamed. */
function formerSpecs({ selected }: Project, places: FormerPlaces, specs: readonly string[]): string[] {
  const formerName = ({ manifestPath }: Package): string | undefined => {
    const former = places.manifestOf(manifestPath);
    return former && places.nameAt(former);
  };
  return [...new Set([...specs, ...selected.flatMap((pkg) => formerName(pkg) ?? [])])];
}

function attempt<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch (error) {
    if (error instanceof EverycaseError) return undefined;
    throw error;
  }
}
