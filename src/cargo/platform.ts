// The cfgs that rustc sets for a triple under given flags.

import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { type CrateCfgs, cfgLookup, spellOption } from "../cfg/crate-cfgs.js";
import { type CfgSet, evaluate } from "../cfg/predicate.js";
import type { Config } from "./config.js";
import type { Declaration } from "./declarations.js";
import type { HostPlatform } from "./model.js";
import type { CargoOptions } from "./options.js";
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

export function hostTriple({ os, arch }: HostPlatform = { os: "linux", arch: "x64" }): string {
  const system = NODE_PLATFORMS[os] ?? `unknown-${os}`;
  const abi = arch === "arm" && os === "linux" ? "eabihf" : "";
  return `${NODE_ARCHITECTURES[arch] ?? arch}-${system}${abi}`;
}

/** The triples of `--target`, or else of `build.target`, in the order in which cargo runs their tests. */
export function requestedTriples(config: Config, given: CargoOptions["target"], host: string): string[] {
  const flags = [given ?? []].flat();
  const written = flags.length > 0 ? flags : config.strings(["build"], "target");
  return [...new Set(written.map((triple) => (triple === "host-tuple" ? host : triple.trim())))].sort();
}

/** The first of `requestedTriples`. */
export function requestedTriple(config: Config, given: CargoOptions["target"]): string | undefined {
  return requestedTriples(config, given, hostTriple())[0];
}

export class Platform {
  /** As `rustc --print cfg` gives them, which is what cargo judges `[target.'cfg(..)']` by. */
  readonly cfgs: CrateCfgs;
  readonly cfg: CfgSet;
  readonly #flags: RustcFlags;

  /** With its configured flags. A `[target.'cfg(..)']` sees the flags of the triple, and has none for rustdoc. */
  static configured(
    triple: string,
    config: Config,
    kind: FlagKind,
    withArgumentFiles: (words: readonly string[]) => string[],
  ): Platform {
    const under = (cfg: CfgSet | undefined): Platform =>
      new Platform(triple, parseFlags(withArgumentFiles(findFlags(config, kind, triple, cfg)), kind));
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
    const features = targetFeatures(
      values.get("target_arch")?.[0] ?? "",
      values.get("target_feature") ?? [],
      flags,
    );
    values.set("target_feature", features.on);
    const set = [
      ...[...values].flatMap(([name, all]) => all.map((value) => spellOption(name, value))),
      ...["unix", "windows"].filter((family) => values.get("target_family")?.includes(family)),
      ...(this.debugAssertions({ debugAssertions: true, optimized: false }) ? ["debug_assertions"] : []),
      ...flags.cfgs.map(({ name, value }) => spellOption(name, value)),
    ];
    this.cfgs = {
      set: set.sort(),
      unset: features.isComplete ? [] : features.off.map((name) => spellOption("target_feature", name)),
      doubts: features.isComplete ? [] : [{ start: "target_feature=", isOpen: true }],
    };
    this.cfg = cfgLookup(this.cfgs);
  }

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

/** Incomplete where the flags name a processor, such as `native`, or a feature whose effects are not recorded. */
function targetFeatures(
  architecture: string,
  defaults: readonly string[],
  flags: RustcFlags,
): { readonly on: string[]; readonly off: string[]; readonly isComplete: boolean } {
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
  if (!known.has("crt-static")) known.set("crt-static", false);
  const those = (isOn: boolean): string[] => [...known.keys()].filter((name) => known.get(name) === isOn);
  return { on: those(true), off: those(false), isComplete };
}
