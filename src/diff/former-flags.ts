// Cargo's flags may name a package, a feature, a target or a profile that a change adds. At the revision before
// that change cargo would refuse them, although their meaning is plain: there were no such tests yet.

import type { CargoOptions } from "../cargo/options.js";

const TARGET_GROUPS = ["lib", "doc", "bins", "tests", "examples", "benches", "allTargets"] as const;
const TARGET_NAMES = ["bin", "test", "example", "bench"] as const;

/**
 * The flags without what the revision does not know, or `undefined` if they then select nothing.
 * `accepts` says whether cargo would take some flags there. If the revision is at fault, the flags stay as they are.
 */
export function formerFlags(
  wanted: CargoOptions,
  accepts: (flags: CargoOptions) => boolean,
): CargoOptions | undefined {
  if (accepts(wanted)) return wanted;
  const noTargets = Object.fromEntries([...TARGET_GROUPS, ...TARGET_NAMES].map((key) => [key, undefined]));
  const noPackages = { package: undefined, workspace: undefined, exclude: undefined };
  const noSettings = { features: undefined, profile: undefined, config: undefined };
  let flags: CargoOptions = { ...wanted, ...noTargets, ...noPackages, ...noSettings };
  if (!accepts(flags)) return wanted;
  /** Each flag is added to flags that work, so a refusal can only be that flag's. */
  const add = (more: CargoOptions): boolean => {
    const isAccepted = accepts({ ...flags, ...more });
    if (isAccepted) flags = { ...flags, ...more };
    return isAccepted;
  };
  const addEach = (key: ListFlag, values: readonly string[] = []): boolean =>
    values.filter((value) => add({ [key]: [...(flags[key] ?? []), value] })).length > 0;

  addEach("config", wanted.config);
  if (wanted.profile !== undefined) add({ profile: wanted.profile });
  if (wanted.workspace) {
    if (!add({ workspace: true, exclude: wanted.exclude })) return undefined;
  } else if (wanted.package?.length && !addEach("package", wanted.package)) return undefined;
  addEach(
    "features",
    wanted.features?.flatMap((list) => list.split(/[\s,]+/).filter(Boolean)),
  );
  const targets = [
    ...TARGET_GROUPS.filter((key) => wanted[key]).map((key) => add({ [key]: true })),
    ...TARGET_NAMES.filter((key) => wanted[key]?.length).map((key) => addEach(key, wanted[key])),
  ];
  return targets.length === 0 || targets.includes(true) ? flags : undefined;
}

type ListFlag = "config" | "package" | "features" | (typeof TARGET_NAMES)[number];
