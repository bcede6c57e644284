import type { FileSource } from "../base/files/source.js";
import { lazy } from "../base/lazy.js";
import { dirname, join, resolve } from "../base/paths.js";
import type { Edition } from "../tokens/span.js";
import { type Declaration, readDeclarations } from "./declarations.js";
import { readFeatures } from "./feature-table.js";
import type { Package, Target } from "./model.js";
import { findLib, findTargets, readAutoDiscovery, readEdition } from "./targets.js";
import type { Table } from "./toml.js";
import { isVersion } from "./versions.js";

/** A package with the parts of its manifest that only this folder needs. */
export interface ManifestPackage extends Package {
  readonly edition: Edition;
  readonly declarations: readonly Declaration[];
  /** Finding it costs less than finding `targets`, and a dependency needs no more. */
  readonly lib: Target | undefined;
  /** The table that holds a key of `[package]`: that one, or the workspace's if the key is inherited. */
  holderOf(key: string): Table;
}

/** The `[package]` table, which old manifests call `[project]`. A virtual manifest has none. */
export function packageTable(manifest: Table): Table | undefined {
  const key = ["package", "project"].find((name) => manifest.has(name));
  return key === undefined ? undefined : manifest.table(key);
}

/** `findRoot` gives the root manifest of the package's workspace. It is called only if something is inherited. */
export function readPackage(
  files: FileSource,
  manifest: Table,
  findRoot: () => Table | undefined,
): ManifestPackage {
  const fields = packageTable(manifest);
  if (!fields) throw manifest.error("the manifest has no [package] table");
  const root = lazy(findRoot);
  const workspace = (asker: Table): Table => {
    const table = root()?.table("workspace");
    if (!table)
      throw asker.error(`\`${asker.nameOf("workspace")}\` is set, but the package is in no workspace`);
    return table;
  };
  const holderOf = (key: string): Table =>
    fields.holdsTable(key) ? inherit(fields, key, workspace) : fields;
  const name = fields.requiredString("name");
  const folder = dirname(manifest.document.path);
  const edition = readEdition(holderOf("edition")) ?? 2015;
  const autoDiscovery = readAutoDiscovery(manifest, fields, edition);
  const declarations = readDeclarations(manifest, workspace);
  const layout = { files, manifest, name, folder, edition, autoDiscovery };
  const lib = lazy(() => findLib(layout));
  const targets = lazy(() => findTargets(layout, lib()));
  return {
    name,
    version: readVersion(holderOf("version")),
    folder,
    manifestPath: manifest.document.path,
    features: readFeatures(manifest.table("features"), declarations),
    buildScript: findBuildScript(files, folder, fields),
    autoDiscovery,
    metadata: metadataOf(fields),
    edition,
    declarations,
    holderOf,
    get lib() {
      return lib();
    },
    get targets() {
      return targets();
    },
  };
}

/** Our own part of the `metadata` of `[package]` or `[workspace]`, where any value is allowed. */
export function metadataOf(owner: Table): unknown {
  return owner.holdsTable("metadata") ? owner.table("metadata").value("everycase") : undefined;
}

function inherit(fields: Table, key: string, workspace: (asker: Table) => Table): Table {
  const asker = fields.table(key);
  if (!asker.boolean("workspace")) throw asker.error(`\`${asker.nameOf("workspace")}\` must be true`);
  const shared = workspace(asker).table("package");
  if (!shared.has(key))
    throw asker.error(`\`${key}\` is not in \`workspace.package\` of ${shared.document.path}`);
  return shared;
}

function readVersion(holder: Table): string {
  const version = holder.string("version")?.trim() ?? "0.0.0";
  if (!isVersion(version)) throw holder.error(`\`${version}\` is not a version such as 1.2.3`, "version");
  return version;
}

function findBuildScript(files: FileSource, folder: string, fields: Table): string | undefined {
  const build = fields.value("build");
  if (typeof build === "string") return resolve(folder, build);
  const usual = join(folder, "build.rs");
  return (fields.boolean("build") ?? files.size(usual) !== undefined) ? usual : undefined;
}
