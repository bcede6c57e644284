// Runs the few git commands that read objects. None of them starts a hook, a filter or a download.

import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { EverycaseError } from "../base/errors.js";
import { fromNative } from "./paths.js";

export interface TreeEntry {
  readonly kind: "file" | "link" | "submodule";
  readonly object: string;
  readonly size: number;
}

/** A project's files can be laid out as a bare repository, whose configuration git would otherwise follow. */
const SAFE_SETTINGS = ["-c", "core.fsmonitor=false", "-c", "safe.bareRepository=explicit"];
const KINDS: Readonly<Record<string, TreeEntry["kind"]>> = { "120000": "link", "160000": "submodule" };

export class Repository {
  readonly root: string;

  constructor(private readonly folder: string) {
    const root = this.#run(["rev-parse", "--show-toplevel"]);
    if (!root.ok) throw new EverycaseError(`${folder} is not in a git work tree: ${root.error}`);
    this.root = fromNative(root.output.toString().replace(/\r?\n$/, ""));
  }

  /** The commit that a revision names. */
  resolve(revision: string): string {
    const result = this.#run([
      "rev-parse",
      "--verify",
      "--quiet",
      "--end-of-options",
      `${revision}^{commit}`,
    ]);
    if (result.ok) return result.output.toString().trim();
    const isShallow = this.#run(["rev-parse", "--is-shallow-repository"]).output.toString().trim() === "true";
    const advice = isShallow ? `; this clone is shallow, so fetch it first: ${fetchCommand(revision)}` : "";
    throw new EverycaseError(`git knows no commit \`${revision}\`${advice}`);
  }

  /** Every file of a commit, by its path from the root. */
  tree(commit: string): Map<string, TreeEntry> {
    const entries = new Map<string, TreeEntry>();
    for (const record of this.#read(["ls-tree", "-r", "-z", "--long", "--full-tree", commit])
      .toString()
      .split("\0")) {
      const [, mode = "", object = "", size, path] = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s.exec(record) ?? [];
      if (path !== undefined)
        entries.set(path, { kind: KINDS[mode] ?? "file", object, size: Number(size) || 0 });
    }
    return entries;
  }

  /** The contents of those objects that the clone has. */
  blobs(objects: readonly string[]): Map<string, Uint8Array> {
    const output = this.#read(["cat-file", "--batch"], objects.map((object) => `${object}\n`).join(""));
    const blobs = new Map<string, Uint8Array>();
    for (let at = 0; at < output.length; ) {
      const start = output.indexOf("\n", at) + 1;
      const [object = "", , size] = output.toString("latin1", at, start - 1).split(" ");
      if (size !== undefined) blobs.set(object, output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs;
  }

  #read(args: readonly string[], input?: string): Buffer {
    const { ok, output, error } = this.#run(args, input);
    if (ok) return output;
    const advice = /promisor|lazy fetch/.test(error)
      ? "; this clone is partial, so run `git fetch --refetch --no-filter`"
      : "";
    throw new EverycaseError(`git cannot read the revision: ${error}${advice}`);
  }

  #run(args: readonly string[], input?: string): { ok: boolean; output: Buffer; error: string } {
    const result = spawnSync("git", ["-C", this.folder, ...SAFE_SETTINGS, ...args], {
      // Windows looks for a program in the current folder first, so that must not be the project's.
      cwd: dirname(process.execPath),
      env: { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" },
      input,
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    if (result.error && result.status === null)
      throw new EverycaseError(`cannot run git: ${result.error.message}`);
    return { ok: result.status === 0, output: result.stdout, error: result.stderr.toString().trim() };
  }
}

function fetchCommand(revision: string): string {
  if (/[~^@]/.test(revision)) return "`git fetch --unshallow`";
  if (/^[\da-f]{40}$/.test(revision)) return `\`git fetch --depth=1 origin ${revision}\``;
  const branch = revision.replace(/^origin\//, "");
  return `\`git fetch --depth=1 origin ${branch}:${branch === revision ? branch : `refs/remotes/${revision}`}\``;
}
