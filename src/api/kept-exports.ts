// Remembers what the files of dependencies show to their users, so that an edit of ordinary code in a library does
// not make its tests and its dependents stale.

import { unlessUserError } from "../base/errors.js";
import { cached } from "../base/lazy.js";
import type { Reuse } from "../cache/entry.js";
import { exportsText } from "../expand/exports-text.js";
import type { Session } from "../expand/session.js";
import type { Edition } from "./types.js";

export type KeptExports = readonly (readonly [path: string, editions: readonly Edition[], hash: string])[];

export class ExportsMemory {
  readonly #known: Map<string, readonly [editions: readonly Edition[], hash: string]>;
  readonly #isSame = new Map<string, boolean>();

  constructor(
    private readonly session: Session,
    private readonly reuse: Pick<Reuse<unknown>, "trace" | "isEdited">,
    earlier: KeptExports = [],
  ) {
    this.#known = new Map(earlier.map(([path, ...rest]) => [path, rest]));
    for (const path of this.#known.keys())
      if (reuse.isEdited(path) && !this.isSame(path)) this.#known.delete(path);
  }

  /** For a file that was edited. */
  isSame(path: string): boolean {
    return cached(this.#isSame, path, () => {
      const known = this.#known.get(path);
      return known !== undefined && this.#hashOf(path, known[0]) === known[1];
    });
  }

  /** With what is known of these files, which this run has read. */
  toKept(paths: Iterable<string>): KeptExports {
    // `exportsText` leaves out what only tests see.
    if ([...this.session.dependencies.values()].some(({ cfg }) => cfg("test", undefined) !== false))
      return [];
    for (const path of new Set(paths)) {
      const file = unlessUserError(() => this.session.source(path));
      const parsed = file ? this.session.editionsOf(file) : [];
      const editions = [...new Set([...(this.#known.get(path)?.[0] ?? []), ...parsed])];
      const hash = editions.length > 0 ? this.#hashOf(path, editions) : undefined;
      if (hash !== undefined) this.#known.set(path, [editions, hash]);
    }
    return [...this.#known].map(([path, rest]) => [path, ...rest]);
  }

  #hashOf(path: string, editions: readonly Edition[]): string | undefined {
    const { session, reuse } = this;
    try {
      const file = session.source(path);
      return (
        file && reuse.trace.hash(editions.map((edition) => exportsText(session.parse(file, edition))).join())
      );
    } catch {
      // The expansion reports why.
      return undefined;
    }
  }
}
