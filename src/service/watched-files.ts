// The files of a project that stays open. Unsaved texts hide their files. Changes are found by looking again at every
// path that was asked for, so that no answer rests on file events arriving.

import { messageOf } from "../base/errors.js";
import { memoryFiles } from "../base/files/memory.js";
import type { FileSource, FolderEntry } from "../base/files/source.js";
import { LIMITS } from "../base/limits.js";
import { join, normalize } from "../base/paths.js";

export interface Change {
  readonly path: string;
  /** `existence`: a file came or went. `folder`: so did a folder, with all that is in it. */
  readonly kind: "content" | "existence" | "folder";
}

export class WatchedFiles implements FileSource {
  #texts: ReadonlyMap<string, string> = new Map();
  #view: FileSource;
  readonly #stamps = new Map<string, string | undefined>();
  readonly #listings = new Map<string, readonly FolderEntry[]>();

  constructor(
    private readonly disk: FileSource,
    private readonly stamp: (path: string) => string | undefined = (path) => contentStamp(disk, path),
  ) {
    this.#view = disk;
  }

  /** How many paths `findChanges` would look at. */
  get count(): number {
    return this.#stamps.size;
  }

  hasUnsavedText(path: string): boolean {
    return this.#texts.has(path);
  }

  setUnsavedTexts(texts: ReadonlyMap<string, string>): Change[] {
    const before = this.#texts;
    const changed = [...new Set([...before.keys(), ...texts.keys()])].filter(
      (path) => before.get(path) !== texts.get(path),
    );
    if (changed.length === 0) return [];
    this.#texts = texts;
    this.#view = memoryFiles(Object.fromEntries(texts), this.disk);
    return changed.map((path) => {
      const stays = (before.has(path) && texts.has(path)) || this.disk.size(path) !== undefined;
      return { path, kind: stays ? "content" : "existence" };
    });
  }

  /** What has changed on the disk since it was last asked for. Call it before `setUnsavedTexts`. */
  findChanges(): Change[] {
    return [...this.#stamps].flatMap(([path, before]) => {
      const now = this.stamp(path);
      if (now === before) return [];
      this.#stamps.set(path, now);
      return this.#changesAt(path, before !== undefined && now !== undefined);
    });
  }

  read(path: string): Uint8Array | string | undefined {
    return this.#view.read(this.#watch(path));
  }

  size(path: string): number | undefined {
    return this.#view.size(this.#watch(path));
  }

  realPath(path: string): string | undefined {
    return this.#view.realPath(this.#watch(path));
  }

  list(path: string): readonly FolderEntry[] | undefined {
    this.#watch(path);
    if (!this.#listings.has(path)) this.#listings.set(path, this.disk.list(path) ?? []);
    return this.#view.list(path);
  }

  #watch(path: string): string {
    if (!this.#stamps.has(path)) this.#stamps.set(path, this.stamp(path));
    return path;
  }

  #changesAt(written: string, stays: boolean): Change[] {
    const path = normalize(written);
    const [before, now] = [this.#listings.get(written), this.disk.list(written)];
    if (!before && !now) {
      const own: Change = { path, kind: stays ? "content" : "existence" };
      return stays && this.hasUnsavedText(path) ? [] : [own];
    }
    if (before) this.#listings.set(written, now ?? []);
    if (!stays || !now) return [{ path, kind: "folder" }];
    // Saving by renaming touches a folder, yet leaves it with the same entries.
    return [...missingFrom(now, before ?? now), ...missingFrom(before ?? now, now)].map(({ name, kind }) => ({
      path: join(path, name),
      kind: kind === "folder" ? "folder" : "existence",
    }));
  }
}

function missingFrom(listing: readonly FolderEntry[], entries: readonly FolderEntry[]): FolderEntry[] {
  const kinds = new Map(listing.map(({ name, kind }) => [name, kind]));
  return entries.filter(({ name, kind }) => kinds.get(name) !== kind);
}

/** For a source that cannot say when a file has changed. Its content must tell. */
function contentStamp(files: FileSource, path: string): string | undefined {
  const size = files.size(path);
  if (size === undefined) return JSON.stringify(files.list(path));
  if (size > LIMITS.fileSize) return `${size} bytes`;
  try {
    const content = files.read(path);
    return typeof content === "object" ? new TextDecoder("latin1").decode(content) : content;
  } catch (error) {
    return messageOf(error);
  }
}
