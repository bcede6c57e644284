// All that one run learns from its host. The engine has no other input, so a run that would learn the same again
// would give the same answer.

import type { FileSource, FolderEntry } from "../base/files/source.js";
import { cached } from "../base/lazy.js";
import { LIMITS } from "../base/limits.js";
import type { AnswerStore } from "./store.js";

type Variables = Readonly<Record<string, string | undefined>>;

/** What was asked about one path, with the answers. `null` means that nothing was there. */
export interface Seen {
  /** While the source gives this `version`, the content need not be read to know that it is the same. */
  version?: string;
  content?: string | null;
  /** Only whether a file is there and within the limit, since no result depends on more. */
  size?: "small" | "large" | null;
  realPath?: string | null;
  listing?: string | null;
}

/** How a path differs from what was seen. `place`: it came, went, or leads elsewhere. */
export interface Difference {
  readonly content: boolean;
  readonly place: boolean;
  readonly listing: boolean;
}

export class Trace {
  readonly files: FileSource;
  readonly env: Variables;
  /** In the order of first sight. */
  readonly seen = new Map<string, Seen>();
  /** Values are hashed, since they may be secrets. */
  readonly variables = new Map<string, string | null>();
  /** The paths that the engine has asked about, as opposed to those that were only checked. */
  readonly asked = new Set<string>();
  /** False once a file changed during the run, or could not be read. Such a run is not kept. */
  isSound = true;
  /** How many unchanged files had to be read to find that out. */
  rereads = 0;

  constructor(
    private readonly disk: FileSource,
    private readonly realEnv: Variables,
    readonly hash: AnswerStore["hash"],
  ) {
    const ask = (path: string): string => {
      this.asked.add(path);
      return path;
    };
    this.files = {
      read: (path) => this.#read(ask(path)),
      size: (path) => this.#size(ask(path)),
      list: (path) => this.#list(ask(path)),
      realPath: (path) => this.#realPath(ask(path)),
    };
    const lookUp = (name: string | symbol): string | undefined =>
      typeof name === "symbol" ? undefined : this.#variable(name);
    this.env = new Proxy(realEnv, {
      get: (_, name) => lookUp(name),
      has: (_, name) => lookUp(name) !== undefined,
    });
  }

  hasSameVariable(name: string, before: string | null): boolean {
    this.#variable(name);
    return this.variables.get(name) === before;
  }

  /** Asks again all that was asked about the path. `undefined` if every answer is the same. */
  compare(path: string, before: Seen): Difference | undefined {
    const now = cached(this.seen, path, (): Seen => ({}));
    const { version, content, size, realPath, listing } = before;
    if (version !== undefined && version === this.disk.version?.(path)) {
      Object.assign(now, { version, content, size });
    } else {
      if (size !== undefined) this.#size(path);
      if (content !== undefined && now.size !== "large") this.#readIfPossible(path);
      if (now.version !== undefined && now.content === content) this.rereads++;
    }
    if (realPath !== undefined) this.#realPath(path);
    if (listing !== undefined) this.#list(path);
    const difference = {
      content: now.content !== content,
      place: now.size !== size || now.realPath !== realPath || (now.content === null) !== (content === null),
      listing: now.listing !== listing,
    };
    return difference.content || difference.place || difference.listing ? difference : undefined;
  }

  #variable(name: string): string | undefined {
    const value = this.realEnv[name];
    cached(this.variables, name, () => (value === undefined ? null : this.hash(value)));
    return value;
  }

  #read(path: string): Uint8Array | string | undefined {
    // Taken first, so that a change during the read makes it out of date.
    const version = this.disk.version?.(path);
    try {
      const content = this.disk.read(path);
      if (version !== undefined && version === this.seen.get(path)?.version) return content;
      this.#note(path, "content", content === undefined ? null : this.hash(content)).version = version;
      return content;
    } catch (error) {
      this.isSound = false;
      throw error;
    }
  }

  #readIfPossible(path: string): void {
    try {
      this.#read(path);
    } catch {
      // It counts as changed, and the engine says why it cannot be read.
    }
  }

  #size(path: string): number | undefined {
    const size = this.disk.size(path);
    this.#note(path, "size", size === undefined ? null : size > LIMITS.fileSize ? "large" : "small");
    return size;
  }

  #realPath(path: string): string | undefined {
    const real = this.disk.realPath(path);
    // Most paths are real already, and need not be stored twice.
    this.#note(path, "realPath", real === path ? "" : (real ?? null));
    return real;
  }

  #list(path: string): readonly FolderEntry[] | undefined {
    const entries = this.disk.list(path);
    const names = entries?.map(({ name, kind }) => `${kind} ${name}`).sort();
    this.#note(path, "listing", names ? this.hash(names.join("/")) : null);
    return entries;
  }

  #note<Key extends keyof Seen>(path: string, key: Key, value: Seen[Key]): Seen {
    const seen = cached(this.seen, path, (): Seen => ({}));
    if (seen[key] !== undefined && seen[key] !== value) this.isSound = false;
    seen[key] = value;
    return seen;
  }
}
