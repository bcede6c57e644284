// One profile of the configuration, on one pair of platforms.

import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import type { Project } from "../cargo/model.js";
import { Platform } from "../cargo/platform.js";
import { type CfgSet, evaluate } from "../cfg/predicate.js";
import type { NextestConfig, PlatformSpec } from "./config.js";
import { Evaluator, GLOBAL_GROUP, type Profile } from "./evaluate.js";

const BUILT_IN = ["default", "default-miri"];

/** What a profile leaves open comes from `default`. nextest does not follow `inherits` for these settings. */
export function resolveProfile(project: Project, config: NextestConfig, name = "default"): Profile {
  const names = [...BUILT_IN, ...config.profiles.keys()];
  if (!names.includes(name))
    throw new EverycaseError(`nextest has no profile \`${name}\`${didYouMean(name, names)}`);
  const chain = [name, "default"].flatMap((each) => config.profiles.get(each) ?? []);
  const platforms = { host: new Platform(project.hostTriple), target: new Platform(project.triple) };
  const overrides = chain.flatMap((each) => each.overrides).filter(({ host }) => holds(host, platforms.host));
  const onTarget = overrides.filter(({ target }) => holds(target, platforms.target));
  const profile: Profile = {
    defaultFilter: [...onTarget, ...chain].find((each) => each.defaultFilter)?.defaultFilter?.filterset,
    groupOf: (query) =>
      overrides.find(
        ({ testGroup, target, filter }) =>
          testGroup !== undefined &&
          holds(target, platforms[query.platform]) &&
          (!filter || evaluator.evaluate(filter.filterset, query)),
      )?.testGroup ?? GLOBAL_GROUP,
  };
  const evaluator: Evaluator = new Evaluator(project, profile);
  return profile;
}

function holds(spec: PlatformSpec | undefined, { triple, cfg }: Platform): boolean {
  if (spec === undefined) return true;
  if (typeof spec === "string") return spec === triple;
  // nextest knows the triple alone. It takes any target feature to be on, and any flag to be off.
  const known: CfgSet = (name, value) =>
    name === "target_feature" ? undefined : name !== "debug_assertions" && cfg(name, value);
  return evaluate(spec, known) !== false;
}
