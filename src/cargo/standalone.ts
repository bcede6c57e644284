import { stringify } from "smol-toml";
import { crateName } from "../base/crate-name.js";
import { memoryFiles } from "../base/files/memory.js";
import { basename, dirname, join } from "../base/paths.js";
import { cfgLookup } from "../cfg/crate-cfgs.js";
import type { Edition } from "../tokens/span.js";
import { requestedFeatures } from "./feature-flags.js";
import { MANIFEST } from "./manifests.js";
import type { BuildFlags, Crate, Environment, HostPlatform } from "./model.js";
import type { CargoOptions } from "./options.js";
import { loadProject } from "./project.js";

/** A file outside any package, as the lib of a package with no dependencies and the features that the flags name. */
export function standaloneCrate(
  path: string,
  edition: Edition,
  options: CargoOptions,
  env: Environment,
  purpose: "test" | "doctest" = "test",
  platform?: HostPlatform,
): Crate {
  const features = [...new Set(requestedFeatures(options))];
  const name = crateName(basename(path).replace(/\.rs$/, ""));
  const manifest = stringify({
    package: { name, edition: String(edition) },
    lib: { path: basename(path) },
    features: Object.fromEntries(features.map((feature) => [feature, []])),
  });
  const cwd = dirname(path);
  const files = memoryFiles({ [join(cwd, MANIFEST)]: manifest });
  const { release, profile, target, config, cfg, rustVersion } = options;
  const kept = { release, profile, target, config, cfg, rustVersion, allFeatures: true };
  const { testCrates } = loadProject(
    { files, cwd, env, platform },
    { ...kept, [purpose === "test" ? "lib" : "doc"]: true },
  );
  const crate = testCrates(false)[0] as Crate;
  const cfgs = options.allFeatures ? { ...crate.cfgs, hasEveryFeature: true } : crate.cfgs;
  const under = (flags: BuildFlags): Crate =>
    standaloneCrate(path, edition, { config, cfg, rustVersion, ...flags }, env, purpose, platform);
  return { ...crate, cfgs, cfg: cfgLookup(cfgs), under };
}
