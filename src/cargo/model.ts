// What cargo would tell rustc, as data. Later layers see no manifest, lockfile or feature table.

import type { CfgSet } from "../cfg/predicate.js";
import type { Edition } from "../tokens/span.js";

export type Environment = Readonly<Record<string, string | undefined>>;

export type TargetKind = "lib" | "bin" | "test" | "bench" | "example";

export interface Target {
  readonly kind: TargetKind;
  /** As cargo spells it: a lib's name has underscores, the others may have hyphens. */
  readonly name: string;
  /** The crate root, absolute. */
  readonly path: string;
  readonly edition: Edition;
  readonly harness: boolean;
  readonly test: boolean;
  readonly bench: boolean;
  readonly doctest: boolean;
  readonly procMacro: boolean;
  readonly requiredFeatures: readonly string[];
}

export interface Package {
  readonly name: string;
  readonly version: string;
  readonly folder: string;
  readonly manifestPath: string;
  /** In the order in which cargo runs them. */
  readonly targets: readonly Target[];
  /** Every feature that the package has, implicit ones included, with what it turns on. */
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly buildScript: string | undefined;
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

/** One run of the compiler: for a target's tests, for a lib's doctests, or for a lib that is depended on. */
export interface Crate {
  readonly purpose: "test" | "doctest" | "dependency";
  readonly package: Package;
  readonly target: Target;
  readonly features: ReadonlySet<string>;
  /** The platform's, the profile's, the features, `test` or `doctest`, the rustflags and `--cfg`. */
  readonly cfg: CfgSet;
  readonly triple: string;
  /** The compiler release, for macros that look at it. */
  readonly rustVersion: { readonly version: string; readonly channel: "stable" | "beta" | "nightly" };
  /** By the name that the source uses. A test, bin, bench or example also has its package's lib here. */
  readonly dependencies: ReadonlyMap<string, Dependency>;
  /** The compiler's environment, `CARGO_MANIFEST_DIR` and the like included. */
  readonly env: Environment;
}

/** A package as one crate sees it. Its members are computed on first use. */
export interface Dependency {
  readonly packageName: string;
  /** From Cargo.lock, or from the manifest of a path dependency. */
  readonly version: string | undefined;
  /** The manifest's requirement, which decides when there is no `version`. */
  readonly requirement: string | undefined;
  /** Its resolved features. Without its manifest on disk: those asked for, `default` among them. */
  readonly features: ReadonlySet<string>;
  /** The locked version of a package that this one depends on, at any depth. */
  versionOf(packageName: string): string | undefined;
  /** Its lib, if the source is on disk. The same object for the same package, features and cfgs. */
  readonly crate: Crate | undefined;
}
