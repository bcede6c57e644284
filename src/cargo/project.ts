import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { cached, lazy } from "../base/lazy.js";
import { ancestors, dirname, normalize } from "../base/paths.js";
import { cargoHomeOf, loadConfig } from "./config.js";
import { Crates } from "./crates.js";
import { Downloads } from "./downloads.js";
import {
  checkDependencyFeatures,
  type FeatureRequests,
  featureRequests,
  requestsFor,
} from "./feature-flags.js";
import { Graph, type Node } from "./graph.js";
import { Manifests } from "./manifests.js";
import type { CargoHost, Crate, Package, Project, Target } from "./model.js";
import type { CargoOptions } from "./options.js";
import type { Platform } from "./platform.js";
import { selectPackages } from "./select-packages.js";
import { selectTargets } from "./select-targets.js";
import { readSettings } from "./settings.js";
import { type LoadedWorkspace, loadWorkspace } from "./workspace.js";

/** Reads the workspace as `cargo test` would with these options. Throws `EverycaseError` where cargo would refuse. */
export function loadProject(host: CargoHost, options: CargoOptions): Project {
  const { files } = host;
  const cargoHome = cargoHomeOf(host);
  const config = loadConfig(host, options.config ?? []);
  const manifests = new Manifests(files, cargoHome);
  const workspace = loadWorkspace(manifests, host.cwd, options.manifestPath);
  const graph = new Graph(workspace, manifests, new Downloads(manifests, config, cargoHome), config);
  const around = { files, workspace, graph, settings: readSettings(host, config, options, workspace) };
  const selectedNodes = selectPackages(workspace, graph, options);
  const selected = selectedNodes.flatMap((node) => node.package() ?? []);
  const resolve = (requests: FeatureRequests, primary: readonly Node[]): Crates => {
    checkDependencyFeatures(graph, requests);
    const roots = [...requests].map(([member, values]) => ({ node: graph.localNode(member), values }));
    return new Crates(around, roots, new Set(primary));
  };
  const main = resolve(featureRequests(workspace, selected, options), selectedNodes);
  const builds = new Map<Package | undefined, { node: Node; crates: Crates }>(
    selectedNodes.map((node) => [node.package(), { node, crates: main }]),
  );
  /** A member outside the selection is resolved as if it alone were selected. */
  const buildOf = (pkg: Package): { node: Node; crates: Crates } =>
    cached(builds, pkg, () => {
      const member = workspace.members.find((candidate) => candidate === pkg);
      if (!member) throw new EverycaseError(`\`${pkg.name}\` is no member of ${workspace.manifestPath}`);
      const node = graph.localNode(member);
      return { node, crates: resolve(new Map([[member, requestsFor(member, options)]]), [node]) };
    });
  const { destinations } = around.settings;
  const crateOf = (pkg: Package, target: Target, purpose: Crate["purpose"], to = destinations[0]): Crate => {
    const { node, crates } = buildOf(pkg);
    return crates.crateOf(node, target, purpose, to);
  };
  const platforms = destinations.map(({ rustflags }) => rustflags);
  return {
    workspace,
    selected,
    triple: destinations[0].rustflags.triple,
    triples: platforms.map(({ triple }) => triple),
    hostTriple: around.settings.host.rustflags.triple,
    targetFolder: around.settings.targetFolder,
    membersBelow: (pkg) => membersBelow(workspace, graph, platforms, pkg),
    testCrates: (hasFilter) =>
      selectTargets(selected, options, hasFilter, (pkg, feature) =>
        main.meets(buildOf(pkg).node, feature),
      ).flatMap((run) => [
        // A procedural macro is the same crate for every triple, and is tested once.
        ...new Set(destinations.map((to) => crateOf(run.package, run.target, run.purpose, to))),
      ]),
    crateOf: (pkg, target) => crateOf(pkg, target, "test"),
    doctestCrateOf: (pkg, lib) => crateOf(pkg, lib, "doctest"),
    specOf: (pkg) => specOf(workspace, graph, pkg),
    packageOf: packageFinder(files, workspace.members),
  };
}

function membersBelow(
  { members }: LoadedWorkspace,
  graph: Graph,
  platforms: readonly Platform[],
  pkg: Package,
): Package[] {
  const memberNodes = new Set(members.map((member) => graph.localNode(member)));
  const reached = new Set([...memberNodes].filter((node) => node.package() === pkg));
  for (const node of reached) {
    for (const declaration of node.package()?.declarations ?? []) {
      if (declaration.kind === "dev" && !memberNodes.has(node)) continue;
      if (!platforms.some((platform) => platform.matches(declaration))) continue;
      const next = graph.follow(node, declaration);
      if (next.isLocal) reached.add(next);
    }
  }
  return members.filter((member) => reached.has(graph.localNode(member)));
}

function specOf(workspace: LoadedWorkspace, { lockfile }: Graph, pkg: Package): string | undefined {
  const hasNamesake =
    lockfile.named(pkg.name).length > 1 ||
    workspace.members.some(({ declarations }) =>
      declarations.some(({ packageName, folder }) => packageName === pkg.name && folder === undefined),
    );
  if (!hasNamesake) return pkg.name;
  // A namesake may share even the version, so that is given only where the manifest would select other members.
  const isRoot = pkg.manifestPath === workspace.manifestPath;
  return isRoot && workspace.manifest.table("workspace").has("default-members")
    ? `${pkg.name}@${pkg.version}`
    : undefined;
}

/** An editor may name a file by another link than the one that leads to the workspace. */
function packageFinder(files: FileSource, members: readonly Package[]): Project["packageOf"] {
  const byFolder = new Map(members.map((member) => [member.folder, member]));
  const byRealFolder = lazy(() => new Map(members.map((member) => [files.realPath(member.folder), member])));
  return (file) => {
    const folders = ancestors(dirname(normalize(file)));
    return (
      folders.map((folder) => byFolder.get(folder)).find(Boolean) ??
      folders.map((folder) => byRealFolder().get(files.realPath(folder) ?? folder)).find(Boolean)
    );
  };
}
