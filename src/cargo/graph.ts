// Which package each dependency stands for. A downloaded package's manifest is read only when asked for.

import { crateName } from "../base/crate-name.js";
import { unlessUserError } from "../base/errors.js";
import { readText } from "../base/files/text.js";
import { cached, lazy } from "../base/lazy.js";
import { join } from "../base/paths.js";
import { didYouMean } from "../base/suggest.js";
import type { Config } from "./config.js";
import { type Declaration, type Origin, readOrigin } from "./declarations.js";
import type { Downloads } from "./downloads.js";
import { type Locked, Lockfile } from "./lockfile.js";
import { MANIFEST, type Manifests } from "./manifests.js";
import type { ManifestPackage } from "./package.js";
import { canonicalUrl, isGitSource } from "./sources.js";
import { parseToml } from "./toml.js";
import { meetsRequirement, newest } from "./versions.js";
import type { LoadedWorkspace } from "./workspace.js";

/** One package of the dependency graph. */
export interface Node {
  readonly name: string;
  /** Unknown for a download that is not locked. */
  readonly version: string | undefined;
  /** Whether it lies at a path that the user gave. */
  readonly isLocal: boolean;
  readonly locked: Locked | undefined;
  /** `undefined` if the source is not on disk. */
  package(): ManifestPackage | undefined;
  /** The name of its lib, if that is known. */
  libName(): string | undefined;
}

/** An entry of `[patch]` or `[replace]`. */
interface Override {
  /** `crates-io`, another registry or a git address. An entry of `[replace]` has none. */
  readonly source: string | undefined;
  readonly origin: Origin;
}

export class Graph {
  readonly lockfile: Lockfile;
  readonly overrides: readonly Override[];
  readonly #nodes = new Map<ManifestPackage | Locked | string, Node>();
  readonly #edges = new Map<Declaration, Node>();

  constructor(
    workspace: LoadedWorkspace,
    private readonly manifests: Manifests,
    private readonly downloads: Downloads,
    config: Config,
    lockfileText?: string,
  ) {
    this.lockfile = new Lockfile(manifests.files, workspace.root, lockfileText);
    this.overrides = readOverrides(workspace, config);
  }

  localNode(pkg: ManifestPackage): Node {
    return cached(this.#nodes, pkg, () => {
      const entries = this.lockfile.named(pkg.name).filter(({ source }) => source === undefined);
      return {
        name: pkg.name,
        version: pkg.version,
        isLocal: true,
        locked: entries.find(({ version }) => version === pkg.version) ?? entries[0],
        package: () => pkg,
        libName: () => pkg.lib?.name,
      };
    });
  }

  downloadedNode(locked: Locked): Node {
    return cached(this.#nodes, locked, () =>
      this.#download(
        locked.name,
        locked,
        lazy(() => this.downloads.folderOf(locked)),
      ),
    );
  }

  /** The package that a dependency of `from` stands for. */
  follow(from: Node, declaration: Declaration): Node {
    return cached(this.#edges, declaration, () => {
      const { folder, packageName, requirement, git } = declaration;
      if (from.isLocal && folder !== undefined)
        return this.localNode(this.manifests.packageFor(declaration, folder));
      const locked = this.#lockedFor(from, declaration);
      const local = this.#overrideFor(declaration, locked);
      if (local) return this.localNode(local);
      if (locked?.source !== undefined) return this.downloadedNode(locked);
      const guess = git === undefined ? this.downloads.newestMatching(packageName, requirement) : undefined;
      const id = guess?.folder ?? `${packageName} ${git ?? requirement}`;
      return cached(this.#nodes, id, () => this.#download(packageName, undefined, () => guess?.folder));
    });
  }

  /** The version of the nearest package of this name that `start` is or depends on. */
  versionBelow(start: Node, name: string): string | undefined {
    const reached = new Set([start]);
    for (const node of reached) {
      if (node.name === name) return node.version;
      for (const next of this.#successors(node)) reached.add(next);
    }
    return undefined;
  }

  #successors(node: Node): Node[] {
    if (node.isLocal) {
      const declarations = node.package()?.declarations ?? [];
      return declarations.filter(({ kind }) => kind !== "dev").map((it) => this.follow(node, it));
    }
    return (node.locked ? this.lockfile.dependenciesOf(node.locked) : []).map((it) =>
      this.downloadedNode(it),
    );
  }

  /** A stale lockfile may lack the edge. Cargo then prefers a version that is locked for another package. */
  #lockedFor(
    from: Node,
    { packageName, requirement, git, gitReference, folder }: Declaration,
  ): Locked | undefined {
    const fitting = (entries: readonly Locked[]): Locked[] =>
      entries.filter(({ name, version }) => name === packageName && meetsRequirement(version, requirement));
    const wantsGit = git !== undefined || folder !== undefined;
    const hasItsSource = ({ source }: Locked): boolean =>
      git === undefined
        ? source?.startsWith("git+") === wantsGit
        : isGitSource(source ?? "", git, gitReference);
    const edges = fitting(from.locked ? this.lockfile.dependenciesOf(from.locked) : []);
    const isOverridden = this.overrides.some(({ origin }) => origin.packageName === packageName);
    return (
      newest(edges.filter(hasItsSource)) ??
      newest(isOverridden ? edges : []) ??
      newest(
        fitting(this.lockfile.named(packageName))
          .filter(hasItsSource)
          .map((it) => this.lockfile.replaced(it)),
      )
    );
  }

  /** The local package that `[patch]` or `[replace]` puts in the place of a download. */
  #overrideFor(declaration: Declaration, locked: Locked | undefined): ManifestPackage | undefined {
    const candidates = this.overrides.flatMap(({ source, origin }) => {
      if (origin.packageName !== declaration.packageName || origin.folder === undefined) return [];
      const isLockedToPath = locked !== undefined && locked.source === undefined;
      if (source !== undefined && !isLockedToPath && !isSameSource(source, declaration)) return [];
      const pkg = this.manifests.packageFor(origin, origin.folder);
      // A locked download gives way only to the same version.
      const isUnused = locked?.source !== undefined && locked.version !== pkg.version;
      return !isUnused && meetsRequirement(pkg.version, declaration.requirement) ? [pkg] : [];
    });
    return candidates.find(({ version }) => version === locked?.version) ?? newest(candidates);
  }

  #download(name: string, locked: Locked | undefined, folder: () => string | undefined): Node {
    const load = (): ManifestPackage | undefined => {
      const found = folder();
      return found === undefined ? undefined : this.downloads.packageAt(found);
    };
    const libName = (): string | undefined => {
      const found = folder();
      if (found === undefined) return undefined;
      return unlessUserError(() => this.#publishedLibName(found, name) ?? load()?.lib?.name);
    };
    return {
      name,
      version: locked?.version,
      isLocal: false,
      locked,
      package: lazy(load),
      libName: lazy(libName),
    };
  }

  /** Cargo writes a published manifest in one layout, so its `[lib]` can be read without parsing the rest. */
  #publishedLibName(folder: string, packageName: string): string | undefined {
    const path = join(folder, MANIFEST);
    const text = readText(this.manifests.files, path);
    if (!text?.startsWith("# THIS FILE IS AUTOMATICALLY GENERATED BY CARGO")) return undefined;
    const section = /^\[lib\]\r?\n((?:[^[\r\n].*\r?\n)*)/m.exec(text)?.[1] ?? "";
    return parseToml(section, path).string("name") ?? crateName(packageName);
  }
}

/** The name by which Rust source refers to a dependency. */
export function sourceName({ key, renamed }: Declaration, dependency: Node): string {
  return (renamed ? undefined : dependency.libName()) ?? crateName(key);
}

/** A complaint if the package is known to lack one of these features. */
export function missingFeature(node: Node, wanted: readonly string[]): string | undefined {
  const features = node.version === undefined ? undefined : node.package()?.features;
  const missing = wanted.find((feature) => feature !== "default" && features?.has(feature) === false);
  if (missing === undefined) return undefined;
  return `the package \`${node.name}\` has no feature \`${missing}\`${didYouMean(missing, features?.keys() ?? [])}`;
}

function readOverrides({ manifest, root }: LoadedWorkspace, config: Config): Override[] {
  const patches = new Map<string, Override>();
  for (const { table, base } of [{ table: manifest.table("patch"), base: root }, ...config.layers("patch")]) {
    for (const source of table.keys()) {
      const entries = table.table(source);
      for (const key of entries.keys()) {
        patches.set(`${source} ${key}`, { source, origin: readOrigin(entries, key, base) });
      }
    }
  }
  const replace = manifest.table("replace");
  const replacements = replace.keys().map((spec) => {
    const packageName = /([^#/:@]+)[#:@][^#/:@]+$/.exec(spec)?.[1] ?? spec;
    return { source: undefined, origin: { ...readOrigin(replace, spec), packageName } };
  });
  return [...patches.values(), ...replacements];
}

function isSameSource(patched: string, { git, registry }: Declaration): boolean {
  const wanted = git ?? registry ?? "crates-io";
  return (
    canonicalUrl(patched) === canonicalUrl(wanted) ||
    (wanted === "crates-io" && /crates\.io-index/.test(patched))
  );
}
