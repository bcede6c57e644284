// Where the sources of registry and git dependencies lie: in a vendor folder, or in cargo's caches.

import { unlessUserError } from "../base/errors.js";
import { cached, lazy } from "../base/lazy.js";
import { join, resolve } from "../base/paths.js";
import type { Config } from "./config.js";
import { foldersBelow } from "./globs.js";
import type { Locked } from "./lockfile.js";
import { MANIFEST, type Manifests } from "./manifests.js";
import { type ManifestPackage, packageTable } from "./package.js";
import { vendorFolderOf } from "./sources.js";
import { isVersion, meetsRequirement, newest } from "./versions.js";

export interface Download {
  readonly folder: string;
  readonly version: string;
}

export class Downloads {
  readonly #listings = new Map<string, readonly string[]>();
  readonly #trees = new Map<string, readonly string[]>();
  readonly #overridingFolders = lazy(() =>
    this.config
      .layers()
      .flatMap(({ table, base }) => (table.strings("paths") ?? []).map((path) => resolve(base, path))),
  );
  readonly #vendors = new Map<string | undefined, readonly string[]>();

  constructor(
    private readonly manifests: Manifests,
    private readonly config: Config,
    private readonly cargoHome: string | undefined,
  ) {}

  /** The folder of a locked package, if it has been downloaded. */
  folderOf({ name, version, source = "" }: Locked): string | undefined {
    const overridden = this.#overridingFolders()
      .map((top) => this.#packageBelow(top, name))
      .find(Boolean);
    if (overridden) return overridden;
    const vendored = this.#vendorFolders(source)
      .flatMap((vendor) => [join(vendor, `${name}-${version}`), join(vendor, name)])
      .find((folder) => this.packageAt(folder)?.version === version);
    if (vendored) return vendored;
    if (source.startsWith("git+")) return this.#inCheckout(name, version, source);
    return this.#cache("registry/src")
      .map((registry) => join(registry, `${name}-${version}`))
      .find((folder) => this.manifests.files.size(join(folder, MANIFEST)) !== undefined);
  }

  /** The best guess at a registry package that is not locked. */
  newestMatching(name: string, requirement: string | undefined): Download | undefined {
    const among = (stores: readonly string[]): Download | undefined =>
      newest(
        stores
          .flatMap((store) => this.#releasesIn(store, name))
          .filter(({ version }) => meetsRequirement(version, requirement)),
      );
    return among(this.#vendorFolders(undefined)) ?? among(this.#cache("registry/src"));
  }

  /** A download that we cannot read counts as absent: it is not the user's to mend. */
  packageAt(folder: string): ManifestPackage | undefined {
    return unlessUserError(() => this.manifests.packageAt(folder));
  }

  #vendorFolders(source: string | undefined): readonly string[] {
    return cached(this.#vendors, source, () => [vendorFolderOf(this.config, source) ?? []].flat());
  }

  #releasesIn(store: string, name: string): Download[] {
    return this.#names(store).flatMap((entry) => {
      if (entry !== name && !entry.startsWith(`${name}-`)) return [];
      const folder = join(store, entry);
      const version = entry === name ? this.packageAt(folder)?.version : entry.slice(name.length + 1);
      return version !== undefined && isVersion(version) ? [{ folder, version }] : [];
    });
  }

  /** A checkout is `REPOSITORY-HASH/COMMIT`, with the commit shortened. */
  #inCheckout(name: string, version: string, source: string): string | undefined {
    const commit = source.slice(source.lastIndexOf("#") + 1);
    for (const repository of this.#cache("git/checkouts")) {
      const short = this.#names(repository).find((entry) => commit.startsWith(entry));
      if (short !== undefined) return this.#packageBelow(join(repository, short), name, version);
    }
    return undefined;
  }

  #packageBelow(top: string, name: string, version?: string): string | undefined {
    const holdsPackage = (folder: string): boolean =>
      unlessUserError(() => {
        const manifest = this.manifests.at(folder);
        return manifest && packageTable(manifest)?.value("name");
      }) === name &&
      (version === undefined || this.packageAt(folder)?.version === version);
    // The usual places first, since a repository may have thousands of folders.
    const usual = [top, join(top, name), join(top, "crates", name)].find(holdsPackage);
    return (
      usual ?? cached(this.#trees, top, () => foldersBelow(this.manifests.files, top)).find(holdsPackage)
    );
  }

  #cache(path: string): string[] {
    const folder = this.cargoHome && join(this.cargoHome, path);
    return folder ? this.#names(folder).map((name) => join(folder, name)) : [];
  }

  #names(folder: string): readonly string[] {
    return cached(this.#listings, folder, () =>
      (this.manifests.files.list(folder) ?? []).map(({ name }) => name).sort(),
    );
  }
}
