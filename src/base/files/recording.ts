import { ancestors, normalize } from "../paths.js";
import type { FileSource, FolderEntry } from "./source.js";

/** A source that remembers what it was asked, so that a result can tell whether a change touches it. */
export class RecordingFiles implements FileSource {
  readonly #asked = new Set<string>();
  readonly #listed = new Set<string>();

  constructor(private readonly beneath: FileSource) {}

  /** Whether saving, creating or deleting `path` could change any answer given so far. */
  dependsOn(path: string): boolean {
    return this.#asked.has(path) || ancestors(path).some((folder) => this.#listed.has(folder));
  }

  /** Records a file that was had from a cache. */
  note(path: string): string {
    this.#asked.add(path.includes("/.") ? normalize(path) : path);
    return path;
  }

  read(path: string): Uint8Array | string | undefined {
    return this.beneath.read(this.note(path));
  }

  size(path: string): number | undefined {
    return this.beneath.size(this.note(path));
  }

  realPath(path: string): string | undefined {
    return this.beneath.realPath(this.note(path));
  }

  list(path: string): readonly FolderEntry[] | undefined {
    this.#listed.add(normalize(path));
    return this.beneath.list(path);
  }
}
