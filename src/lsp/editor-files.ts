// The disk as an editor sees it: open buffers hide their files. It also finds out what has changed, by looking
// again at all that it was asked, so that no answer rests on the client sending file events.

import { memoryFiles } from "../base/files/memory.js";
import type { FileSource, FolderEntry } from "../base/files/source.js";
import { join, normalize } from "../base/paths.js";

export interface Disk extends FileSource {
  /** Differs whenever what is at the path does. `undefined` if nothing is there. */
  stamp(path: string): string | undefined;
}

export interface Change {
  readonly path: string;
  /** `existence`: a file came or went. `folder`: so did a folder, with all that is in it. */
  readonly kind: "content" | "existence" | "folder";
}

export class EditorFiles implements FileSource {
  #buffers: ReadonlyMap<string, string> = new Map();
  #view: FileSource;
  readonly #stamps = new Map<string, string | undefined>();
  readonly #listings = new Map<string, readonly FolderEntry[]>();

  constructor(private readonly disk: Disk) {
    this.#view = disk;
  }

  /** How many paths `diskChanges` would look at. */
  get watched(): number {
    return this.#stamps.size;
  }

  isOpen(path: string): boolean {
    return this.#buffers.has(path);
  }

  setBuffers(buffers: ReadonlyMap<string, string>): Change[] {
    const before = this.#buffers;
    const changed = [...new Set([...before.keys(), ...buffers.keys()])].filter(
      (path) => before.get(path) !== buffers.get(path),
    );
    if (changed.length === 0) return [];
    this.#buffers = buffers;
    this.#view = memoryFiles(Object.fromEntries(buffers), this.disk);
    return changed.map((path) => {
      const stays = (before.has(path) && buffers.has(path)) || this.disk.size(path) !== undefined;
      return { path, kind: stays ? "content" : "existence" };
    });
  }

  /** What has changed on the disk since it was last asked for. Call it before `setBuffers`. */
  diskChanges(): Change[] {
    return [...this.#stamps].flatMap(([path, before]) => {
      const now = this.disk.stamp(path);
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
    if (!this.#stamps.has(path)) this.#stamps.set(path, this.disk.stamp(path));
    return path;
  }

  #changesAt(written: string, stays: boolean): Change[] {
    const path = normalize(written);
    const [before, now] = [this.#listings.get(written), this.disk.list(written)];
    if (!before && !now) {
      const own: Change = { path, kind: stays ? "content" : "existence" };
      return stays && this.isOpen(path) ? [] : [own];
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
