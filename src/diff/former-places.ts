// Finds where a package was at a revision, when its folder has been moved or renamed since.

import { EverycaseError } from "../base/errors.js";
import type { Revision } from "../base/files/revision.js";
import type { FileSource } from "../base/files/source.js";
import { readText } from "../base/files/text.js";
import { lazy } from "../base/lazy.js";
import { basename, dirname, isWithin, join, relative } from "../base/paths.js";
import { MANIFEST } from "../cargo/manifests.js";
import { parseToml } from "../cargo/toml.js";

export class FormerPlaces {
  /** The manifests of the revision whose packages are no longer there. A copy leaves its original in place. */
  readonly #vacated = lazy(() =>
    this.revision.paths.flatMap((path) => {
      const name = basename(path) === MANIFEST ? packageName(this.before, path) : undefined;
      return name === undefined || name === packageName(this.revision.workTree, path) ? [] : { path, name };
    }),
  );

  constructor(
    private readonly revision: Revision,
    private readonly before: FileSource,
  ) {}

  /** The manifest at the revision of the package whose manifest is now at `path`, unless the package is new. */
  manifestOf(path: string): string | undefined {
    const name = packageName(this.revision.workTree, path);
    const nameHere = packageName(this.before, path);
    if (name === nameHere) return path;
    const namesakes = this.#vacated().filter((vacated) => vacated.name === name);
    if (namesakes.length === 0 && nameHere !== undefined) return path;
    if (namesakes.length === 1) return namesakes[0]?.path;
    const [best] = (namesakes.length > 0 ? namesakes : this.#vacated())
      .map((vacated) => ({
        path: vacated.path,
        share: this.#shareKept(dirname(vacated.path), dirname(path)),
      }))
      .sort((left, right) => right.share - left.share);
    return best && (namesakes.length > 0 || best.share >= 0.5) ? best.path : undefined;
  }

  /** What the package of a manifest of the revision was called. */
  nameAt(path: string): string | undefined {
    return packageName(this.before, path);
  }

  /** The share of the lines of Rust in the former folder that the files of the same names still hold. */
  #shareKept(former: string, present: string): number {
    let [all, kept] = [0, 0];
    for (const path of this.revision.paths) {
      if (!path.endsWith(".rs") || !isWithin(former, path)) continue;
      const now = new Set(linesOf(this.revision.workTree, join(present, relative(former, path))));
      const lines = linesOf(this.before, path);
      all += lines.length;
      kept += lines.filter((line) => now.has(line)).length;
    }
    return all > 0 ? kept / all : 0;
  }
}

/** Only lines that say something: unrelated files share their brackets and their `#[test]`s. */
function linesOf(files: FileSource, path: string): string[] {
  const lines = unlessInvalid(() => readText(files, path))?.split("\n") ?? [];
  return lines.map((line) => line.trim()).filter((line) => /\w/.test(line) && !/^#\[.*\]$/.test(line));
}

function packageName(files: FileSource, manifest: string): string | undefined {
  return unlessInvalid(() =>
    parseToml(readText(files, manifest) ?? "", manifest)
      .table("package")
      .string("name"),
  );
}

/** A repository may hold broken files on purpose, as inputs of its tests. */
function unlessInvalid<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof EverycaseError) return undefined;
    throw error;
  }
}
