import { memoryFiles } from "../base/files/memory.js";
import type { FileSource, FolderEntry } from "../base/files/source.js";
import { ancestors, dirname, isWithin, join, normalize, relative } from "../base/paths.js";
import type { Tree } from "./git.js";

const MOST_LINKS = 40;

export interface TreeSources {
  /** The top of the work tree. Whatever lies outside comes from `disk`. */
  readonly root: string;
  readonly tree: Tree;
  readonly disk: FileSource;
  /** The content of a file or a link of the tree. */
  content(path: string): Uint8Array;
  /** The files of a submodule of the tree. */
  submodule(folder: string): FileSource;
  /** Where a path of the tree lies on the disk. The two differ if a folder was moved. */
  diskPath(path: string): string;
  /** Whether the disk supplies what is at this path of its own, if the tree has nothing there. */
  isFromDisk(diskPath: string): boolean;
}

/** The files of a git tree, at the paths that they would have in the work tree. */
export class TreeFiles implements FileSource {
  /** The tree's names alone, for listing folders. */
  readonly #names: FileSource;
  readonly #submodules: ReadonlySet<string>;

  constructor(private readonly sources: TreeSources) {
    const entries = [...sources.tree];
    this.#names = memoryFiles(Object.fromEntries(entries.map(([path]) => [path, ""])));
    this.#submodules = new Set(entries.flatMap(([path, { kind }]) => (kind === "submodule" ? path : [])));
  }

  read(path: string): Uint8Array | string | undefined {
    return this.#answer(
      path,
      (real) => (this.sources.tree.has(real) ? this.sources.content(real) : undefined),
      (source, at) => source.read(at),
    );
  }

  version(path: string): string | undefined {
    return this.#answer(
      path,
      (real) => this.sources.tree.get(real)?.object,
      (source, at) => source.version?.(at),
    );
  }

  size(path: string): number | undefined {
    return this.#answer(
      path,
      (real) => this.sources.tree.get(real)?.size,
      (source, at) => source.size(at),
    );
  }

  list(path: string): readonly FolderEntry[] | undefined {
    const entries = this.#answer(
      path,
      (real) => this.#listFolder(real),
      (source, at) => source.list(at),
    );
    if (entries) return entries;
    // A folder that the tree lacks may still hold ignored files.
    const fromDisk = this.#listFolder(normalize(path));
    return fromDisk?.length ? fromDisk : undefined;
  }

  realPath(path: string): string | undefined {
    return this.#answer(
      path,
      (real) => real,
      (source, at, real) => {
        const found = source.realPath(at);
        return found === at ? real : found;
      },
    );
  }

  /** Asks the tree if it has the path, and else the source that stands in for it. */
  #answer<T>(
    path: string,
    inTree: (real: string) => T | undefined,
    elsewhere: (source: FileSource, at: string, real: string) => T | undefined,
  ): T | undefined {
    const { root, disk } = this.sources;
    const real = this.#follow(path);
    if (real === undefined) return undefined;
    if (!isWithin(root, real)) return elsewhere(disk, real, real);
    const submodule = this.#submodules.size > 0 && ancestors(real).find((path) => this.#submodules.has(path));
    if (submodule) return elsewhere(this.sources.submodule(submodule), real, real);
    if (real === root || this.#names.realPath(real) !== undefined) return inTree(real);
    const onDisk = this.sources.diskPath(real);
    return this.sources.isFromDisk(onDisk) ? elsewhere(disk, onDisk, real) : undefined;
  }

  #listFolder(folder: string): FolderEntry[] | undefined {
    const { tree, disk } = this.sources;
    if (tree.has(folder)) return undefined;
    const own = (this.#names.list(folder) ?? []).map((entry): FolderEntry => {
      const path = join(folder, entry.name);
      const kind = tree.get(path)?.kind;
      if (kind === "submodule") return { name: entry.name, kind: "folder" };
      return kind === "link" ? { name: entry.name, kind: this.#kindBehindLink(path) } : entry;
    });
    const names = new Set(own.map(({ name }) => name));
    const onDisk = this.sources.diskPath(folder);
    const others = (disk.list(onDisk) ?? []).filter(
      ({ name }) => !names.has(name) && this.sources.isFromDisk(join(onDisk, name)),
    );
    return [...own, ...others];
  }

  #kindBehindLink(path: string): FolderEntry["kind"] {
    if (this.size(path) !== undefined) return "file";
    return this.realPath(path) === undefined ? "other" : "folder";
  }

  /** Resolves `..` and the tree's own links. `undefined` if they form a loop. */
  #follow(path: string): string | undefined {
    const { root, tree, disk } = this.sources;
    if (!isWithin(root, path)) {
      const real = disk.realPath(path) ?? normalize(path);
      return isWithin(root, real) ? this.#follow(real) : real;
    }
    const pending = path.slice(root.length).split("/").reverse();
    let current = root;
    for (let links = 0, name = pending.pop(); name !== undefined; name = pending.pop()) {
      const next = name === ".." ? dirname(current) : join(current, name === "." ? "" : name);
      if (tree.get(next)?.kind !== "link") current = next;
      else if (++links > MOST_LINKS) return undefined;
      else {
        const target = join(current, new TextDecoder().decode(this.sources.content(next)));
        pending.push(...relative(current, target).split("/").reverse());
      }
    }
    return current;
  }
}
