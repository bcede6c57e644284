// The cfgs of one run of the compiler, from all of their sources.

import { cached } from "../base/lazy.js";
import type { CfgSet, Truth } from "../cfg/predicate.js";
import { parseCfgOption } from "./cfg-text.js";
import type { Crate, RustVersion } from "./model.js";
import type { Platform } from "./platform.js";

export interface CfgSources {
  readonly purpose: Crate["purpose"];
  readonly isProcMacro: boolean;
  readonly platform: Platform;
  readonly rustVersion: RustVersion;
  readonly debugAssertions: boolean;
  /** What `--cfg` says. */
  readonly given: CfgSet;
  hasFeature(name: string): Truth;
  scriptMaySet(name: string, value: string | undefined): boolean;
}

/** A nightly compiler has these too. We have no tables for them. */
const NIGHTLY_ONLY =
  /^(?:overflow_checks|ub_checks|fmt_debug|relocation_model|target_thread_local|target_has_(?:atomic|reliable)_\w+)$/;

export function crateCfg(sources: CfgSources): CfgSet {
  const decide: CfgSet = (name, value) => {
    const given = sources.given(name, value);
    if (given !== undefined) return given;
    const defined = definedCfg(sources, name, value);
    return defined === false && sources.scriptMaySet(name, value) ? undefined : defined;
  };
  const answers = new Map<string, Map<string | undefined, Truth>>();
  return (name, value) =>
    cached(
      cached(answers, name, () => new Map()),
      value,
      () => decide(name, value),
    );
}

/** `--cfg x` makes `x` true and `--cfg '!x'` false, with any value. All else is left unknown. The last one wins. */
export function givenCfg(written: readonly string[]): CfgSet {
  const options = written.map((text) => {
    const isSet = !text.startsWith("!");
    return { ...parseCfgOption(isSet ? text : text.slice(1), "--cfg"), isSet };
  });
  return (name, value) =>
    options.findLast(
      (it) => it.name === name && (it.value === value || (!it.isSet && it.value === undefined)),
    )?.isSet;
}

export function whyUnknown(
  name: string,
  missingDependent: string | undefined,
): ReturnType<Crate["whyUnknown"]> {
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
  return {
    cause: NIGHTLY_ONLY.test(name) ? "a nightly compiler may set it" : "the build script may set it",
    remedy,
  };
}

function definedCfg(sources: CfgSources, name: string, value: string | undefined): Truth {
  const { purpose, platform } = sources;
  if (value === undefined) {
    if (name === "debug_assertions") return sources.debugAssertions;
    if (name === "proc_macro") return sources.isProcMacro && purpose !== "test";
    if (purpose === "test" && name === "test") return true;
    if (purpose === "doctest" && (name === "doc" || name === "doctest")) return true;
  } else if (name === "feature") return platform.cfg(name, value) || sources.hasFeature(value);
  if (sources.rustVersion.channel === "nightly" && NIGHTLY_ONLY.test(name)) return undefined;
  return platform.cfg(name, value);
}
