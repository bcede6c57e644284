// What `--build` has left in the cache, for showing, bounding and clearing it. Each project has one folder there.

import { randomUUID } from "node:crypto";
import { lstatSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { tryLock } from "./lock.js";
import { remove, textOf } from "./saved-files.js";
import { entriesOf, statOf } from "./stamps.js";

/** The folder of all builds, in the cache folder. */
export const BUILDS_FOLDER = "build";
/** The file in a project's folder that holds the path of its workspace. */
export const WORKSPACE_FILE = "workspace";

export interface KeptBuild {
  readonly folder: string;
  /** Absent for what all projects share, and for what a killed run left. */
  readonly workspaceRoot: string | undefined;
  /** In milliseconds since 1970. */
  readonly lastUse: number;
}

/** The one that was used longest ago comes first. */
export function keptBuilds(cacheFolder: string): KeptBuild[] {
  const root = join(cacheFolder, BUILDS_FOLDER);
  return entriesOf(root)
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({
      folder: join(root, name),
      workspaceRoot: textOf(join(root, name, WORKSPACE_FILE)) || undefined,
      lastUse: statOf(join(root, name))?.mtimeMs ?? Date.now(),
    }))
    .sort((left, right) => left.lastUse - right.lastUse);
}

/** It looks at every file, of which a build may have thousands. Cargo gives some two names, and they count once. */
export function bytesOfBuild({ folder }: KeptBuild): number {
  const sizes = new Map<bigint | string, number>();
  const folders = [folder];
  for (const parent of folders) {
    for (const entry of entriesOf(parent)) {
      const path = join(parent, entry.name);
      if (entry.isDirectory()) folders.push(path);
      const stats = entry.isFile() ? lstatSync(path, { bigint: true, throwIfNoEntry: false }) : undefined;
      if (stats) sizes.set(stats.ino || path, Number(stats.size));
    }
  }
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}

/** False if a run is building there, or it cannot be removed. No run ever sees a part of the folder. */
export function removeBuild({ folder }: KeptBuild): boolean {
  let unlock: (() => void) | undefined;
  try {
    unlock = tryLock(folder);
    if (!unlock) return false;
    const discarded = join(dirname(folder), `discarded-${randomUUID()}`);
    renameSync(folder, discarded);
    remove(discarded);
    return true;
  } catch {
    return false;
  } finally {
    unlock?.();
  }
}
