import type { FileSource } from "../base/files/source.js";
import { cached } from "../base/lazy.js";
import { ancestors, dirname, isWithin, join, resolve } from "../base/paths.js";
import type { Origin } from "./declarations.js";
import { type ManifestPackage, packageTable, readPackage } from "./package.js";
import { readToml, type Table } from "./toml.js";

export const MANIFEST = "Cargo.toml";

/** The nearest Cargo.toml in `folder` or above it. */
export function findManifest(files: FileSource, folder: string): string | undefined {
  return ancestors(folder)
    .map((ancestor) => join(ancestor, MANIFEST))
    .find((path) => files.size(path) !== undefined);
}

/** Manifests and their packages by folder, each read once. */
export class Manifests {
  readonly #tables = new Map<string, Table | undefined>();
  readonly #packages = new Map<string, ManifestPackage | undefined>();

  constructor(
    readonly files: FileSource,
    private readonly cargoHome: string | undefined,
  ) {}

  at(folder: string): Table | undefined {
    return cached(this.#tables, folder, () => readToml(this.files, join(folder, MANIFEST)));
  }

  packageAt(folder: string): ManifestPackage | undefined {
    return cached(this.#packages, folder, () => {
      const manifest = this.at(folder);
      return manifest && readPackage(this.files, manifest, () => this.rootOf(manifest));
    });
  }

  /** The package of a dependency or patch whose path is `folder`. */
  packageFor({ key, packageName, table }: Origin, folder: string): ManifestPackage {
    const found = this.packageAt(folder);
    if (found?.name === packageName) return found;
    const cause = found ? `holds \`${found.name}\`, not \`${packageName}\`` : `has no ${MANIFEST}`;
    throw table.error(`the path of \`${key}\`, ${folder}, ${cause}`, key);
  }

  /** The manifest with the `[workspace]` that claims this one, if there is any. */
  rootOf(manifest: Table): Table | undefined {
    if (manifest.has("workspace")) return manifest;
    const folder = dirname(manifest.document.path);
    const named = this.#namedRoot(manifest);
    if (named) return named;
    for (const ancestor of ancestors(folder).slice(1)) {
      // What cargo has downloaded or packaged belongs to no workspace around it.
      if (ancestor.endsWith("/target/package")) break;
      const outer = this.at(ancestor);
      if (outer?.has("workspace") && !excludes(outer, folder)) return outer;
      const outerRoot = outer && this.#namedRoot(outer);
      if (outerRoot) return outerRoot;
      if (ancestor === this.cargoHome) break;
    }
    return undefined;
  }

  #namedRoot(manifest: Table): Table | undefined {
    const fields = packageTable(manifest);
    const path = fields?.string("workspace");
    if (!fields || path === undefined) return undefined;
    const root = this.at(resolve(dirname(manifest.document.path), path));
    if (root?.has("workspace")) return root;
    throw fields.error(`\`${path}\` holds no ${MANIFEST} with a [workspace] table`, "workspace");
  }
}

/** `exclude` holds prefixes, not patterns, and a member that is written out beats it. */
export function excludes(root: Table, folder: string): boolean {
  const covers = (key: string): boolean =>
    (root.table("workspace").strings(key) ?? []).some((prefix) =>
      isWithin(resolve(dirname(root.document.path), prefix), folder),
    );
  return covers("exclude") && !covers("members");
}
