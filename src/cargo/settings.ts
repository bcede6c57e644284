// What holds for every crate of one command: the platforms, the profile, the compiler and its environment.

import { join, resolve } from "../base/paths.js";
import { configuredVariables, type OutputFolders } from "./compiler-env.js";
import type { Config } from "./config.js";
import { type GivenCfg, parseGivenCfgs } from "./crate-cfg.js";
import type { CargoHost, Environment, RustVersion } from "./model.js";
import type { CargoOptions } from "./options.js";
import { hostTriple, Platform, requestedTriples } from "./platform.js";
import { Profile } from "./profile.js";
import { type FlagKind, readArgumentFiles } from "./rustc-flags.js";
import type { Table } from "./toml.js";
import { findRustVersion } from "./toolchain.js";

export interface Settings {
  /** One for each triple that tests are built for, in cargo's order. */
  readonly destinations: readonly [Destination, ...Destination[]];
  /** For procedural macros and build scripts. */
  readonly host: Destination;
  readonly profile: Profile;
  readonly rustVersion: RustVersion;
  readonly givenCfgs: readonly GivenCfg[];
  /** The user's environment. */
  readonly shell: Environment;
  /** What the `[env]` table adds to it. */
  readonly variables: Environment;
  readonly targetFolder: string;
}

/** A triple that cargo compiles for: as rustc sees it, as rustdoc sees it, and where the results go. */
export interface Destination extends Readonly<Record<FlagKind, Platform>> {
  readonly output: OutputFolders;
}

/** `root` is the workspace's folder and `manifest` its manifest. */
export function readSettings(
  host: CargoHost,
  config: Config,
  options: CargoOptions,
  { root, manifest }: { readonly root: string; readonly manifest: Table },
): Settings {
  const profile = new Profile(manifest.table("profile"), config, options);
  const targetFolder = configuredTargetFolder(host, config) ?? join(root, "target");
  const configured = (triple: string, kind: FlagKind): Platform =>
    Platform.configured(triple, config, kind, (words) => readArgumentFiles(host.files, root, words));
  const destination = (platformFor: (kind: FlagKind) => Platform, subfolder: string): Destination => {
    const rustflags = platformFor("rustflags");
    const output = {
      binaries: join(targetFolder, subfolder, profile.folderName),
      temporary: join(targetFolder, subfolder, "tmp"),
      executableSuffix: rustflags.cfg("windows") ? ".exe" : "",
    };
    return { rustflags, rustdocflags: platformFor("rustdocflags"), output };
  };
  const ownTriple = hostTriple(host.platform);
  const [first, ...others] = requestedTriples(config, options.target, ownTriple).map((triple) =>
    destination((kind) => configured(triple, kind), triple),
  );
  // Once a target is named, flags no longer reach what is compiled for the host.
  const own = destination((kind) => (first ? new Platform(ownTriple) : configured(ownTriple, kind)), "");
  return {
    destinations: [first ?? own, ...others],
    host: own,
    targetFolder,
    profile,
    rustVersion: findRustVersion(host, options.rustVersion),
    givenCfgs: parseGivenCfgs(options.cfg ?? []),
    shell: host.env,
    variables: configuredVariables(config),
  };
}

function configuredTargetFolder({ cwd, env }: CargoHost, config: Config): string | undefined {
  const variable = env.CARGO_TARGET_DIR || env.CARGO_BUILD_TARGET_DIR;
  if (variable) return resolve(cwd, variable);
  const layer = config.holder(["build"], "target-dir");
  return layer && resolve(layer.base, layer.table.requiredString("target-dir"));
}
