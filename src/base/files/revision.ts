// A git revision as `diff` sees it. The host supplies it, so nothing else knows how git is asked.

import type { FileSource } from "./source.js";

export interface RevisionRequest {
  /** A commit by any of git's names. `NAME...` is the merge base of that commit and `HEAD`. */
  readonly revision: string;
  /** A folder of the work tree, as a real path. */
  readonly folder: string;
  /** The present files. */
  readonly files: FileSource;
  /** The folder that relative paths in `env` start from. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Cargo's downloads are never taken from a revision, even if they lie in the work tree. */
  readonly cargoHome: string | undefined;
}

export interface FolderMove {
  readonly from: string;
  readonly to: string;
}

/** A revision that was written to the disk, outside the project. */
export interface Checkout {
  readonly files: FileSource;
  /** Where a path of the revision lies there. */
  pathOf(path: string): string;
}

export interface Revision {
  /** The present files, and those that a sparse checkout leaves out. */
  readonly workTree: FileSource;
  /** The paths of the commit's files. */
  readonly paths: readonly string[];
  /**
   * The commit's files in the place of the work tree's. Files that no commit holds, such as ignored ones, are
   * the present ones. If a folder was moved since, `move` says so, and they are looked for in its new place.
   */
  files(move?: FolderMove): FileSource;
  /** The same files on the disk, for a program to read. They last while `work` does. */
  checkOut<T>(move: FolderMove | undefined, work: (checkout: Checkout) => Promise<T>): Promise<T>;
  /** The files that were added, deleted or edited since the commit, among those whose paths match. */
  changedFiles(pattern: RegExp): string[];
  /** Throws, with the command that would help, if any file that was asked for is missing from the clone. */
  requireAllRead(): void;
}
