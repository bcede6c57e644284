// A kept result is current while all that it was made from is unchanged. As for cargo, file times decide that.

import { createHash } from "node:crypto";
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { cached } from "../../base/lazy.js";
import type { Variables } from "./processes.js";

export interface Inputs {
  /** A file here may be missing, and must then stay so. */
  readonly files: readonly string[];
  /** Folders with all that is in them, or single files. */
  readonly trees: readonly string[];
  /** Names of environment variables. Their values are never written down. */
  readonly variables: readonly string[];
  /** Set if cargo would do the work again on every run. */
  readonly isVolatile?: boolean;
}

export interface Stamp extends Inputs {
  readonly digest: string;
}

interface Look {
  readonly digest: string;
  /** The time of the latest change. */
  readonly newest: number;
}

const NOT_SOURCE = new Set([".git", ".hg", ".jj", ".svn", "node_modules"]);
/** File times come from a coarser clock than ours. */
const CLOCK_SLACK_MILLISECONDS = 20;

/** It looks at each path once, so make a new one when files may have changed. */
export class Stamps {
  readonly #files = new Map<string, Look>();
  readonly #trees = new Map<string, Look>();
  readonly #verdicts = new WeakMap<Stamp, boolean>();

  constructor(
    private readonly env: Variables,
    /** Where we write. It may lie inside a project, and is no part of it. */
    private readonly ownFolder: string,
  ) {}

  /** If an input has changed since the work began, the work may not have seen that, and the stamp never holds. */
  take(inputs: Inputs, workBegan: number): Stamp {
    const files = [...new Set(inputs.files)];
    const trees = [...new Set(inputs.trees)];
    const variables = [...new Set(inputs.variables)];
    const { digest, newest } = this.#look({ files, trees, variables });
    // A time in the future comes from another machine's clock, and says nothing.
    const isDisturbed = newest >= workBegan - CLOCK_SLACK_MILLISECONDS && newest <= Date.now() + 1000;
    return { files, trees, variables, digest: isDisturbed || inputs.isVolatile ? "" : digest };
  }

  holds(stamp: Stamp): boolean {
    return cached(this.#verdicts, stamp, () => stamp.digest === this.#look(stamp).digest);
  }

  #look({ files, trees, variables }: Inputs): Look {
    const looks = [
      ...files.map((path) => cached(this.#files, path, () => this.#lookAtFile(path))),
      ...trees.map((path) => cached(this.#trees, path, () => this.#lookAtTree(path))),
    ];
    return {
      digest: digestOf([looks.map(({ digest }) => digest), variables.map((name) => this.env[name] ?? null)]),
      newest: looks.reduce((latest, { newest }) => Math.max(latest, newest), 0),
    };
  }

  #lookAtFile(path: string): Look {
    const stats = statOf(path);
    const isOurs = resolve(path).startsWith(this.ownFolder);
    return { digest: marksOf(stats), newest: isOurs ? 0 : (stats?.ctimeMs ?? 0) };
  }

  #lookAtTree(root: string): Look {
    if (!statOf(root)?.isDirectory()) return this.#lookAtFile(root);
    const marks: string[] = [];
    let newest = 0;
    const folders = new Set([realPathOf(root)]);
    for (const folder of folders) {
      const entries = entriesOf(folder);
      // Cargo marks a target folder so.
      if (folder === this.ownFolder || entries.some(({ name }) => name === "CACHEDIR.TAG")) continue;
      for (const entry of entries) {
        if (NOT_SOURCE.has(entry.name)) continue;
        const path = join(folder, entry.name);
        const stats = entry.isDirectory() ? undefined : statOf(path);
        if (entry.isDirectory()) folders.add(path);
        else if (!stats?.isDirectory()) marks.push(path + marksOf(stats));
        // A link to a folder above would bring in the whole disk.
        else if (!folder.startsWith(realPathOf(path))) folders.add(realPathOf(path));
        newest = Math.max(newest, stats?.isFile() ? stats.ctimeMs : 0);
      }
    }
    return { digest: digestOf(marks.join("\n")), newest };
  }
}

export function digestOf(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return createHash("sha1").update(text).digest("hex").slice(0, 20);
}

export function joinInputs(parts: readonly Partial<Inputs>[]): Inputs {
  return {
    files: parts.flatMap(({ files }) => files ?? []),
    trees: parts.flatMap(({ trees }) => trees ?? []),
    variables: parts.flatMap(({ variables }) => variables ?? []),
    isVolatile: parts.some(({ isVolatile }) => isVolatile),
  };
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function marksOf(stats: Stats | undefined): string {
  return stats ? ` ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : " missing";
}
