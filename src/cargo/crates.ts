// Turns resolved packages into crates: everything that one run of the compiler is told.

import { EverycaseError, unlessUserError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { cached, lazy } from "../base/lazy.js";
import { basename } from "../base/paths.js";
import type { Built } from "../build/store.js";
import { type CrateCfgs, cfgLookup } from "../cfg/crate-cfgs.js";
import { layeredEnv, packageEnv, targetEnv } from "./compiler-env.js";
import { crateCfgs, whyUnknown } from "./crate-cfg.js";
import type { Declaration } from "./declarations.js";
import { parseFeatureValue } from "./feature-table.js";
import { type Graph, type Node, sourceName } from "./graph.js";
import type { BuildFlags, Crate, Dependency, Package, Target } from "./model.js";
import type { ManifestPackage } from "./package.js";
import { type FeatureRoot, Resolution, type Side } from "./resolver.js";
import { PackageScript } from "./script/package-script.js";
import { readBuildScript, type ScriptReading } from "./script/reading.js";
import type { Destination, Settings } from "./settings.js";
import type { LoadedWorkspace } from "./workspace.js";

export interface Surroundings {
  readonly files: FileSource;
  readonly workspace: LoadedWorkspace;
  readonly graph: Graph;
  readonly settings: Settings;
  /** The same for every feature resolution, since it is read from the text. */
  readonly scriptReadings: Map<Node, ScriptReading>;
  builtFor(destination: Destination): Built | undefined;
  /** The crates of this package alone under other flags. */
  cratesUnder(node: Node, flags: BuildFlags): Crates;
}

/** What a package is compiled as a part of. */
interface Place {
  readonly side: Side;
  readonly destination: Destination;
}

/** Which dependencies a crate is given. */
interface Linking {
  readonly place: Place;
  readonly featureSide: Side;
  readonly kinds: readonly Declaration["kind"][];
  readonly hasOwnLib: boolean;
}

const LIB_KINDS = ["normal"] as const;
const TEST_KINDS = ["normal", "dev"] as const;
const SCRIPT_KINDS = ["build"] as const;
const LINKABLE = ["lib", "rlib", "dylib", "proc-macro"];

/** The crates of one feature resolution. */
export class Crates {
  readonly #resolution: Resolution;
  readonly #crates = new Map<Target, Map<string, Crate>>();
  readonly #scripts = new Map<Node, Map<string, PackageScript>>();
  readonly #cfgs = new Map<Node, Map<string, CrateCfgs>>();
  readonly #scriptTargets = new Map<Node, Target>();
  readonly #onHost: Place;
  readonly #linked = new Map<Node, Map<string, ReadonlyMap<string, Dependency>>>();

  constructor(
    private readonly around: Surroundings,
    roots: readonly FeatureRoot[],
    private readonly primary: ReadonlySet<Node>,
  ) {
    const { graph, workspace, settings } = around;
    this.#onHost = { side: "host", destination: settings.host };
    // With several triples, cargo unifies the features of them all.
    const appliesTo = (declaration: Declaration, side: Side): boolean =>
      (side === "host" ? [settings.host] : settings.destinations).some((it) =>
        it.rustflags.matches(declaration),
      );
    this.#resolution = new Resolution(graph, { poolsEverything: workspace.usesResolver1, appliesTo }, roots);
  }

  crateOf(
    node: Node,
    target: Target,
    purpose: Crate["purpose"],
    destination: Destination = this.around.settings.destinations[0],
  ): Crate {
    return this.#crateAt(node, target, purpose, { side: "target", destination });
  }

  #crateAt(node: Node, target: Target, purpose: Crate["purpose"], asked: Place): Crate {
    const place = target.procMacro ? this.#onHost : asked;
    const crates = cached(this.#crates, target, () => new Map<string, Crate>());
    return cached(crates, `${purpose} ${keyOf(place)}`, () => this.#build(node, target, purpose, place));
  }

  /** Whether an entry of `required-features` is met: `x`, or `d/x` for a feature of a dependency. */
  meets(node: Node, required: string): boolean {
    const value = parseFeatureValue(required);
    if (value.kind !== "forward") return this.#resolution.featuresOf(node, "target")?.has(required) ?? false;
    const { graph, settings } = this.around;
    const wanted = (node.package()?.declarations ?? []).filter(
      (it) => this.#resolution.isWanted(node, "target", it) || this.#resolution.isAwaited(node, "target", it),
    );
    const platforms = [...settings.destinations, settings.host].map(({ rustflags }) => rustflags);
    return wanted.some((declaration) => {
      if (declaration.key !== value.key) return false;
      const dependency = graph.follow(node, declaration);
      // Here it is enough for cargo that some entry for that package suits the target or the host.
      const isBuilt = wanted.some(
        (it) => graph.follow(node, it) === dependency && platforms.some((platform) => platform.matches(it)),
      );
      return (
        isBuilt &&
        this.#featuresOf(dependency, declaration.kind === "build" ? "host" : "target")?.has(value.feature)
      );
    });
  }

  /** A build script is compiled for the host, but with the features that its package has on `featureSide`. */
  #build(
    node: Node,
    target: Target,
    purpose: Crate["purpose"],
    place: Place,
    featureSide = place.side,
  ): Crate {
    const { files, settings, workspace } = this.around;
    const pkg = node.package();
    if (!pkg) throw new EverycaseError(`the source of \`${node.name}\` is not on disk; run \`cargo fetch\``);
    const isScript = target === this.#scriptTargets.get(node);
    const codegen = settings.profile.codegenOf(pkg, workspace.members.includes(pkg));
    const features = new Set(
      this.#resolution.featuresOf(node, featureSide) ?? impliedFeatures(pkg, ["default"]),
    );
    const missingDependent = lazy(() => this.#resolution.missingDependent(node)?.name);
    const platform = place.destination[purpose === "doctest" ? "rustdocflags" : "rustflags"];
    const kinds = isScript ? SCRIPT_KINDS : purpose === "dependency" ? LIB_KINDS : TEST_KINDS;
    const hasOwnLib = !isScript && (target.kind !== "lib" || purpose === "doctest");
    const linking = { place, featureSide, kinds, hasOwnLib };
    const dependencies = lazy(() => this.#dependenciesOf(node, linking, false));
    const declared = lazy(() => this.#dependenciesOf(node, linking, true));
    const script = isScript ? undefined : this.#scriptOf(node, pkg, place);
    // The many test targets of a package share one object.
    const cfgs = lazy(() =>
      cached(
        cached(this.#cfgs, node, () => new Map<string, CrateCfgs>()),
        [purpose, keyOf(place), featureSide, target.procMacro, isScript].join(),
        () =>
          crateCfgs({
            purpose,
            isProcMacro: target.procMacro,
            platform,
            rustVersion: settings.rustVersion,
            debugAssertions: purpose === "doctest" || platform.debugAssertions(codegen),
            features,
            doubtfulFeatures: missingDependent() ? [...pkg.features.keys()] : [],
            script: script?.cfgs({
              platform: place.destination.rustflags,
              features,
              debugAssertions: codegen.debugAssertions,
              isDebugProfile: settings.profile.isDebug,
              rustVersion: settings.rustVersion,
            }) ?? { set: [], doubts: [] },
            given: isScript ? [] : settings.givenCfgs,
            isLocal: node.isLocal,
          }),
      ),
    );
    const env = lazy(() => {
      const isOpen = (name: string): boolean => script?.maySetVariable(name) ?? false;
      const own = {
        ...Object.fromEntries(Object.entries(settings.variables).filter(([name]) => !isOpen(name))),
        ...packageEnv(files, pkg),
        ...targetEnv(pkg, target, place.destination.output),
        CARGO_PRIMARY_PACKAGE: this.primary.has(node) ? "1" : undefined,
        ...script?.variables(),
      };
      return layeredEnv(own, (name) => {
        const value = settings.shell[name];
        return value === undefined || isOpen(name) ? undefined : value;
      });
    });
    const crate: Crate = {
      purpose,
      package: pkg,
      target,
      features,
      script,
      cfg: (name, value) => cfgLookup(cfgs())(name, value),
      whyUnknown(name) {
        if (name === "feature" && missingDependent()) crate.built?.sources();
        return whyUnknown(name, script, missingDependent());
      },
      meets: (required) => this.meets(node, required),
      under: (flags) => this.around.cratesUnder(node, flags).crateOf(node, target, purpose),
      built: this.around.builtFor(place.destination),
      triple: platform.triple,
      rustVersion: settings.rustVersion,
      get cfgs() {
        return cfgs();
      },
      get dependencies() {
        return dependencies();
      },
      get declaredDependencies() {
        return declared();
      },
      get env() {
        return env();
      },
    };
    return crate;
  }

  #scriptOf(node: Node, pkg: ManifestPackage, place: Place): PackageScript | undefined {
    const path = pkg.buildScript;
    if (path === undefined) return undefined;
    const { files, graph, scriptReadings, builtFor } = this.around;
    const scripts = cached(this.#scripts, node, () => new Map<string, PackageScript>());
    return cached(
      scripts,
      keyOf(place),
      () =>
        new PackageScript({
          package: pkg,
          side: place.side,
          built: builtFor(place.destination),
          reading: () => cached(scriptReadings, node, () => readBuildScript(files, graph, node, path)),
          crate: lazy(() => {
            const target = cached(this.#scriptTargets, node, () => scriptTarget(path, pkg));
            return this.#build(node, target, "dependency", this.#onHost, place.side);
          }),
        }),
    );
  }

  /** The many test targets of a package share one map. */
  #dependenciesOf(node: Node, linking: Linking, includesOff: boolean): ReadonlyMap<string, Dependency> {
    const { place, featureSide, kinds, hasOwnLib } = linking;
    const maps = cached(this.#linked, node, () => new Map<string, ReadonlyMap<string, Dependency>>());
    return cached(maps, [keyOf(place), featureSide, kinds, hasOwnLib, includesOff].join(), () => {
      const usable = (node.package()?.declarations ?? []).filter(({ kind }) => kinds.includes(kind));
      const on = usable.filter(
        (it) => place.destination.rustflags.matches(it) && this.#resolution.isWanted(node, featureSide, it),
      );
      const dependencies = new Map<string, Dependency>();
      // Of two with one name, the later stays: the one that is on.
      for (const declaration of includesOff ? [...usable, ...on] : on) {
        const dependency = this.around.graph.follow(node, declaration);
        dependencies.set(
          sourceName(declaration, dependency),
          this.#dependency(dependency, place, declaration),
        );
      }
      const lib = hasOwnLib ? node.package()?.lib : undefined;
      if (lib?.crateTypes.some((type) => LINKABLE.includes(type))) {
        dependencies.set(lib.name, this.#dependency(node, place, undefined));
      }
      return dependencies;
    });
  }

  #dependency(node: Node, place: Place, declaration: Declaration | undefined): Dependency {
    const versions = new Map<string, string | undefined>();
    const features = lazy(() => {
      const asked = [...(declaration?.features ?? []), ...(declaration?.defaultFeatures ? ["default"] : [])];
      return this.#featuresOf(node, place.side) ?? impliedFeatures(node.package(), asked);
    });
    const crate = lazy(() => {
      const lib = node.isLocal ? node.package()?.lib : unlessUserError(() => node.package()?.lib);
      return lib && this.#crateAt(node, lib, "dependency", place);
    });
    return {
      packageName: node.name,
      version: node.version,
      requirement: declaration?.requirement,
      isLockOutdated:
        declaration?.git !== undefined &&
        !node.locked &&
        this.around.graph.lockfile.named(node.name).length > 0,
      versionOf: (name) => cached(versions, name, () => this.around.graph.versionBelow(node, name)),
      get features() {
        return features();
      },
      get crate() {
        return crate();
      },
    };
  }

  #featuresOf(dependency: Node, side: Side): ReadonlySet<string> | undefined {
    return this.#resolution.featuresOf(dependency, dependency.package()?.lib?.procMacro ? "host" : side);
  }
}

function keyOf({ side, destination }: Place): string {
  return `${side} ${destination.rustflags.triple}`;
}

function scriptTarget(path: string, { edition }: ManifestPackage): Target {
  return {
    kind: "bin",
    name: `build-script-${basename(path).replace(/\.rs$/, "")}`,
    path,
    edition,
    harness: false,
    test: false,
    bench: false,
    doctest: false,
    procMacro: false,
    requiredFeatures: [],
    crateTypes: ["bin"],
    manifestKey: undefined,
  };
}

/** For a package that this build leaves out: the features that `asked` would turn on in it. */
function impliedFeatures(pkg: Package | undefined, asked: readonly string[]): ReadonlySet<string> {
  const features = new Set(asked);
  if (!pkg) return features;
  for (const feature of features) {
    for (const implied of pkg.features.get(feature) ?? []) features.add(implied);
  }
  return new Set([...features].filter((feature) => pkg.features.has(feature)));
}
