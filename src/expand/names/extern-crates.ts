import { crateName } from "../../base/crate-name.js";
import type { Crate, Dependency } from "../../cargo/model.js";
import { type MacroRegistry, packagesOf } from "../../macros/registry.js";
import { STANDARD_CRATES } from "./builtins.js";
import type { Definition, External, Namespace } from "./definition.js";

/** The other crates that one crate can name. */
export class ExternCrates {
  /** The names that `extern crate` items at the root add. */
  readonly aliases = new Map<string, Definition>();
  /** The crates under `#[macro_use]`, last first, each with the names that it is limited to. */
  readonly macroUse: { definition: Definition; names: readonly string[] | undefined }[] = [];

  constructor(
    private readonly dependencies: ReadonlyMap<string, Dependency>,
    private readonly registry: MacroRegistry,
  ) {}

  /** Whether the source of some dependency is not on disk. */
  get lacksSource(): boolean {
    return [...this.dependencies.values()].some(({ crate }) => !crate);
  }

  /** What a name means at the start of a path, unless the module has one of its own. */
  find(name: string): Definition | undefined {
    const standard: Definition | undefined = STANDARD_CRATES.has(name)
      ? { kind: "standard", path: [] }
      : undefined;
    return this.aliases.get(name) ?? this.dependency(name) ?? standard;
  }

  dependency(name: string): External | undefined {
    const dependency = this.dependencies.get(name);
    return dependency && { kind: "external", dependency, path: [] };
  }

  /** `undefined` unless this very release of the package is a direct dependency. */
  nameOfCrate({ package: pkg }: Crate): string | undefined {
    for (const [name, dependency] of this.dependencies)
      if (dependency.packageName === pkg.name && dependency.crate?.package.folder === pkg.folder) return name;
    return undefined;
  }

  nameOf(packageName: string): string | undefined {
    for (const [name, dependency] of this.dependencies)
      if (dependency.packageName === packageName) return name;
    return undefined;
  }

  /** A macro of an emulated crate, or a module on the way to one. */
  emulatedMember(owner: External, name: string, namespace: Namespace): Definition | undefined {
    const { dependency } = owner;
    const crate = this.registry.find(dependency.packageName);
    if (!crate) return undefined;
    const path = [...owner.path, name];
    const key = path.join("::");
    if (namespace === "module") {
      const module: External = { kind: "external", dependency, path };
      return this.holdsEmulatedMacros(module) ? module : undefined;
    }
    const macro = Object.hasOwn(crate.macros, key) ? crate.macros[key] : undefined;
    return macro?.kind === namespace ? { kind: "emulated", path, macro, crate, dependency } : undefined;
  }

  holdsEmulatedMacros({ dependency, path }: External): boolean {
    const prefix = `${path.join("::")}::`;
    return Object.keys(this.registry.find(dependency.packageName)?.macros ?? {}).some((macro) =>
      macro.startsWith(prefix),
    );
  }
}

/** Every emulated package as a dependency, for a file that has no manifest. `features` may hold `package/feature`. */
export function everyEmulatedPackage(
  registry: MacroRegistry,
  features: Iterable<string>,
): ReadonlyMap<string, Dependency> {
  const asked = [...features].map((feature) => feature.split("/"));
  return new Map(
    registry.crates.flatMap(packagesOf).map((packageName): [string, Dependency] => {
      const own = asked.flatMap(([owner, feature]) => (owner === packageName && feature) || []);
      return [crateName(packageName), unlockedDependency(packageName, own)];
    }),
  );
}

/** A package that no manifest names: any version will do, and its source is not looked for. */
export function unlockedDependency(packageName: string, features: readonly string[] = []): Dependency {
  const unlocked = { version: undefined, requirement: undefined, versionOf: (): undefined => undefined };
  return { packageName, features: new Set(["default", ...features]), crate: undefined, ...unlocked };
}
