// Turns resolved packages into crates: everything that one run of the compiler is told.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { cached, lazy } from "../base/lazy.js";
import { type MaySet, readBuildScript } from "./build-script.js";
import { packageEnv, targetEnv } from "./compiler-env.js";
import { type CfgSources, crateCfg, whyUnknown } from "./crate-cfg.js";
import type { Declaration } from "./declarations.js";
import { unlessRefused } from "./downloads.js";
import { parseFeatureValue } from "./feature-table.js";
import { type Graph, type Node, sourceName } from "./graph.js";
import type { Crate, Dependency, Package, Target } from "./model.js";
import { type FeatureRoot, Resolution, type Side } from "./resolver.js";
import type { Settings } from "./settings.js";
import type { LoadedWorkspace } from "./workspace.js";

export interface Surroundings {
  readonly files: FileSource;
  readonly workspace: LoadedWorkspace;
  readonly graph: Graph;
  readonly settings: Settings;
}

const LINKABLE = ["lib", "rlib", "dylib", "proc-macro"];

/** The crates of one feature resolution. */
export class Crates {
  readonly #resolution: Resolution;
  readonly #crates = new Map<Target, Map<string, Crate>>();
  readonly #scripts = new Map<Node, MaySet>();
  readonly #linked = new Map<Node, Map<string, ReadonlyMap<string, Dependency>>>();

  constructor(
    private readonly around: Surroundings,
    roots: readonly FeatureRoot[],
    private readonly primary: ReadonlySet<Node>,
  ) {
    const { graph, workspace, settings } = around;
    const appliesTo = (declaration: Declaration, side: Side): boolean =>
      settings.platforms.rustflags[side].matches(declaration);
    this.#resolution = new Resolution(graph, { poolsEverything: workspace.usesResolver1, appliesTo }, roots);
  }

  crateOf(node: Node, target: Target, purpose: Crate["purpose"], asked: Side = "target"): Crate {
    const side = target.procMacro ? "host" : asked;
    const crates = cached(this.#crates, target, () => new Map<string, Crate>());
    return cached(crates, `${purpose} ${side}`, () => this.#build(node, target, purpose, side));
  }

  /** Whether an entry of `required-features` is met: `x`, or `d/x` for a feature of a dependency. */
  meets(node: Node, required: string): boolean {
    const value = parseFeatureValue(required);
    if (value.kind !== "forward") return this.#resolution.featuresOf(node, "target")?.has(required) ?? false;
    const { graph, settings } = this.around;
    const wanted = (node.package()?.declarations ?? []).filter(
      (it) => this.#resolution.isWanted(node, "target", it) || this.#resolution.isAwaited(node, "target", it),
    );
    const platforms = Object.values(settings.platforms.rustflags);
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

  #build(node: Node, target: Target, purpose: Crate["purpose"], side: Side): Crate {
    const { files, settings, workspace } = this.around;
    const pkg = node.package();
    if (!pkg) throw new EverycaseError(`the source of \`${node.name}\` is not on disk; run \`cargo fetch\``);
    const codegen = settings.profile.codegenOf(pkg, workspace.members.includes(pkg));
    const features = new Set(this.#resolution.featuresOf(node, side) ?? impliedFeatures(pkg, ["default"]));
    const missingDependent = lazy(() => this.#resolution.missingDependent(node)?.name);
    const platform = settings.platforms[purpose === "doctest" ? "rustdocflags" : "rustflags"][side];
    const dependencies = lazy(() => this.#dependenciesOf(node, target, purpose, side, false));
    const declared = lazy(() => this.#dependenciesOf(node, target, purpose, side, true));
    const env = lazy(() => ({
      ...settings.env,
      ...packageEnv(files, pkg),
      ...targetEnv(pkg, target, settings.output),
      CARGO_PRIMARY_PACKAGE: this.primary.has(node) ? "1" : undefined,
    }));
    return {
      purpose,
      package: pkg,
      target,
      features,
      cfg: crateCfg({
        ...this.#scriptCfgs(node),
        purpose,
        isProcMacro: target.procMacro,
        platform,
        rustVersion: settings.rustVersion,
        debugAssertions: purpose === "doctest" || platform.debugAssertions(codegen),
        hasFeature: (name) =>
          features.has(name) || (pkg.features.has(name) && missingDependent() ? undefined : false),
      }),
      whyUnknown: (name) => whyUnknown(name, missingDependent()),
      triple: platform.triple,
      rustVersion: settings.rustVersion,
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
  }

  /** `--cfg` speaks for the user's build scripts, and for a download's only where that leaves a doubt. */
  #scriptCfgs(node: Node): Pick<CfgSources, "given" | "scriptMaySet"> {
    const { files, graph, settings } = this.around;
    const scriptMaySet: MaySet = (name, value) =>
      cached(this.#scripts, node, () => readBuildScript(files, graph, node))(name, value);
    return {
      scriptMaySet,
      given(name, value) {
        const given = settings.givenCfg(name, value);
        return given !== undefined && (node.isLocal || scriptMaySet(name, value)) ? given : undefined;
      },
    };
  }

  /** The many test targets of a package share one map. */
  #dependenciesOf(
    node: Node,
    target: Target,
    purpose: Crate["purpose"],
    side: Side,
    includesOff: boolean,
  ): ReadonlyMap<string, Dependency> {
    const hasDev = purpose !== "dependency";
    const hasOwnLib = target.kind !== "lib" || purpose === "doctest";
    const maps = cached(this.#linked, node, () => new Map<string, ReadonlyMap<string, Dependency>>());
    return cached(maps, [side, hasDev, hasOwnLib, includesOff].join(), () => {
      const usable = (node.package()?.declarations ?? []).filter(
        ({ kind }) => kind === "normal" || (kind === "dev" && hasDev),
      );
      const platform = this.around.settings.platforms.rustflags[side];
      const on = usable.filter((it) => platform.matches(it) && this.#resolution.isWanted(node, side, it));
      const dependencies = new Map<string, Dependency>();
      // Of two with one name, the later stays: the one that is on.
      for (const declaration of includesOff ? [...usable, ...on] : on) {
        const dependency = this.around.graph.follow(node, declaration);
        dependencies.set(
          sourceName(declaration, dependency),
          this.#dependency(dependency, side, declaration),
        );
      }
      const lib = hasOwnLib ? node.package()?.lib : undefined;
      if (lib?.crateTypes.some((type) => LINKABLE.includes(type))) {
        dependencies.set(lib.name, this.#dependency(node, side, undefined));
      }
      return dependencies;
    });
  }

  #dependency(node: Node, side: Side, declaration: Declaration | undefined): Dependency {
    const versions = new Map<string, string | undefined>();
    const features = lazy(() => {
      const asked = [...(declaration?.features ?? []), ...(declaration?.defaultFeatures ? ["default"] : [])];
      return this.#featuresOf(node, side) ?? impliedFeatures(node.package(), asked);
    });
    const crate = lazy(() => {
      const lib = node.isLocal ? node.package()?.lib : unlessRefused(() => node.package()?.lib);
      return lib && this.crateOf(node, lib, "dependency", side);
    });
    return {
      packageName: node.name,
      version: node.version,
      requirement: declaration?.requirement,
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

/** For a package that this build leaves out: the features that `asked` would turn on in it. */
function impliedFeatures(pkg: Package | undefined, asked: readonly string[]): ReadonlySet<string> {
  const features = new Set(asked);
  if (!pkg) return features;
  for (const feature of features) {
    for (const implied of pkg.features.get(feature) ?? []) features.add(implied);
  }
  return new Set([...features].filter((feature) => pkg.features.has(feature)));
}
