// What holds for every crate of one command: the platforms, the profile, the compiler and its environment.

import { join, resolve } from "../base/paths.js";
import type { CfgSet } from "../cfg/predicate.js";
import { configuredEnv, type OutputFolders } from "./compiler-env.js";
import type { Config } from "./config.js";
import { givenCfg } from "./crate-cfg.js";
import type { CargoHost, Environment, RustVersion } from "./model.js";
import type { CargoOptions } from "./options.js";
import { hostTriple, Platform, requestedTriple } from "./platform.js";
import { Profile } from "./profile.js";
import type { Side } from "./resolver.js";
import type { FlagKind } from "./rustc-flags.js";
import type { Table } from "./toml.js";
import { findRustVersion } from "./toolchain.js";

export interface Settings {
  readonly platforms: Readonly<Record<FlagKind, Readonly<Record<Side, Platform>>>>;
  readonly profile: Profile;
  readonly rustVersion: RustVersion;
  readonly givenCfg: CfgSet;
  readonly env: Environment;
  readonly targetFolder: string;
  readonly output: OutputFolders;
}

/** `root` is the workspace's folder and `manifest` its manifest. */
export function readSettings(
  host: CargoHost,
  config: Config,
  options: CargoOptions,
  { root, manifest }: { readonly root: string; readonly manifest: Table },
): Settings {
  const requested = requestedTriple(config, options.target);
  const platformsFor = (kind: FlagKind): Record<Side, Platform> => {
    const target = Platform.configured(requested ?? hostTriple(), config, kind);
    // Once a target is named, flags no longer reach what is compiled for the host.
    return { target, host: requested === undefined ? target : new Platform(hostTriple()) };
  };
  const platforms = { rustflags: platformsFor("rustflags"), rustdocflags: platformsFor("rustdocflags") };
  const profile = new Profile(manifest.table("profile"), config, options);
  const targetFolder = configuredTargetFolder(host, config) ?? join(root, "target");
  const built = join(targetFolder, requested ?? "");
  return {
    targetFolder,
    platforms,
    profile,
    rustVersion: findRustVersion(host, options.rustVersion),
    givenCfg: givenCfg(options.cfg ?? []),
    env: { CARGO: "cargo", ...configuredEnv(config) },
    output: {
      binaries: join(built, profile.folderName),
      temporary: join(built, "tmp"),
      executableSuffix: platforms.rustflags.target.cfg("windows") ? ".exe" : "",
    },
  };
}

function configuredTargetFolder({ cwd, env }: CargoHost, config: Config): string | undefined {
  const variable = env.CARGO_TARGET_DIR || env.CARGO_BUILD_TARGET_DIR;
  if (variable) return resolve(cwd, variable);
  const layer = config.holder(["build"], "target-dir");
  return layer && resolve(layer.base, layer.table.requiredString("target-dir"));
}
