// One question's last answer, with all that it rested on, and which part of it rested on what.

import { cached } from "../base/lazy.js";
import { normalize } from "../base/paths.js";
import type { Uses } from "../base/reads.js";
import type { Difference, Seen, Trace } from "./trace.js";

/** `Uses`, with each path as its index in `seen`. */
type IndexedUses = Readonly<Record<keyof Uses, readonly number[]>>;

export interface Entry<T> {
  readonly seen: readonly (readonly [path: string, Seen])[];
  readonly variables: readonly (readonly [name: string, hash: string | null])[];
  /** What every part rests on, such as the manifests. */
  readonly shared: IndexedUses;
  readonly parts: readonly (readonly [key: string, IndexedUses])[];
  readonly answer: T;
}

const KINDS = ["files", "modules", "exporting", "screened", "probes", "folders"] as const;

/** Compares an entry with the present, and collects what the next entry needs. */
export class Reuse<T> {
  /** Whether the earlier answer holds as it is. */
  readonly isUnchanged: boolean;
  /** The earlier answer, if any part of it may still hold. */
  readonly previous: T | undefined;

  readonly #differences = new Map<number, Difference>();
  readonly #earlierParts: ReadonlyMap<string, IndexedUses>;
  readonly #parts = new Map<string, { readonly earlier?: IndexedUses; readonly uses: readonly Uses[] }>();

  /** `trace` must be new. `isScreenedOut` tells whether a search would still pass over an edited file. */
  constructor(
    readonly trace: Trace,
    private readonly entry: Entry<T> | undefined,
    private readonly isScreenedOut: (path: string) => boolean,
  ) {
    const isComparable = entry?.variables.every(([name, hash]) => trace.hasSameVariable(name, hash)) === true;
    for (const [index, [path, seen]] of (isComparable ? entry.seen : []).entries()) {
      const difference = trace.compare(path, seen);
      if (difference) this.#differences.set(index, difference);
    }
    this.isUnchanged = isComparable && this.#differences.size === 0;
    const isUsable = isComparable && this.#editedModules(entry.shared)?.length === 0;
    this.previous = isUsable ? entry.answer : undefined;
    this.#earlierParts = new Map(isUsable ? entry.parts : []);
  }

  /** The part's own source files that were edited. `undefined` if anything else has changed for it. */
  editedIn(part: string, exportsTheSame: (path: string) => boolean): string[] | undefined {
    const uses = this.#earlierParts.get(part);
    return uses && this.#editedModules(uses, exportsTheSame);
  }

  /** The part is the earlier one, with whatever was done again by reading `uses`. */
  keep(part: string, uses: readonly Uses[]): void {
    this.#parts.set(part, { earlier: this.#earlierParts.get(part), uses });
  }

  replace(part: string, uses: Uses): void {
    this.#parts.set(part, { uses: [uses] });
  }

  isEdited(path: string): boolean {
    return [...this.#differences.keys()].some((index) => this.entry?.seen[index]?.[0] === path);
  }

  /** The same entry, with the present versions of its files. */
  refreshed(): Entry<T> {
    return { ...(this.entry as Entry<T>), seen: [...this.trace.seen] };
  }

  /** Whatever was read and belongs to no part counts as `shared` too. */
  toEntry(answer: T, shared: Uses): Entry<T> {
    const { trace } = this;
    const seen = [...trace.seen];
    const indices = new Map<string, number[]>();
    for (const [index, [path]] of seen.entries()) cached(indices, normalize(path), () => []).push(index);
    const claimed = new Set<number>();
    const indexed = (earlier: IndexedUses | undefined, all: readonly Uses[]): IndexedUses => {
      const ofKind = (kind: keyof Uses): number[] => {
        const found = new Set(earlier?.[kind]);
        for (const uses of all) {
          for (const path of uses[kind]) {
            for (const index of indices.get(path) ?? indices.get(normalize(path)) ?? []) {
              found.add(index);
              claimed.add(index);
            }
          }
        }
        return [...found];
      };
      return Object.fromEntries(KINDS.map((kind) => [kind, ofKind(kind)])) as Record<keyof Uses, number[]>;
    };
    const parts = [...this.#parts].map(([key, { earlier, uses }]) => [key, indexed(earlier, uses)] as const);
    const common = indexed(this.previous === undefined ? undefined : this.entry?.shared, [shared]);
    const rest = seen.flatMap(([path], index) => (trace.asked.has(path) && !claimed.has(index) ? index : []));
    const withRest = (kind: keyof Uses): number[] => [...new Set([...common[kind], ...rest])];
    return {
      seen,
      variables: [...trace.variables],
      shared: { ...common, files: withRest("files"), folders: withRest("folders") },
      parts,
      answer,
    };
  }

  #editedModules(uses: IndexedUses, exportsTheSame?: (path: string) => boolean): string[] | undefined {
    const edited = new Set<string>();
    for (const kind of KINDS) {
      for (const index of uses[kind]) {
        const difference = this.#differences.get(index);
        if (!difference) continue;
        if (difference.place || (kind === "folders" && difference.listing)) return undefined;
        if (!difference.content) continue;
        const path = this.entry?.seen[index]?.[0] as string;
        if (kind === "files" || (kind === "screened" && !this.isScreenedOut(path))) return undefined;
        if (kind === "exporting" && !exportsTheSame?.(path)) return undefined;
        if (kind === "modules") edited.add(normalize(path));
      }
    }
    return [...edited];
  }
}
