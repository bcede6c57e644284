import { memoryFiles } from "../base/files/memory.js";
import type { FileSource, FolderEntry } from "../base/files/source.js";
import { LIMITS } from "../base/limits.js";
import { basename, dirname, isWithin, join, normalize, relative } from "../base/paths.js";
import type { Repository, TreeEntry } from "./git.js";

/** Read with one call of git. Other files are few, and get a call each. */
const LIKELY_NEEDED = /\.(?:rs|toml|lock|md)$/;
const MOST_LINKS = 40;

/** A commit's files in the place of the work tree's. All else, such as downloaded crates, comes from `disk`. */
export class RevisionFiles implements FileSource {
  readonly #entries: ReadonlyMap<string, TreeEntry>;
  readonly #blobs: Map<string, Uint8Array>;
  /** The commit's names alone, for listing folders. */
  readonly #names: FileSource;
  /** Folders of the work tree that the commit says nothing of. */
  readonly #foreign: readonly string[];

  constructor(
    private readonly repository: Repository,
    commit: string,
    private readonly disk: FileSource,
    cargoHome: string | undefined,
  ) {
    const entries = [...repository.tree(commit)].map(
      ([name, entry]) => [join(repository.root, name), entry] as const,
    );
    this.#entries = new Map(entries);
    this.#names = memoryFiles(Object.fromEntries(entries.map(([path]) => [path, ""])));
    const submodules = entries.flatMap(([path, { kind }]) => (kind === "submodule" ? path : []));
    this.#foreign =
      cargoHome && !isWithin(cargoHome, repository.root) ? [...submodules, cargoHome] : submodules;
    const needed = entries.filter(
      ([path, { kind, size }]) =>
        kind === "link" || (kind === "file" && LIKELY_NEEDED.test(path) && size <= LIMITS.fileSize),
    );
    this.#blobs = repository.blobs(needed.map(([, { object }]) => object));
  }

  read(path: string): Uint8Array | string | undefined {
    const real = this.#follow(path);
    if (real === undefined || this.#isOnDisk(real)) return real && this.disk.read(real);
    const entry = this.#entries.get(real);
    return entry && this.#content(entry);
  }

  size(path: string): number | undefined {
    const real = this.#follow(path);
    if (real === undefined) return undefined;
    return this.#isOnDisk(real) ? this.disk.size(real) : this.#entries.get(real)?.size;
  }

  list(path: string): readonly FolderEntry[] | undefined {
    const real = this.#follow(path);
    if (real === undefined) return undefined;
    if (this.#isOnDisk(real)) return this.disk.list(real);
    return this.#names.list(real)?.map((entry) => {
      const inner = join(real, entry.name);
      return (this.#entries.get(inner)?.kind ?? "file") === "file"
        ? entry
        : { name: entry.name, kind: this.#kindOf(inner) };
    });
  }

  realPath(path: string): string | undefined {
    const real = this.#follow(path);
    return real && (this.#isOnDisk(real) ? this.disk : this.#names).realPath(real);
  }

  #kindOf(path: string): FolderEntry["kind"] {
    if (this.size(path) !== undefined) return "file";
    return this.realPath(path) === undefined ? "other" : "folder";
  }

  /** A lockfile that is not committed would have given the same versions then as now. */
  #isOnDisk(path: string): boolean {
    if (!isWithin(this.repository.root, path) || this.#foreign.some((folder) => isWithin(folder, path)))
      return true;
    return basename(path) === "Cargo.lock" && !this.#entries.has(path);
  }

  /** Resolves `..` and the commit's own links. `undefined` if they form a loop. */
  #follow(path: string): string | undefined {
    const { root } = this.repository;
    if (!isWithin(root, path)) {
      const real = this.disk.realPath(path) ?? normalize(path);
      return isWithin(root, real) ? this.#follow(real) : real;
    }
    const pending = path.slice(root.length).split("/").reverse();
    let current = root;
    for (let links = 0, name = pending.pop(); name !== undefined; name = pending.pop()) {
      const next = name === ".." ? dirname(current) : join(current, name === "." ? "" : name);
      const entry = this.#entries.get(next);
      if (entry?.kind !== "link") current = next;
      else if (++links > MOST_LINKS) return undefined;
      else
        pending.push(
          ...relative(current, join(current, new TextDecoder().decode(this.#content(entry))))
            .split("/")
            .reverse(),
        );
    }
    return current;
  }

  #content({ object }: TreeEntry): Uint8Array {
    const content = this.#blobs.get(object) ?? this.repository.blobs([object]).get(object);
    if (!content) throw new Error(`this clone lacks the object ${object}; fetch without a filter`);
    this.#blobs.set(object, content);
    return content;
  }
}
