// What the options in an alias mean. The macro does not see cfgs, but the variables that cargo gives the script.
// So case does not count, `target_os` without a value holds, and `test` never does.

import { ALWAYS, anyOf, type CfgOption, type CfgSet, NEVER, type Predicate } from "../../cfg/predicate.js";
import type { Package, RustVersion } from "../model.js";
import type { Platform } from "../platform.js";

/** What cargo tells one run of a build script. */
export interface ScriptInput {
  readonly platform: Platform;
  readonly features: ReadonlySet<string>;
  readonly debugAssertions: boolean;
  /** Whether the profile descends from `dev`. */
  readonly isDebugProfile: boolean;
  readonly rustVersion: RustVersion;
}

/** The minor releases since which cargo sets `CARGO_CFG_FEATURE` and `CARGO_CFG_DEBUG_ASSERTIONS`. */
const SINCE = { feature: 85, debugAssertions: 93 };
const NEVER_PASSED = /^(?:test|doc|doctest|proc_macro|true|false)$/;
const ALWAYS_PASSED = /^(?:feature|panic|target_(?:abi|arch|endian|env|os|pointer_width|vendor))$/;

export function aliasLookup(input: ScriptInput, guessesDebugAssertions: boolean): CfgSet {
  const { platform, rustVersion } = input;
  const minor = Number(rustVersion.version.split(".")[1]);
  const features = new Set([...input.features].map(variableName));
  const valuesOf = (variable: string): string[] =>
    platform.cfgs.set.flatMap((option) => {
      const [, name = "", value = ""] = /^([^=]*)(?:="(.*)")?$/s.exec(option) ?? [];
      return variableName(name) === variable ? value.split(",") : [];
    });
  return (name, value) => {
    if (name === "feature" && value !== undefined) return features.has(variableName(value));
    const variable = variableName(name);
    if (value !== undefined) {
      const values = valuesOf(variable);
      return (values.length > 0 ? values.includes(value) : value === "") || platform.cfg(variable, value);
    }
    if (variable === "feature") return minor >= SINCE.feature;
    if (variable !== "debug_assertions") return valuesOf(variable).length > 0;
    return (
      (input.debugAssertions && minor >= SINCE.debugAssertions) ||
      (guessesDebugAssertions && input.isDebugProfile)
    );
  };
}

/** The option as a condition on the crate's own cfgs, for all configurations at once. */
export function aliasOptionAsCfg({ name, value }: CfgOption, { features }: Package): Predicate {
  if (name === "feature" && value !== undefined) {
    const meant = [...features.keys()].filter((feature) => variableName(feature) === variableName(value));
    return anyOf(meant.map((feature) => ({ kind: "option", name, value: feature })));
  }
  const variable = variableName(name);
  if (value === undefined && ALWAYS_PASSED.test(variable)) return ALWAYS;
  return NEVER_PASSED.test(variable)
    ? NEVER
    : { kind: "option", name: variable.startsWith("target_") ? variable : name, value };
}

/** Cargo writes it in capitals, but any one case tells the same names apart. */
function variableName(name: string): string {
  return name.toLowerCase().replaceAll("-", "_");
}
