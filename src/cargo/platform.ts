// The cfgs that rustc sets for a triple under given flags.

import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { type CfgSet, evaluate, type Truth } from "../cfg/predicate.js";
import type { Config } from "./config.js";
import type { Declaration } from "./declarations.js";
import type { Codegen } from "./profile.js";
import { type FlagKind, findFlags, parseFlags, type RustcFlags } from "./rustc-flags.js";
import { COLUMNS, CPU_FEATURES, IMPLIED_FEATURES, TRIPLES } from "./triples.js";

const NODE_ARCHITECTURES: Readonly<Record<string, string>> = {
  x64: "x86_64",
  ia32: "i686",
  arm64: "aarch64",
  arm: "armv7",
  ppc64: "powerpc64le",
  riscv64: "riscv64gc",
  loong64: "loongarch64",
};

const NODE_PLATFORMS: Readonly<Record<string, string>> = {
  linux: "unknown-linux-gnu",
  darwin: "apple-darwin",
  win32: "pc-windows-msvc",
  android: "linux-android",
  sunos: "unknown-illumos",
};

export function hostTriple(platform: string = process.platform, architecture: string = process.arch): string {
  const system = NODE_PLATFORMS[platform] ?? `unknown-${platform}`;
  const abi = architecture === "arm" && platform === "linux" ? "eabihf" : "";
  return `${NODE_ARCHITECTURES[architecture] ?? architecture}-${system}${abi}`;
}

/** The triple of `--target` or `build.target`, if either is given. */
export function requestedTriple(config: Config, given: string | undefined): string | undefined {
  const [triple, other] = new Set([given ?? config.value(["build"], "target") ?? []].flat().map(String));
  if (other !== undefined)
    throw new EverycaseError("`build.target` names several triples; choose one with --target");
  return triple === "host-tuple" ? hostTriple() : triple;
}

export class Platform {
  readonly #flags: RustcFlags;
  readonly #values: ReadonlyMap<string, readonly string[]>;
  readonly #hasFeature: (name: string) => Truth;

  /** With its configured flags. A `[target.'cfg(..)']` sees the flags of the triple, and has none for rustdoc. */
  static configured(triple: string, config: Config, kind: FlagKind): Platform {
    const under = (cfg: CfgSet | undefined): Platform =>
      new Platform(triple, parseFlags(findFlags(config, kind, triple, cfg), kind));
    const first = under(undefined);
    return kind === "rustflags" ? under(first.cfg) : first;
  }

  constructor(
    readonly triple: string,
    flags: RustcFlags = parseFlags([], "rustflags"),
  ) {
    const row = Object.hasOwn(TRIPLES, triple) ? TRIPLES[triple]?.split("|") : undefined;
    if (!row)
      throw new EverycaseError(`unknown target \`${triple}\`${didYouMean(triple, Object.keys(TRIPLES))}`);
    const values = new Map<string, readonly string[]>(
      COLUMNS.map((name, index) => [name, row[index]?.split(",") ?? []]),
    );
    const panic = flags.codegen.get("panic");
    if (panic !== undefined) values.set("panic", [panic]);
    this.#flags = flags;
    this.#values = values;
    this.#hasFeature = targetFeatures(
      values.get("target_arch")?.[0] ?? "",
      values.get("target_feature") ?? [],
      flags,
    );
  }

  /** As `rustc --print cfg` gives them, which is what cargo judges `[target.'cfg(..)']` by. */
  readonly cfg: CfgSet = (name, value) => {
    if (this.#flags.cfgs.some((option) => option.name === name && option.value === value)) return true;
    if (value === undefined) {
      if (name === "debug_assertions")
        return this.debugAssertions({ debugAssertions: true, optimized: false });
      return (name === "unix" || name === "windows") && this.cfg("target_family", name);
    }
    if (name === "target_feature") return this.#hasFeature(value);
    return this.#values.get(name)?.includes(value) ?? false;
  };

  /** Cargo passes `-C debug-assertions` only where the profile's `opt-level` would not imply the same. */
  debugAssertions(profile: Codegen): boolean {
    const forced = this.#flags.codegen.get("debug-assertions");
    if (forced !== undefined) return ["y", "yes", "on", "true"].includes(forced);
    const level = this.#flags.codegen.get("opt-level");
    const isImplied = profile.debugAssertions !== profile.optimized;
    return isImplied && level !== undefined ? level === "0" : profile.debugAssertions;
  }

  matches({ platform }: Declaration): boolean {
    if (platform === undefined) return true;
    return typeof platform === "string" ? platform === this.triple : evaluate(platform, this.cfg) === true;
  }
}

/** Unknown where the flags name a processor, such as `native`, or a feature whose effects are not recorded. */
function targetFeatures(
  architecture: string,
  defaults: readonly string[],
  flags: RustcFlags,
): (name: string) => Truth {
  const family = architecture === "x86" ? "x86_64" : architecture;
  const impliedBy = (feature: string): string[] | undefined =>
    feature === "crt-static" ? [feature] : IMPLIED_FEATURES[`${family} ${feature}`]?.split(",");
  const cpu = flags.codegen.get("target-cpu");
  const ofCpu =
    cpu === undefined || cpu === "generic" ? [] : CPU_FEATURES[`${architecture} ${cpu}`]?.split(",");
  const known = new Map([...defaults, ...(ofCpu ?? [])].map((feature) => [feature, true]));
  let isComplete = ofCpu !== undefined;
  for (const change of flags.targetFeatures) {
    const feature = change.slice(1);
    if (change.startsWith("+")) {
      isComplete &&= impliedBy(feature) !== undefined;
      for (const implied of impliedBy(feature) ?? [feature]) known.set(implied, true);
    } else if (change.startsWith("-")) {
      known.set(feature, false);
      for (const other of known.keys()) if (impliedBy(other)?.includes(feature)) known.set(other, false);
    }
  }
  return (name) => known.get(name) ?? (isComplete || name === "crt-static" ? false : undefined);
}
