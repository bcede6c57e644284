// The record of what a result read. If none of it has changed, the result still holds.

import { ancestors, normalize } from "./paths.js";

/** Plain data in a fixed order, so that two records can be compared or hashed through their JSON. */
export interface Reads {
  /** Files whose content was read. */
  readonly files: readonly string[];
  /** Other paths that were looked for, whether or not anything was there. */
  readonly probes: readonly string[];
  /** Folders whose entries were listed. */
  readonly folders: readonly string[];
  /** Environment variables with their values. `null` is a variable that was not set. */
  readonly variables: readonly (readonly [name: string, value: string | null])[];
  /** Options such as `demo: feature = "x"`, each named after its crate. `null` is an unknown one. */
  readonly cfgs: readonly (readonly [option: string, holds: boolean | null])[];
}

/** The paths of a record, by what would have to change there to change the result. */
export interface Uses {
  readonly files: Iterable<string>;
  /** Files that were read as the modules of the crate itself. */
  readonly modules: Iterable<string>;
  /** Files of which only the macros, the constants and the names count, as those of a dependency. */
  readonly exporting: Iterable<string>;
  /** Files in which a search for exported macros found none. */
  readonly screened: Iterable<string>;
  readonly probes: Iterable<string>;
  readonly folders: Iterable<string>;
}

/** Collects `Reads` while a result is worked out. */
export class ReadLog {
  readonly #files = new Set<string>();
  readonly #modules = new Set<string>();
  readonly #screened = new Set<string>();
  readonly #probes = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #variables = new Map<string, string | null>();
  readonly #cfgs = new Map<string, boolean | null>();
  readonly #included = new Set<ReadLog>();

  noteFile(path: string): void {
    this.#files.add(tidy(path));
  }

  noteModule(path: string): void {
    this.#modules.add(tidy(path));
  }

  noteScreened(path: string): void {
    this.#screened.add(tidy(path));
  }

  noteProbe(path: string): void {
    this.#probes.add(tidy(path));
  }

  noteFolder(path: string): void {
    this.#folders.add(normalize(path));
  }

  noteVariable(name: string, value: string | undefined): void {
    this.#variables.set(name, value ?? null);
  }

  noteCfg(option: string, holds: boolean | undefined): void {
    this.#cfgs.set(option, holds ?? null);
  }

  /** The result also rests on all that `other` has read or will read, as a crate does on a dependency. */
  include(other: ReadLog): void {
    this.#included.add(other);
  }

  /** Whether saving, creating or deleting `path` could change the result. */
  dependsOn(path: string): boolean {
    const above = ancestors(path);
    return this.#logs().some(
      (log) =>
        log.#hasContentOf(path) || log.#probes.has(path) || above.some((folder) => log.#folders.has(folder)),
    );
  }

  /** Whether new content in a file that is already there could change the result. */
  dependsOnContentOf(path: string): boolean {
    return this.#logs().some((log) => log.#hasContentOf(path));
  }

  toReads(): Reads {
    const logs = this.#logs();
    const paths = (of: (log: ReadLog) => Iterable<string>): Set<string> =>
      new Set(logs.flatMap((log) => [...of(log)]).sort());
    const entries = <T>(of: (log: ReadLog) => Map<string, T>): [string, T][] =>
      [...new Map(logs.flatMap((log) => [...of(log)]))].sort(([left], [right]) => (left < right ? -1 : 1));
    const files = paths((log) => [...log.#files, ...log.#modules, ...log.#screened]);
    return {
      files: [...files],
      probes: [...paths((log) => log.#probes)].filter((path) => !files.has(path)),
      folders: [...paths((log) => log.#folders)],
      variables: entries((log) => log.#variables),
      cfgs: entries((log) => log.#cfgs),
    };
  }

  /** `own` is the log of the crate itself. The modules of any other are those of a dependency. */
  uses(own?: ReadLog): Uses {
    const logs = this.#logs();
    const all = (of: (log: ReadLog) => Set<string>): string[] => logs.flatMap((log) => [...of(log)]);
    return {
      files: all((log) => log.#files),
      exporting: all((log) => (log === own ? new Set() : log.#modules)),
      modules: own ? [...own.#modules] : [],
      screened: all((log) => log.#screened),
      probes: all((log) => log.#probes),
      folders: all((log) => log.#folders),
    };
  }

  #hasContentOf(path: string): boolean {
    return this.#files.has(path) || this.#modules.has(path) || this.#screened.has(path);
  }

  /** This log and those that it includes, at any depth. */
  #logs(): ReadLog[] {
    const logs = new Set<ReadLog>([this]);
    for (const log of logs) for (const other of log.#included) logs.add(other);
    return [...logs];
  }
}

type Variables = Readonly<Record<string, string | undefined>>;

/** The same variables, but each one that is looked up is noted. */
export function recordingVariables(variables: Variables, log: ReadLog): Variables {
  const lookUp = (name: string | symbol): string | undefined => {
    if (typeof name === "symbol") return undefined;
    const value = variables[name];
    log.noteVariable(name, value);
    return value;
  };
  return new Proxy(variables, {
    get: (_, name) => lookUp(name),
    has: (_, name) => lookUp(name) !== undefined,
  });
}

/** Most paths are tidy already, and this runs for each of them. */
function tidy(path: string): string {
  return path.includes("/.") ? normalize(path) : path;
}
