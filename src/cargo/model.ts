// What cargo would tell rustc, as data. Later layers see no manifest, lockfile or feature table.

import type { FileSource } from "../base/files/source.js";
import type { BuildStore, Built } from "../build/store.js";
import type { CrateCfgs } from "../cfg/crate-cfgs.js";
import type { CfgSet, Predicate } from "../cfg/predicate.js";
import type { Edition } from "../tokens/span.js";

export type Environment = Readonly<Record<string, string | undefined>>;

/** What cargo would see if it ran here. */
export interface CargoHost {
  readonly files: FileSource;
  readonly cwd: string;
  /** Variables are only ever looked up by name, so a host can record which ones were read. */
  readonly env: Environment;
  /** Linux on x64 if it is left out. */
  readonly platform?: HostPlatform;
  /** Under `--build`: what has been built and run, and where a pass leaves its questions. */
  readonly built?: BuildStore;
}

/** The machine that cargo would run on, in Node.js's spellings: `linux`, `darwin`, `win32`; `x64`, `arm64`. */
export interface HostPlatform {
  readonly os: string;
  readonly arch: string;
}

/** The way to a value in a TOML file. `["test", 1, "name"]` is the name of the second `[[test]]`. */
export type KeyPath = readonly (string | number)[];

export type TargetKind = "lib" | "bin" | "test" | "bench" | "example";

export interface Target {
  readonly kind: TargetKind;
  /** As cargo spells it: a lib's name has underscores, the others may have hyphens. */
  readonly name: string;
  /** The crate root, absolute. */
  readonly path: string;
  /** A library's `path` as the manifest has it. Its `..` stay in the names of doctests. */
  readonly writtenPath?: string;
  readonly edition: Edition;
  readonly harness: boolean;
  readonly test: boolean;
  readonly bench: boolean;
  readonly doctest: boolean;
  readonly procMacro: boolean;
  readonly requiredFeatures: readonly string[];
  readonly crateTypes: readonly string[];
  /** The table that declares it, for `manifestLine`. A discovered target has none. */
  readonly manifestKey: KeyPath | undefined;
}

export interface Package {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
  readonly manifestPath: string;
  /** In the order in which cargo runs them. Found on first use, which throws if cargo would refuse them. */
  readonly targets: readonly Target[];
  /** Every feature that the package has, implicit ones included, with what it turns on. */
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly buildScript: string | undefined;
  /** Whether cargo looks for undeclared targets of each kind. */
  readonly autoDiscovery: Readonly<Record<TargetKind, boolean>>;
  /** The `[package.metadata.everycase]` table, unchecked. */
  readonly metadata: unknown;
}

export interface Workspace {
  readonly root: string;
  readonly manifestPath: string;
  /** By name, in byte order. */
  readonly members: readonly Package[];
  /** The `[workspace.metadata.everycase]` table, unchecked. */
  readonly metadata: unknown;
}

/** A workspace under one command line. */
export interface Project {
  readonly workspace: Workspace;
  /** By the package flags and the current folder, in cargo's order. */
  readonly selected: readonly Package[];
  /** The platform that tests are built for. If several are asked for, the first of `triples`. */
  readonly triple: string;
  /** Every platform that tests are built for, in cargo's order. */
  readonly triples: readonly string[];
  /** The platform that cargo runs on. */
  readonly hostTriple: string;
  /** Where cargo puts what it builds. */
  readonly targetFolder: string;
  /** A member and the members that it depends on, at any depth, for any purpose and under any features. */
  membersBelow(pkg: Package): readonly Package[];
  /** What `cargo test` runs, in order, doctests last. `hasFilter`: a test name stands before `--`. */
  testCrates(hasFilter: boolean): readonly Crate[];
  /** The targets that `testCrates` passes over, each with those of its `required-features` that are off. */
  skippedTargets(hasFilter: boolean): readonly SkippedTarget[];
  /** The same selection with every feature on and no target passed over, for one triple. */
  fullCrates(hasFilter: boolean): readonly Crate[];
  /** The tests of any target of any member, selected or not, with its required features met or not. */
  crateOf(pkg: Package, target: Target): Crate;
  /** The same for the doctests of a lib. */
  doctestCrateOf(pkg: Package, lib: Target): Crate;
  /** What to give `--package` beside the member's own manifest. Nothing, if a namesake makes that ambiguous. */
  specOf(pkg: Package): string | undefined;
  /** The innermost member whose folder holds the file. */
  packageOf(file: string): Package | undefined;
}

export interface SkippedTarget {
  readonly package: Package;
  readonly target: Target;
  readonly lacking: readonly string[];
}

/** The flags that decide how a package is compiled. */
export interface BuildFlags {
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  readonly release?: boolean;
  readonly target?: string;
}

/** Why something cannot be known, and what would help. */
export interface Explanation {
  /** Under `--build`, the reason that the gap has in place of its usual one. */
  readonly reason?: "build-pending" | "build-failed";
  readonly cause: string;
  readonly remedy: string;
  readonly closedByBuild?: boolean;
}

export interface RustVersion {
  readonly version: string;
  readonly channel: "stable" | "beta" | "nightly";
}

/** One run of the compiler: for a target's tests, for a lib's doctests, or for a lib that is depended on. */
export interface Crate {
  readonly purpose: "test" | "doctest" | "dependency";
  readonly package: Package;
  readonly target: Target;
  readonly features: ReadonlySet<string>;
  /** The platform's, the profile's, the features, `test` or `doctest`, the rustflags and `--cfg`. */
  readonly cfgs: CrateCfgs;
  /** The same as `cfgLookup(cfgs)`. */
  readonly cfg: CfgSet;
  /**
   * Why `cfgs` has no answer for an option of this name. Call it only for a gap that is reported: under `--build`
   * it asks for the build script to be run, so that the next pass knows the answer.
   */
  whyUnknown(name: string): Explanation;
  /** Whether an entry of `required-features` is met: `x`, or `d/x` for a feature of a dependency. */
  meets(requiredFeature: string): boolean;
  /** The same target if its package were tested alone, with these flags in place of the user's. */
  under(flags: BuildFlags): Crate;
  /** Under `--build`: where to ask about the cargo command that compiles this crate. */
  readonly built: Built | undefined;
  readonly triple: string;
  /** The compiler release, for macros that look at it. */
  readonly rustVersion: RustVersion;
  /** By the name that the source uses. A test, bin, bench or example also has its package's lib here. */
  readonly dependencies: ReadonlyMap<string, Dependency>;
  /** The same, and also the optional ones that are off and those of other platforms. */
  readonly declaredDependencies: ReadonlyMap<string, Dependency>;
  /**
   * The compiler's environment. Its keys are only the variables that cargo adds, such as `CARGO_MANIFEST_DIR`.
   * Any other name is looked up in the host's environment at the moment when it is asked for.
   */
  readonly env: Environment;
  readonly script: BuildScript | undefined;
}

/** The build script of a crate's package. */
export interface BuildScript {
  /** The script as a crate of its own: compiled for the host, with the build dependencies. */
  readonly crate: Crate;
  /** Whether the script may set this option in any configuration, going by its text. */
  maySetCfg(name: string, value?: string): boolean;
  /** For a cfg that the script defines as an alias: the condition that it stands for. */
  definitionOf(name: string): Predicate | undefined;
  /** Whether a variable that `env` lacks may come from the script. `OUT_DIR` does. */
  maySetVariable(name: string): boolean;
  /**
   * Call it where a missing variable or file is reported as a gap. Under `--build` it asks for the script to be
   * run, and says why its output is not there. Nothing without `--build`, or if `env` already holds the output.
   */
  ask(): Explanation | undefined;
}

/** A package as one crate sees it. Its members are computed on first use. */
export interface Dependency {
  readonly packageName: string;
  /** From Cargo.lock, or from the manifest of a path dependency. */
  readonly version: string | undefined;
  /** The manifest's requirement, which decides when there is no `version`. */
  readonly requirement: string | undefined;
  /** Cargo.lock has it from another git address or reference than the manifest asks for. */
  readonly isLockOutdated?: boolean;
  /** Its resolved features. Without its manifest on disk: those asked for, `default` among them. */
  readonly features: ReadonlySet<string>;
  /** The locked version of a package that this one depends on, at any depth. */
  versionOf(packageName: string): string | undefined;
  /** Its lib, if the source is on disk. The same object for the same package, features and cfgs. */
  readonly crate: Crate | undefined;
}
