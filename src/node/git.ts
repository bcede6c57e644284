// Runs the few git commands that read a repository. None of them starts a hook, a filter or a download.

import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { EverycaseError } from "../base/errors.js";
import { isWithin, join } from "../base/paths.js";
import { fromNative } from "./paths.js";

export interface TreeEntry {
  readonly kind: "file" | "link" | "submodule";
  readonly object: string;
  /** 0 if the clone lacks the object. */
  readonly size: number;
  readonly isExecutable?: boolean;
}

/** By absolute path. */
export type Tree = ReadonlyMap<string, TreeEntry>;

type Environment = Readonly<Record<string, string | undefined>>;

interface GitResult {
  readonly ok: boolean;
  readonly output: Buffer;
  readonly error: string;
}

/** A project's files can be laid out as a bare repository, whose configuration git would otherwise follow. */
const SAFE_SETTINGS = ["-c", "core.fsmonitor=false", "-c", "safe.bareRepository=explicit"];
const KINDS: Readonly<Record<string, TreeEntry["kind"]>> = { "120000": "link", "160000": "submodule" };
const COMMIT_HASH = /^[\da-f]{40}(?:[\da-f]{24})?$/;

/** Git gives these to a hook. They describe the hook's repository, as seen from the hook's folder. */
const LOCATION_VARIABLES = [
  "GIT_DIR",
  "GIT_WORK_TREE",
  "GIT_IMPLICIT_WORK_TREE",
  "GIT_COMMON_DIR",
  "GIT_INDEX_FILE",
  "GIT_PREFIX",
  "GIT_OBJECT_DIRECTORY",
];

export class Repository {
  private constructor(
    /** The top of the work tree. */
    readonly root: string,
    private readonly env: Environment,
  ) {}

  /**
   * The repository whose work tree holds `folder`. `GIT_DIR` alone does not say where a work tree starts, so it
   * counts only if git finds nothing without it. With `GIT_WORK_TREE` it counts unless an inner repository is found.
   */
  static around(folder: string, cwd: string, env: Environment): Repository {
    const unlocated = withoutLocation(env);
    const found = locate(folder, unlocated);
    const named = env.GIT_DIR && (env.GIT_WORK_TREE || !found.place) ? locate(cwd, env).place : undefined;
    if (named && isWithin(named.root, folder) && (!found.place || isWithin(found.place.root, named.root))) {
      if (named.gitDir !== found.place?.gitDir)
        return new Repository(named.root, { ...unlocated, GIT_DIR: named.gitDir, GIT_WORK_TREE: named.root });
    }
    if (!found.place) throw new EverycaseError(`${folder} is not in a git work tree: ${found.error}`);
    return new Repository(found.place.root, unlocated);
  }

  /** The repository of a submodule, if that is checked out. */
  submodule(folder: string): Repository | undefined {
    const env = withoutLocation(this.env);
    return locate(folder, env).place?.root === folder ? new Repository(folder, env) : undefined;
  }

  /** The commit that a revision names. As in `git diff`, `A...` and `A...HEAD` name a merge base. */
  resolve(revision: string): string {
    const [, start = revision, dots, end] = /^(?!:\/)(.*?)(\.\.\.?)([^{}]*)$/s.exec(revision) ?? [];
    if (end && end !== "HEAD" && this.#commit(end) !== this.#commit("HEAD")) {
      throw new EverycaseError(
        `\`${revision}\` does not end at HEAD; \`diff\` compares with the work tree, so check out \`${end}\` first`,
      );
    }
    const name = dots && start === "" ? "HEAD" : start;
    return dots === "..." ? this.#mergeBase(name) : this.#commit(name);
  }

  hasCommit(name: string): boolean {
    return this.#verify(name) !== undefined;
  }

  /** Every file of a commit. */
  tree(commit: string): Tree {
    const entries = new Map<string, TreeEntry>();
    const { ok, output, error } = this.#run(["ls-tree", "-r", "-z", "--long", "--full-tree", commit]);
    if (!ok) throw this.incomplete(commit, error);
    for (const record of records(output)) {
      const [, mode = "", object = "", size, path] = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(record) ?? [];
      if (path !== undefined)
        entries.set(join(this.root, path), {
          kind: KINDS[mode] ?? "file",
          object,
          size: Number(size) || 0,
          isExecutable: mode === "100755",
        });
    }
    return entries;
  }

  /** The files of the index that a sparse checkout does not put on the disk. */
  filesOutsideCheckout(): Tree {
    if (this.#line(["config", "--type=bool", "core.sparseCheckout"]) !== "true") return new Map();
    const skipped = records(this.#read(["ls-files", "-z", "-t", "--stage"])).flatMap((record) => {
      const [, mode = "", object = "", path] = /^S (\d+) (\w+) \d\t(.*)$/s.exec(record) ?? [];
      return path === undefined ? [] : { path: join(this.root, path), kind: KINDS[mode] ?? "file", object };
    });
    const objects = skipped.map(({ object }) => object);
    const sizes = this.#catFile("--batch-check=%(objectsize)", objects).toString().split("\n");
    return new Map(
      skipped.map(({ path, ...entry }, index) => [path, { ...entry, size: Number(sizes[index]) || 0 }]),
    );
  }

  /** The ignored files. A folder that holds nothing else stands for its content. */
  ignoredPaths(): string[] {
    return this.#listFiles("--others", "--ignored", "--directory");
  }

  /** The files of the work tree that are tracked, or could be added. */
  presentPaths(): string[] {
    return this.#listFiles("--cached", "--others");
  }

  /** The contents of those objects that the clone has. */
  blobs(objects: readonly string[]): Map<string, Uint8Array> {
    const output = this.#catFile("--batch", objects);
    const blobs = new Map<string, Uint8Array>();
    for (let at = 0; at < output.length; ) {
      const start = output.indexOf("\n", at) + 1;
      const [object = "", , size] = output.toString("latin1", at, start - 1).split(" ");
      if (size !== undefined) blobs.set(object, output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs;
  }

  /** The error for an object of `commit`, or of the index, that the clone lacks. */
  incomplete(commit: string | undefined, cause: string): EverycaseError {
    const promisor = this.#line(["config", "--get-regexp", String.raw`^remote\..*\.promisor$`]);
    const remote = /^remote\.(\S+)\.promisor/.exec(promisor ?? "")?.[1];
    if (remote === undefined)
      return new EverycaseError(`git cannot read the revision: ${cause}; \`git fsck\` shows the damage`);
    // A commit that was fetched by its hash belongs to no branch, so it has to be asked for again.
    const isLoose = commit && this.#line(["for-each-ref", "--count=1", "--contains", commit]) === "";
    const command = `git fetch --refetch --no-filter ${remote}${isLoose ? ` ${commit}` : ""}`;
    return new EverycaseError(
      `git cannot read the revision: ${cause}; this clone is partial, so run \`${command}\``,
    );
  }

  #commit(name: string, needsHistory = false): string {
    const commit = this.#verify(name);
    if (commit !== undefined) return commit;
    const advice = this.#isShallow()
      ? `; this clone is shallow, so fetch it first: \`git fetch ${shallowFetch(name, needsHistory)}\``
      : /^origin\/[^~^@]+$/.test(name)
        ? `; if that branch exists, fetch it first: \`git fetch origin ${refspecOf(name)}\``
        : "";
    throw new EverycaseError(`git knows no commit \`${name}\`${advice}`);
  }

  #mergeBase(name: string): string {
    // While a merge is under way, the work tree already holds the other side's changes.
    const heads = [this.#commit("HEAD"), this.#verify("MERGE_HEAD") ?? []].flat();
    const base = this.#line(["merge-base", this.#commit(name, true), ...heads]);
    if (base) return base;
    const advice = this.#isShallow() ? "; this clone is shallow, so run `git fetch --unshallow`" : "";
    throw new EverycaseError(`\`${name}\` and HEAD have no common ancestor${advice}`);
  }

  /** Two steps, because a name such as `:/text` would take in a `^{commit}` that follows it. */
  #verify(name: string): string | undefined {
    const verify = (text: string): string | undefined =>
      this.#line(["rev-parse", "--verify", "--quiet", "--end-of-options", text]);
    const object = name.startsWith(":/") ? verify(name) : name;
    const commit = object && verify(`${object}^{commit}`);
    return commit && COMMIT_HASH.test(commit) ? commit : undefined;
  }

  #isShallow(): boolean {
    return this.#line(["rev-parse", "--is-shallow-repository"]) === "true";
  }

  #listFiles(...flags: readonly string[]): string[] {
    const output = this.#read(["ls-files", "-z", "--exclude-standard", ...flags]);
    return records(output).map((path) => join(this.root, path.replace(/\/$/, "")));
  }

  #catFile(mode: string, objects: readonly string[]): Buffer {
    if (objects.length === 0) return Buffer.alloc(0);
    return this.#read(["cat-file", mode], objects.map((object) => `${object}\n`).join(""));
  }

  #read(args: readonly string[], input?: string): Buffer {
    const { ok, output, error } = this.#run(args, input);
    if (ok) return output;
    throw this.incomplete(undefined, error);
  }

  /** The output of a command that may fail as its way of saying no. */
  #line(args: readonly string[]): string | undefined {
    const { ok, output } = this.#run(args);
    return ok ? output.toString().trim() : undefined;
  }

  #run(args: readonly string[], input?: string): GitResult {
    return runGit(this.root, this.env, args, input);
  }
}

function locate(
  folder: string,
  env: Environment,
): { place?: { root: string; gitDir: string }; error: string } {
  const { ok, output, error } = runGit(folder, env, ["rev-parse", "--show-toplevel", "--absolute-git-dir"]);
  const [root = "", gitDir = ""] = output.toString().split(/\r?\n/);
  return ok ? { place: { root: fromNative(root), gitDir }, error } : { error };
}

function withoutLocation(env: Environment): Environment {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !LOCATION_VARIABLES.includes(name)));
}

function runGit(folder: string, env: Environment, args: readonly string[], input?: string): GitResult {
  const result = spawnSync("git", ["-C", folder, ...SAFE_SETTINGS, ...args], {
    // Windows looks for a program in the current folder first, so that must not be the project's.
    cwd: dirname(process.execPath),
    env: { ...env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" },
    input,
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
  if (result.error && result.status === null)
    throw new EverycaseError(`cannot run git: ${result.error.message}`);
  const error = result.stderr.toString().trim();
  return { ok: result.status === 0, output: result.stdout, error };
}

function records(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

/** The arguments of the `git fetch` that brings a commit into a shallow clone. */
function shallowFetch(name: string, needsHistory: boolean): string {
  if (/[~^@]/.test(name)) return "--unshallow";
  return `${needsHistory ? "--unshallow" : "--depth=1"} origin ${refspecOf(name)}`;
}

function refspecOf(name: string): string {
  if (COMMIT_HASH.test(name)) return name;
  const branch = name.replace(/^origin\//, "");
  return `${branch}:${branch === name ? branch : `refs/remotes/${name}`}`;
}
