// Cargo.lock, in any of its versions: which package each dependency is, and which packages lead to which.

import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { cached, lazy } from "../base/lazy.js";
import { join } from "../base/paths.js";
import { parseToml, type Table } from "./toml.js";

export interface Locked {
  readonly name: string;
  readonly version: string;
  /** `registry+URL`, `sparse+URL` or `git+URL#COMMIT`. A package at a path has none. */
  readonly source: string | undefined;
  /** Each is `name`, `name version` or `name version (source)`. */
  readonly references: readonly string[];
  /** A reference to what `[replace]` puts in its place. */
  readonly replacement: string | undefined;
}

export class Lockfile {
  readonly packages: readonly Locked[];
  readonly #byName = new Map<string, Locked[]>();
  readonly #dependencies = new Map<Locked, readonly Locked[]>();
  readonly #dependents = lazy(() => {
    const dependents = new Map<Locked, Locked[]>();
    for (const entry of this.packages) {
      for (const dependency of this.dependenciesOf(entry))
        cached(dependents, dependency, () => []).push(entry);
    }
    return dependents;
  });

  /** With no Cargo.lock in the folder, it is empty. `replacement` is a text to read in its place. */
  constructor(files: FileSource, folder: string, replacement?: string) {
    const path = join(folder, "Cargo.lock");
    const text = replacement ?? readText(files, path) ?? "";
    this.packages = readAsCargoWrites(text) ?? readAsToml(parseToml(text, path));
    for (const entry of this.packages) cached(this.#byName, entry.name, () => []).push(entry);
  }

  named(name: string): readonly Locked[] {
    return this.#byName.get(name) ?? [];
  }

  /** Dependencies of every kind and platform, optional ones too, with `[replace]` applied. */
  dependenciesOf(entry: Locked): readonly Locked[] {
    return cached(this.#dependencies, entry, () =>
      entry.references.flatMap((reference) => {
        const found = this.#find(reference);
        return found ? this.replaced(found) : [];
      }),
    );
  }

  replaced(entry: Locked): Locked {
    return (entry.replacement === undefined ? undefined : this.#find(entry.replacement)) ?? entry;
  }

  dependentsOf(entry: Locked): readonly Locked[] {
    return this.#dependents().get(entry) ?? [];
  }

  #find(reference: string): Locked | undefined {
    if (!reference.includes(" ") && this.named(reference).length < 2) return this.named(reference)[0];
    const [name = "", version, source] = reference.split(" ");
    const candidates = this.named(name).filter((entry) => version === undefined || entry.version === version);
    if (candidates.length < 2) return candidates[0];
    const withoutCommit = (text: string | undefined): string | undefined => text?.split("#")[0];
    return candidates.find((entry) => withoutCommit(entry.source) === withoutCommit(source?.slice(1, -1)));
  }
}

const HEADER = /^(?:#.*\n)*(?:version = \d+\n)?/;
const ENTRY =
  /\n?\[\[package\]\]\nname = "([^"\\\n]+)"\nversion = "([^"\\\n]+)"\n(?:source = "([^"\\\n]+)"\n)?(?:checksum = "\w+"\n)?(?:dependencies = \[\n((?: "[^"\\\n]+",\n)+)\]\n)?/y;

/** Several times faster than a TOML parser. It gives up on anything but the layout that cargo itself writes. */
function readAsCargoWrites(text: string): Locked[] | undefined {
  const entries: Locked[] = [];
  ENTRY.lastIndex = HEADER.exec(text)?.[0].length ?? 0;
  while (ENTRY.lastIndex < text.length) {
    const entry = ENTRY.exec(text);
    if (!entry) return undefined;
    const references = entry[4]?.slice(2, -3).split('",\n "') ?? [];
    entries.push({
      name: entry[1] as string,
      version: entry[2] as string,
      source: entry[3],
      references,
      replacement: undefined,
    });
  }
  return entries;
}

function readAsToml(table: Table): Locked[] {
  const oldRoot = table.has("root") ? [table.table("root")] : [];
  return [...oldRoot, ...table.tables("package")].map(readLocked);
}

function readLocked(table: Table): Locked {
  return {
    name: table.requiredString("name"),
    version: table.requiredString("version"),
    source: table.string("source"),
    references: table.strings("dependencies") ?? [],
    replacement: table.string("replace"),
  };
}
