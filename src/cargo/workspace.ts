import { compareBytes } from "../base/byte-order.js";
import { EverycaseError } from "../base/errors.js";
import { basename, dirname, isWithin, resolve } from "../base/paths.js";
import { matchingFolders } from "./globs.js";
import { excludes, findManifest, MANIFEST, type Manifests } from "./manifests.js";
import type { Workspace } from "./model.js";
import { type ManifestPackage, metadataOf, packageTable } from "./package.js";
import type { Table } from "./toml.js";

export interface LoadedWorkspace extends Workspace {
  readonly members: readonly ManifestPackage[];
  readonly manifest: Table;
  /** The package of the manifest that cargo was pointed at, unless that one is virtual. */
  readonly current: ManifestPackage | undefined;
  /** What is selected when no flag names a package. */
  readonly defaultMembers: readonly ManifestPackage[];
  /** Resolvers 2 and 3 differ only in the versions that they pick. */
  readonly usesResolver1: boolean;
}

export function loadWorkspace(manifests: Manifests, cwd: string, manifestPath?: string): LoadedWorkspace {
  const start = startingManifest(manifests, cwd, manifestPath);
  const manifest = manifests.rootOf(start) ?? start;
  const current = packageOf(manifests, start);
  const members = findMembers(manifests, manifest).sort((a, b) => compareBytes(a.name, b.name));
  refuseNamesakes(manifest, members);
  if (current && !members.includes(current)) {
    throw start.error(
      `\`${current.name}\` lies in the workspace of ${manifest.document.path} but is no member of it; ` +
        "add it to `workspace.members` or `workspace.exclude` there",
    );
  }
  const listed = start === manifest ? listedDefaultMembers(manifests, manifest, members) : undefined;
  return {
    root: dirname(manifest.document.path),
    manifestPath: manifest.document.path,
    members,
    metadata: metadataOf(manifest.table("workspace")),
    manifest,
    current,
    defaultMembers: listed ?? (current ? [current] : members),
    usesResolver1: usesResolver1(manifest, packageOf(manifests, manifest)),
  };
}

function startingManifest(manifests: Manifests, cwd: string, given: string | undefined): Table {
  const path = given === undefined ? findManifest(manifests.files, cwd) : resolve(cwd, given);
  if (path === undefined)
    throw new EverycaseError(`could not find ${MANIFEST} in ${cwd} or any folder above it`);
  if (basename(path) !== MANIFEST) {
    throw new EverycaseError(`--manifest-path must name a ${MANIFEST} file, not ${path}`);
  }
  const manifest = manifests.at(dirname(path));
  if (!manifest) throw new EverycaseError(`the manifest ${path} does not exist`);
  return manifest;
}

function packageOf(manifests: Manifests, manifest: Table): ManifestPackage | undefined {
  const isVirtual = manifest.has("workspace") && !packageTable(manifest);
  return isVirtual ? undefined : manifests.packageAt(dirname(manifest.document.path));
}

function findMembers(manifests: Manifests, root: Table): ManifestPackage[] {
  const own = packageOf(manifests, root);
  const members = new Set(own ? [own] : []);
  if (!root.has("workspace")) return [...members];
  const rootFolder = dirname(root.document.path);
  for (const { folder, index } of listedFolders(manifests, root, "members")) {
    if (folder === rootFolder || excludes(root, folder)) continue;
    const member = manifests.packageAt(folder);
    if (!member) throw root.error(`the member ${folder} has no ${MANIFEST}`, "workspace", "members", index);
    members.add(member);
  }
  for (const member of members) {
    for (const declaration of member.declarations) {
      const { folder } = declaration;
      if (folder === undefined || excludes(root, folder)) continue;
      const manifest = manifests.at(folder);
      const belongs = isWithin(rootFolder, folder) || (manifest && manifests.rootOf(manifest) === root);
      if (belongs) members.add(manifests.packageFor(declaration, folder));
    }
  }
  return [...members];
}

function listedFolders(manifests: Manifests, root: Table, key: string): { folder: string; index: number }[] {
  const base = dirname(root.document.path);
  return (root.table("workspace").strings(key) ?? []).flatMap((pattern, index) =>
    (matchingFolders(manifests.files, base, pattern) ?? [resolve(base, pattern)]).map((folder) => ({
      folder,
      index,
    })),
  );
}

function listedDefaultMembers(
  manifests: Manifests,
  root: Table,
  members: readonly ManifestPackage[],
): ManifestPackage[] | undefined {
  const table = root.table("workspace");
  if (!table.has("default-members")) return undefined;
  const listed = listedFolders(manifests, root, "default-members");
  const memberFolders = new Set(members.map(({ folder }) => folder));
  const stranger = listed.find(({ folder }) => !memberFolders.has(folder) && !excludes(root, folder));
  if (stranger) {
    throw table.error(
      `${stranger.folder} is a default member but no member`,
      "default-members",
      stranger.index,
    );
  }
  const folders = new Set(listed.map(({ folder }) => folder));
  return members.filter(({ folder }) => folders.has(folder));
}

function refuseNamesakes(root: Table, sorted: readonly ManifestPackage[]): void {
  for (const [index, { name, manifestPath }] of sorted.entries()) {
    const next = sorted[index + 1];
    if (next?.name !== name) continue;
    const message = `two members are named \`${name}\`: ${manifestPath} and ${next.manifestPath}`;
    throw root.error(message, "workspace", "members");
  }
}

function usesResolver1(root: Table, rootPackage: ManifestPackage | undefined): boolean {
  const holder = [root.table("workspace"), packageTable(root)].find((table) => table?.has("resolver"));
  if (!holder) return !rootPackage || rootPackage.edition < 2021;
  const resolver = holder.requiredString("resolver");
  if (["1", "2", "3"].includes(resolver)) return resolver === "1";
  throw holder.error(`the resolver \`${resolver}\` is not one of 1, 2, 3`, "resolver");
}
