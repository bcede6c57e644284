import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { cached, lazy } from "../base/lazy.js";
import { ancestors, dirname, normalize, resolve } from "../base/paths.js";
import type { Built } from "../build/store.js";
import { cargoArguments, compilationArguments } from "./arguments.js";
import { cargoHomeOf, loadConfig } from "./config.js";
import { Crates, type Surroundings } from "./crates.js";
import { Downloads } from "./downloads.js";
import {
  checkDependencyFeatures,
  type FeatureRequests,
  featureRequests,
  requestsFor,
} from "./feature-flags.js";
import { Graph, type Node } from "./graph.js";
import { Manifests } from "./manifests.js";
import type { BuildFlags, CargoHost, Crate, Package, Project, Target } from "./model.js";
import type { CargoOptions } from "./options.js";
import type { ManifestPackage } from "./package.js";
import type { Platform } from "./platform.js";
import type { FeatureRoot } from "./resolver.js";
import { selectPackages } from "./select-packages.js";
import { type Run, selectTargets } from "./select-targets.js";
import { type Destination, readSettings } from "./settings.js";
import { type LoadedWorkspace, loadWorkspace } from "./workspace.js";

/** Reads the workspace as `cargo test` would with these options. Throws `EverycaseError` where cargo would refuse. */
export function loadProject(host: CargoHost, options: CargoOptions): Project {
  const { files } = host;
  const cargoHome = cargoHomeOf(host);
  const config = loadConfig(host, options.config ?? []);
  const manifests = new Manifests(files, cargoHome);
  const workspace = loadWorkspace(manifests, host.cwd, options.manifestPath);
  const builtUnder = (flags: CargoOptions): Built | undefined => {
    const manifestPath = flags.manifestPath && resolve(host.cwd, flags.manifestPath);
    const command = { cwd: host.cwd, workspaceRoot: workspace.root };
    return host.built?.under({ ...command, arguments: compilationArguments({ ...flags, manifestPath }) });
  };
  const downloads = new Downloads(manifests, config, cargoHome);
  const graph = new Graph(workspace, manifests, downloads, config, builtUnder(options)?.lockfile());
  const settings = readSettings(host, config, options, workspace);
  const selectedNodes = selectPackages(workspace, graph, options);
  const selected = selectedNodes.flatMap((node) => node.package() ?? []);

  const scriptReadings: Surroundings["scriptReadings"] = new Map();
  /** `flags` are those with which cargo would arrive at these roots. */
  const cratesOf = (
    flags: CargoOptions,
    roots: readonly FeatureRoot[],
    primary: readonly Node[],
    own = settings,
  ): Crates => {
    const built = new Map<Destination, Built | undefined>();
    // A build script runs once for each triple, and a question is about one run.
    const builtFor = (to: Destination): Built | undefined => {
      const { triple } = (to === own.host ? own.destinations[0] : to).rustflags;
      return cached(built, to, () =>
        builtUnder(own.destinations.length > 1 ? { ...flags, target: triple } : flags),
      );
    };
    const around = { files, workspace, graph, settings: own, scriptReadings, builtFor, cratesUnder };
    return new Crates(around, roots, new Set(primary));
  };
  const rootsOf = (requests: FeatureRequests): FeatureRoot[] => {
    checkDependencyFeatures(graph, requests);
    return [...requests].map(([member, values]) => ({ node: graph.localNode(member), values }));
  };
  const alone = (pkg: Package, values: readonly string[]): CargoOptions => ({
    ...options,
    workspace: false,
    exclude: [],
    manifestPath: pkg.manifestPath,
    package: [`${pkg.name}@${pkg.version}`],
    features: values.filter((value) => value !== "default"),
    allFeatures: false,
    noDefaultFeatures: !values.includes("default"),
  });
  const variations = new Map<Node, Map<string, Crates>>();
  const cratesUnder = (node: Node, flags: BuildFlags): Crates =>
    cached(
      cached(variations, node, () => new Map()),
      cargoArguments(flags).join(" "),
      () => {
        const pkg = node.package() as ManifestPackage;
        const values = requestsFor(pkg, flags);
        const own = {
          ...alone(pkg, values),
          profile: undefined,
          release: flags.release,
          target: flags.target,
        };
        return cratesOf(own, [{ node, values }], [node], readSettings(host, config, own, workspace));
      },
    );

  const main = cratesOf(options, rootsOf(featureRequests(workspace, selected, options)), selectedNodes);
  const full = lazy(() => {
    const flags = { ...options, features: [], allFeatures: true, noDefaultFeatures: false };
    const roots = selectedNodes.map((node) => ({
      node,
      values: [...(node.package()?.features.keys() ?? [])],
    }));
    return cratesOf(flags, roots, selectedNodes);
  });
  const builds = new Map<Package | undefined, { node: Node; crates: Crates }>(
    selectedNodes.map((node) => [node.package(), { node, crates: main }]),
  );
  /** A member outside the selection is resolved as if it alone were selected. */
  const buildOf = (pkg: Package): { node: Node; crates: Crates } =>
    cached(builds, pkg, () => {
      const member = workspace.members.find((candidate) => candidate === pkg);
      if (!member) throw new EverycaseError(`\`${pkg.name}\` is no member of ${workspace.manifestPath}`);
      const node = graph.localNode(member);
      const values = requestsFor(member, options);
      return { node, crates: cratesOf(alone(member, values), rootsOf(new Map([[member, values]])), [node]) };
    });
  const { destinations } = settings;
  const crateOf = (pkg: Package, target: Target, purpose: Crate["purpose"], to = destinations[0]): Crate => {
    const { node, crates } = buildOf(pkg);
    return crates.crateOf(node, target, purpose, to);
  };
  const isOn = (pkg: Package, feature: string): boolean => main.meets(buildOf(pkg).node, feature);
  const everyRun = (hasFilter: boolean): Run[] => selectTargets(selected, options, hasFilter, () => true);
  const platforms = destinations.map(({ rustflags }) => rustflags);
  return {
    workspace,
    selected,
    triple: destinations[0].rustflags.triple,
    triples: platforms.map(({ triple }) => triple),
    hostTriple: settings.host.rustflags.triple,
    targetFolder: settings.targetFolder,
    membersBelow: (pkg) => membersBelow(workspace, graph, platforms, pkg),
    testCrates: (hasFilter) =>
      selectTargets(selected, options, hasFilter, isOn).flatMap((run) => [
        // A procedural macro is the same crate for every triple, and is tested once.
        ...new Set(destinations.map((to) => crateOf(run.package, run.target, run.purpose, to))),
      ]),
    skippedTargets: (hasFilter) =>
      everyRun(hasFilter).flatMap(({ package: pkg, target }) => {
        const lacking = target.requiredFeatures.filter((it) => !isOn(pkg, it));
        return lacking.length > 0 ? { package: pkg, target, lacking } : [];
      }),
    fullCrates: (hasFilter) =>
      everyRun(hasFilter).map((run) => full().crateOf(buildOf(run.package).node, run.target, run.purpose)),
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
