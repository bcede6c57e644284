// Cargo writes a missing or outdated Cargo.lock beside the manifest, and stable cargo cannot be told another
// place. So it is shown a mirror of the workspace: links to all that is there, and a lockfile of its own.

import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { ancestors, dirname, isWithin, join, relative, resolve } from "../../base/paths.js";
import { fromNative } from "../paths.js";
import { remove, textOf } from "./saved-files.js";
import { entriesOf, statOf } from "./stamps.js";

const PATH_UPWARDS = /["']([^"'\n]*\.\.[^"'\n]*)["']/g;

export class Mirror {
  /** The real folder that `folder` stands for. */
  readonly top: string;
  readonly folder: string;

  constructor(
    private readonly workspaceRoot: string,
    ownFolder: string,
  ) {
    this.top = topFolder(workspaceRoot);
    this.folder = join(fromNative(ownFolder), "mirror");
    const lockfile = join(workspaceRoot, "Cargo.lock");
    const copiedFrom = `${this.folder}.lock`;
    // What cargo has resolved stays, as it would in the project, until the project's own lockfile changes.
    const own = textOf(lockfile);
    const kept = (textOf(copiedFrom) === own && this.lockfile) || own;
    remove(this.folder);
    const way = ancestors(workspaceRoot).filter((folder) => isWithin(this.top, folder));
    for (const folder of way) mkdirSync(this.toMirror(folder), { recursive: true });
    for (const folder of way) {
      const paths = entriesOf(folder).map(({ name }) => join(folder, name));
      for (const path of paths) if (path !== lockfile && !way.includes(path)) link(path, this.toMirror(path));
    }
    if (kept !== "") writeFileSync(this.toMirror(lockfile), kept);
    writeFileSync(copiedFrom, own);
  }

  get lockfile(): string {
    return textOf(this.toMirror(join(this.workspaceRoot, "Cargo.lock")));
  }

  toMirror(path: string): string {
    return join(this.folder, relative(this.top, path));
  }

  /** Any text that is no path into the mirror stays as it is. */
  toReal(text: string): string {
    const path = fromNative(text);
    return isWithin(this.folder, path) ? resolve(this.top, relative(this.folder, path)) : text;
  }
}

/** The innermost folder that holds the workspace, all that its manifests lead to, and any manifest above those. */
function topFolder(workspaceRoot: string): string {
  const needed = new Set([workspaceRoot]);
  const folders = new Set([workspaceRoot]);
  for (const folder of folders) {
    for (const [, written = ""] of textOf(join(folder, "Cargo.toml")).matchAll(PATH_UPWARDS)) {
      const path = resolve(folder, written);
      if (isWithin(workspaceRoot, path) || !statOf(path)) continue;
      needed.add(path);
      folders.add(path);
    }
    const entries = isWithin(workspaceRoot, folder) ? entriesOf(folder) : [];
    if (entries.some(({ name }) => name === "CACHEDIR.TAG")) continue;
    for (const entry of entries)
      if (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name))
        folders.add(join(folder, entry.name));
  }
  const outside = [...needed].filter((path) => path !== workspaceRoot);
  for (const folder of outside.flatMap((path) => ancestors(dirname(path))))
    if (statOf(join(folder, "Cargo.toml"))) needed.add(folder);
  const holdsAll = (folder: string): boolean => [...needed].every((path) => isWithin(folder, path));
  return ancestors(workspaceRoot).find(holdsAll) ?? workspaceRoot;
}

/** Windows lets anyone make a junction to a folder, but not a link to a file. */
function link(real: string, mirrored: string): void {
  try {
    symlinkSync(real, mirrored, statOf(real)?.isDirectory() ? "junction" : "file");
  } catch {
    if (statOf(real)?.isFile()) copyFileSync(real, mirrored);
  }
}
