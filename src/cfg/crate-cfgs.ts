// The cfgs of one run of the compiler, as plain data that can be compared, hashed and sent to another thread.

import { cached } from "../base/lazy.js";
import type { CfgSet } from "./predicate.js";

/** Options are spelled as rustc prints them: `unix`, `feature="std"`. An option that no list covers is false. */
export interface CrateCfgs {
  /** Sorted. These win over the other lists. */
  readonly set: readonly string[];
  /** False even where a doubt covers them. A bare name also stands for each of its values. */
  readonly unset: readonly string[];
  readonly doubts: readonly Doubt[];
  /** For a file outside any package under `--all-features`, where no manifest names the features. */
  readonly hasEveryFeature?: boolean;
}

/** Options that may or may not be set. */
export interface Doubt {
  /** One option, or how the options begin. */
  readonly start: string;
  /** Whether anything may follow `start`. */
  readonly isOpen: boolean;
}

/** Set by rustc. */
export const BUILT_IN_CFG =
  /^(?:target_(?:abi|arch|endian|env|family|feature|has_atomic|os|pointer_width|vendor)|unix|windows|panic|debug_assertions|proc_macro|test|doc|doctest)$/;
/** Set by cargo or a well-known tool. */
const WELL_KNOWN_CFG = /^(?:feature|docsrs|miri|clippy|rustfmt|sanitize|fuzzing|rust_analyzer)$/;

const lookups = new WeakMap<CrateCfgs, CfgSet>();

/** The function that `evaluate` needs. It is made once for each `cfgs`, so this is cheap to call. */
export function cfgLookup(cfgs: CrateCfgs): CfgSet {
  return cached(lookups, cfgs, (): CfgSet => {
    const [set, unset] = [new Set(cfgs.set), new Set(cfgs.unset)];
    const single = new Set(cfgs.doubts.flatMap(({ start, isOpen }) => (isOpen ? [] : start)));
    const open = cfgs.doubts.filter(({ isOpen }) => isOpen);
    return (name, value) => {
      const option = spellOption(name, value);
      if (set.has(option) || (cfgs.hasEveryFeature && name === "feature" && value !== undefined)) return true;
      if (unset.has(option) || unset.has(name)) return false;
      return single.has(option) || open.some((doubt) => covers(doubt, name, option)) ? undefined : false;
    };
  });
}

export function spellOption(name: string, value: string | undefined): string {
  return value === undefined ? name : `${name}="${value}"`;
}

/** A name that rustc, cargo or a well-known tool sets is in doubt only if the doubt spells out the whole name. */
export function covers({ start, isOpen }: Doubt, name: string, option: string): boolean {
  if (!isOpen) return start === option;
  if (!option.startsWith(start)) return false;
  return start.startsWith(name) || !(BUILT_IN_CFG.test(name) || WELL_KNOWN_CFG.test(name));
}
