// The cfgs of one run of the compiler, from all of their sources.

import { type CrateCfgs, covers, type Doubt, spellOption } from "../cfg/crate-cfgs.js";
import { parseCfgOption } from "./cfg-text.js";
import type { Crate, Explanation, RustVersion } from "./model.js";
import type { Platform } from "./platform.js";
import type { PackageScript } from "./script/package-script.js";

export interface CfgSources {
  readonly purpose: Crate["purpose"];
  readonly isProcMacro: boolean;
  readonly platform: Platform;
  readonly rustVersion: RustVersion;
  readonly debugAssertions: boolean;
  readonly features: Iterable<string>;
  /** Features that a package whose source is missing may turn on. */
  readonly doubtfulFeatures: readonly string[];
  readonly script: Pick<CrateCfgs, "set" | "doubts">;
  readonly given: readonly GivenCfg[];
  /** `--cfg` speaks for the user's own packages, and for a download only where its build script leaves a doubt. */
  readonly isLocal: boolean;
}

/** `--cfg x` makes `x` true, and `--cfg '!x'` makes it false with any value. */
export interface GivenCfg {
  readonly name: string;
  readonly option: string;
  readonly isSet: boolean;
}

/** How the options begin that only a nightly compiler has. We have no tables for them. */
const NIGHTLY_ONLY: readonly Doubt[] = [
  ...["overflow_checks", "ub_checks", "target_thread_local"].map((start) => ({ start, isOpen: false })),
  ...["fmt_debug=", "relocation_model=", "target_has_atomic_", "target_has_reliable_"].map((start) => ({
    start,
    isOpen: true,
  })),
];

const SET_FOR: Readonly<Record<Crate["purpose"], readonly string[]>> = {
  test: ["test"],
  doctest: ["doc", "doctest"],
  dependency: [],
};

export function crateCfgs(sources: CfgSources): CrateCfgs {
  const { purpose, platform, script } = sources;
  const feature = (name: string): string => spellOption("feature", name);
  const set = new Set([
    ...platform.cfgs.set.filter((option) => option !== "debug_assertions"),
    ...(sources.debugAssertions ? ["debug_assertions"] : []),
    ...(sources.isProcMacro && purpose !== "test" ? ["proc_macro"] : []),
    ...SET_FOR[purpose],
    ...[...sources.features].map(feature),
    ...script.set,
  ]);
  const unset = [...platform.cfgs.unset];
  for (const { name, option, isSet } of sources.given) {
    if (isSet) {
      if (sources.isLocal || script.doubts.some((doubt) => covers(doubt, name, option))) set.add(option);
      continue;
    }
    unset.push(option);
    for (const other of sources.isLocal ? set : []) {
      if (other === option || other.startsWith(`${option}=`)) set.delete(other);
    }
  }
  const doubts = [
    ...platform.cfgs.doubts,
    ...(sources.rustVersion.channel === "nightly" ? NIGHTLY_ONLY : []),
    ...sources.doubtfulFeatures.map((name) => ({ start: feature(name), isOpen: false })),
    ...script.doubts,
  ];
  return { set: [...set].sort(), unset, doubts };
}

export function parseGivenCfgs(written: readonly string[]): GivenCfg[] {
  return written.map((text) => {
    const isSet = !text.startsWith("!");
    const { name, value } = parseCfgOption(isSet ? text : text.slice(1), "--cfg");
    return { name, option: spellOption(name, value), isSet };
  });
}

export function whyUnknown(
  name: string,
  script: PackageScript | undefined,
  missingDependent: string | undefined,
): Explanation {
  const remedy = `pass --cfg ${name} if it is set, or --cfg '!${name}' if it is not`;
  if (name === "feature" && missingDependent !== undefined) {
    const cause = `\`${missingDependent}\` may turn it on, and its source is not on disk`;
    return { cause, remedy: "run `cargo fetch`" };
  }
  if (name === "target_feature") {
    return {
      cause: "it depends on the processor",
      remedy: "name the features with -C target-feature in RUSTFLAGS",
    };
  }
  const isNightly = NIGHTLY_ONLY.some((doubt) => covers(doubt, name, doubt.isOpen ? `${name}=` : name));
  return script && !isNightly
    ? script.whyUnknown(name, remedy)
    : { cause: "a nightly compiler may set it", remedy };
}
