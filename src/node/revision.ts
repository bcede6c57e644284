// The two sides of `diff`, as git has them: a commit, and the work tree.

import { createHash } from "node:crypto";
import { EverycaseError, messageOf } from "../base/errors.js";
import type { FolderMove, Revision, RevisionRequest } from "../base/files/revision.js";
import type { FileSource } from "../base/files/source.js";
import { cached, lazy } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import { ancestors, basename, isWithin, join, relative } from "../base/paths.js";
import type { CheckoutPlan, CommittedFile } from "./checkout.js";
import { Repository, type Tree } from "./git.js";
import { TreeFiles } from "./tree-files.js";

/** Each group is read with one call of git. Other files are few, and get a call each. */
const MANIFESTS = /\.(?:toml|lock)$/;
const SOURCES = /\.(?:rs|md)$/;
/** With a listing from the cache, only a few sources are needed. */
const MOST_SINGLE_READS = 8;
const FILES_PER_CALL = 1000;

/** What the commit of a repository shares with the commits of its submodules. */
interface Context {
  readonly disk: FileSource;
  readonly cargoHome: string | undefined;
  /** The engine takes a file that it cannot read for a gap and goes on, so such failures are kept here. */
  readonly failures: EverycaseError[];
}

export function openRevision({ revision, folder, files, cwd, env, cargoHome }: RevisionRequest): Revision {
  // A caller's environment may be made for cargo alone, and lack the PATH that leads to git.
  const repository = Repository.around(folder, cwd, { ...process.env, ...env });
  const context: Context = { disk: files, cargoHome, failures: [] };
  const commit = new Commit(repository, repository.resolve(revision), context);
  const unmoved = lazy(() => commit.files());
  const workTree = wholeWorkTree(repository, context);
  return {
    workTree,
    paths: [...commit.tree.keys()],
    files: (move) => (move ? commit.files(move) : unmoved()),
    async checkOut(move, work) {
      const { withCheckout } = await import("./checkout.js");
      return withCheckout(commit.checkoutPlan(move), env, work);
    },
    changedFiles: (pattern) => commit.changedFiles(pattern, workTree),
    requireAllRead() {
      if (context.failures[0]) throw context.failures[0];
    },
  };
}

/** Files outside a sparse checkout are not deleted, so they are read from the index. */
function wholeWorkTree(repository: Repository, context: Context): FileSource {
  const { disk } = context;
  const tree: Tree = new Map(
    [...repository.filesOutsideCheckout()].filter(
      ([path, { kind }]) => kind !== "submodule" && disk.realPath(path) === undefined,
    ),
  );
  if (tree.size === 0) return disk;
  const blobs = new Blobs(repository, undefined, tree, context);
  return new TreeFiles({
    root: repository.root,
    tree,
    disk,
    content: (path) => blobs.content(path),
    submodule: () => disk,
    diskPath: (path) => path,
    isFromDisk: () => true,
  });
}

class Commit {
  readonly tree: Tree;
  readonly #blobs: Blobs;
  readonly #submodules = new Map<string, Commit | undefined>();
  readonly #submoduleFiles = new Map<string, FileSource>();
  readonly #ignored = lazy(() => new Set(this.repository.ignoredPaths()));

  constructor(
    private readonly repository: Repository,
    private readonly hash: string,
    private readonly context: Context,
  ) {
    this.tree = repository.tree(hash);
    this.#blobs = new Blobs(repository, hash, this.tree, context);
  }

  files(move?: FolderMove): FileSource {
    const diskPath = (path: string): string => moved(path, move);
    return new TreeFiles({
      root: this.repository.root,
      tree: this.tree,
      disk: this.context.disk,
      content: (path) => this.#blobs.content(path),
      submodule: (folder) => {
        const commit = this.#submodule(folder, diskPath(folder));
        if (commit === undefined) return this.context.disk;
        return cached(this.#submoduleFiles, folder, () => seenAt(folder, diskPath(folder), commit.files()));
      },
      diskPath,
      isFromDisk: (path) => this.#isOutsideHistory(path),
    });
  }

  checkoutPlan(move?: FolderMove): CheckoutPlan {
    const lockfiles = this.repository.presentPaths().filter((path) => basename(path) === "Cargo.lock");
    const back = move && { from: move.to, to: move.from };
    const local = [...this.#ignored(), ...lockfiles].map((path) => [moved(path, back), path] as const);
    return {
      root: this.repository.root,
      key: this.hash,
      committed: () => this.#committedFiles(move),
      local: new Map(local.filter(([path]) => !this.tree.has(path))),
      cargoHome: this.context.cargoHome,
    };
  }

  /** `git diff` would run the repository's filters, so the contents are compared here. */
  changedFiles(pattern: RegExp, workTree: FileSource): string[] {
    const paths = new Set([...this.tree.keys(), ...this.repository.presentPaths()]);
    return [...paths].filter((path) => {
      const entry = this.tree.get(path);
      if (!pattern.test(path) || (entry && entry.kind !== "file")) return false;
      const size = workTree.size(path);
      if (!entry || size === undefined) return entry !== undefined || size !== undefined;
      if (Math.max(size, entry.size) > LIMITS.fileSize) return size !== entry.size;
      return !this.#hasText(entry.object, () => workTree.read(path));
    });
  }

  /** A checkout may change line endings. A file that cannot be read counts as changed. */
  #hasText(object: string, read: () => Uint8Array | string | undefined): boolean {
    try {
      const present = read();
      if (present === undefined) return false;
      const bytes = Buffer.from(present);
      const hash = createHash(object.length === 40 ? "sha1" : "sha256");
      if (hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === object) return true;
      const committed = this.#blobs.find(object);
      const withoutCr = (text: Buffer): string => text.toString("latin1").replaceAll("\r\n", "\n");
      return committed !== undefined && withoutCr(Buffer.from(committed)) === withoutCr(bytes);
    } catch {
      return false;
    }
  }

  /** A lockfile that is not committed would have given the same versions then as now. */
  #isOutsideHistory(path: string): boolean {
    const { cargoHome, disk } = this.context;
    if (basename(path) === "Cargo.lock") return true;
    if (cargoHome && isWithin(cargoHome, path) && !isWithin(cargoHome, this.repository.root)) return true;
    return disk.realPath(path) !== undefined && ancestors(path).some((outer) => this.#ignored().has(outer));
  }

  /** `present` is where the submodule is now. One that is not checked out is empty on both sides. */
  #submodule(folder: string, present: string): Commit | undefined {
    return cached(this.#submodules, folder, () => {
      const hash = this.tree.get(folder)?.object ?? "";
      const repository = this.repository.submodule(present);
      try {
        if (!repository || repository.hasCommit(hash))
          return repository && new Commit(repository, hash, this.context);
        throw new EverycaseError(
          `the submodule lacks the commit that the revision names; run \`git -C ${present} fetch origin ${hash}\``,
        );
      } catch (error) {
        this.context.failures.push(new EverycaseError(`${present}: ${messageOf(error)}`));
        return undefined;
      }
    });
  }

  *#committedFiles(move?: FolderMove): Generator<CommittedFile> {
    const entries = [...this.tree];
    for (let start = 0; start < entries.length; start += FILES_PER_CALL) {
      const batch = entries
        .slice(start, start + FILES_PER_CALL)
        .filter(([, { kind }]) => kind !== "submodule");
      const contents = this.repository.blobs(batch.map(([, { object }]) => object));
      for (const [path, entry] of batch)
        yield { ...entry, path, content: contents.get(entry.object) ?? this.#blobs.content(path) };
    }
    for (const [folder, { kind }] of entries) {
      const present = moved(folder, move);
      const commit = kind === "submodule" ? this.#submodule(folder, present) : undefined;
      for (const file of commit ? commit.#committedFiles() : [])
        yield { ...file, path: moved(file.path, { from: present, to: folder }) };
    }
    if (this.context.failures[0]) throw this.context.failures[0];
  }
}

function moved(path: string, move: FolderMove | undefined): string {
  return move && isWithin(move.from, path) ? join(move.to, relative(move.from, path)) : path;
}

/** The contents of a tree's files. `commit` is the tree's, unless that is the index. */
class Blobs {
  readonly #contents = new Map<string, Uint8Array | undefined>();
  #misses = 0;

  constructor(
    private readonly repository: Repository,
    private readonly commit: string | undefined,
    private readonly tree: Tree,
    private readonly context: Context,
  ) {}

  content(path: string): Uint8Array {
    const content = this.find(this.tree.get(path)?.object ?? "");
    if (content) return content;
    const { failures } = this.context;
    failures[0] ??= this.repository.incomplete(
      this.commit,
      `the content of ${relative(this.repository.root, path)} is missing`,
    );
    throw failures[0];
  }

  find(object: string): Uint8Array | undefined {
    const misses = this.#contents.has(object) ? undefined : this.#misses++;
    if (misses === 0) this.#readAll(MANIFESTS);
    if (misses === MOST_SINGLE_READS) this.#readAll(SOURCES);
    return cached(this.#contents, object, () => this.#read([object]).get(object));
  }

  #readAll(pattern: RegExp): void {
    const objects = [...this.tree]
      .filter(
        ([path, { kind, size }]) =>
          kind === "link" || (kind === "file" && pattern.test(path) && size <= LIMITS.fileSize),
      )
      .flatMap(([, { object }]) => (this.#contents.has(object) ? [] : object));
    const found = this.#read(objects);
    for (const object of objects) this.#contents.set(object, found.get(object));
  }

  #read(objects: readonly string[]): Map<string, Uint8Array> {
    try {
      return this.repository.blobs(objects);
    } catch (error) {
      if (!(error instanceof EverycaseError)) throw error;
      this.context.failures.push(error);
      return new Map();
    }
  }
}

/** Shows at `folder` what `files` has at `present`. */
function seenAt(folder: string, present: string, files: FileSource): FileSource {
  if (folder === present) return files;
  const at = (path: string): string => join(present, relative(folder, path));
  return {
    read: (path) => files.read(at(path)),
    list: (path) => files.list(at(path)),
    size: (path) => files.size(at(path)),
    realPath: (path) => files.realPath(at(path)) && path,
  };
}
