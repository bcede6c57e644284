// Where `--build` keeps things. Nothing of it is in the project.

import { accessSync, constants, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { cacheFolder } from "../cache-folder.js";
import { BUILDS_FOLDER, keptBuilds, removeBuild } from "./kept-builds.js";
import type { Variables } from "./processes.js";
import { remove } from "./saved-files.js";
import { digestOf, realPathOf, statOf } from "./stamps.js";

const UNUSED_MILLISECONDS = 30 * 24 * 60 * 60 * 1000;
const CACHE_TAG = "Signature: 8a477f597d28d172789f06886806bc55\n";

export class BuildFolders {
  #root: string | undefined;
  #isTemporary = false;

  constructor(private readonly env: Variables) {
    const cache = cacheFolder(env);
    this.#root = cache && join(realPathOf(cache), BUILDS_FOLDER);
  }

  /** Absent while the cache is off and nothing has been built. */
  get root(): string | undefined {
    return this.#root;
  }

  /** Makes sure that there is a root to write in. A cache that cannot be written to counts as off. */
  prepare(): string {
    const cache = cacheFolder(this.env);
    if (cache !== undefined && !this.#isTemporary) this.#root = writableRoot(cache);
    if (this.#root === undefined) {
      this.#root = realPathOf(mkdtempSync(join(tmpdir(), "everycase-build-")));
      this.#isTemporary = true;
      process.once("exit", this.dispose);
    }
    if (cache !== undefined && !this.#isTemporary)
      for (const kept of keptBuilds(cache))
        if (Date.now() - kept.lastUse > UNUSED_MILLISECONDS) removeBuild(kept);
    return this.#root;
  }

  readonly dispose = (): void => {
    if (!this.#isTemporary || this.#root === undefined) return;
    process.off("exit", this.dispose);
    remove(this.#root);
    this.#root = undefined;
  };
}

/** The name is short, since Windows limits the length of a path. */
export function workspaceFolder(root: string, workspaceRoot: string): string {
  const name = basename(workspaceRoot)
    .replace(/[^\w-]/g, "")
    .slice(0, 16);
  return join(root, `${name}-${digestOf(workspaceRoot).slice(0, 10)}`);
}

function writableRoot(cache: string): string | undefined {
  try {
    mkdirSync(join(cache, BUILDS_FOLDER), { recursive: true });
    const root = join(realPathOf(cache), BUILDS_FOLDER);
    accessSync(root, constants.W_OK);
    if (!statOf(join(root, "CACHEDIR.TAG"))) writeFileSync(join(root, "CACHEDIR.TAG"), CACHE_TAG);
    return root;
  } catch {
    return undefined;
  }
}
