// `--lib`, `--tests`, `--doc` and the other flags that choose targets.

import { EverycaseError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { nameMatcher } from "./globs.js";
import type { Package, Target } from "./model.js";
import type { CargoOptions } from "./options.js";
import { canHaveDoctests, PLURAL_KINDS, type PluralKind } from "./targets.js";

export interface Run {
  readonly package: Package;
  readonly target: Target;
  readonly purpose: "test" | "doctest";
}

const ALL_OF_KIND = { bin: "bins", test: "tests", bench: "benches", example: "examples" } as const;

/** What `cargo test` runs, in order. `isOn` answers for an entry of `required-features`. */
export function selectTargets(
  packages: readonly Package[],
  options: CargoOptions,
  hasFilter: boolean,
  isOn: (pkg: Package, feature: string) => boolean,
): Run[] {
  const all = packages.flatMap((pkg) =>
    pkg.targets.map((target): Run => ({ package: pkg, target, purpose: "test" })),
  );
  const doctests = (wanted: (target: Target) => boolean): Run[] =>
    all.filter(({ target }) => wanted(target)).map((run) => ({ ...run, purpose: "doctest" }));
  const hasTargetFlag =
    options.lib ||
    options.allTargets ||
    PLURAL_KINDS.some((kind) => options[ALL_OF_KIND[kind]] || options[kind]?.length);
  if (options.doc) {
    if (hasTargetFlag)
      throw new EverycaseError("--doc cannot be combined with other flags that choose targets");
    return requireLib(doctests(canHaveDoctests), packages);
  }
  if (options.lib && !options.allTargets)
    requireLib(
      all.filter(({ target }) => target.kind === "lib"),
      packages,
    );
  const named = new Set(PLURAL_KINDS.flatMap((kind) => namedRuns(all, kind, options)));
  const runs = all.filter((run) => {
    const { target } = run;
    const byDefault = target.test || (hasFilter && target.kind === "lib");
    if (!named.has(run) && !(hasTargetFlag ? isInGroup(target, options) : byDefault)) return false;
    const lacking = target.requiredFeatures.filter((feature) => !isOn(run.package, feature));
    if (lacking.length === 0 || !named.has(run)) return lacking.length === 0;
    throw new EverycaseError(
      `the ${target.kind} \`${target.name}\` of \`${run.package.name}\` requires features that are off; ` +
        `add --features ${lacking.join(",")}`,
    );
  });
  return hasTargetFlag || hasFilter ? runs : [...runs, ...doctests((target) => target.doctest)];
}

function isInGroup({ kind, test, bench }: Target, options: CargoOptions): boolean {
  const groups = [
    [kind === "lib", options.lib],
    [kind === "bin", options.bins],
    [kind === "example", options.examples],
    [test, options.tests],
    [bench, options.benches],
  ];
  return groups.some(([belongs, asked]) => belongs && (asked || options.allTargets));
}

/** The flag for a whole kind makes cargo disregard the names given for that kind. */
function namedRuns(all: readonly Run[], kind: PluralKind, options: CargoOptions): Run[] {
  if (options.allTargets || options[ALL_OF_KIND[kind]]) return [];
  const ofKind = all.filter(({ target }) => target.kind === kind);
  return (options[kind] ?? []).flatMap((pattern) => {
    const matches = nameMatcher(pattern);
    const found = ofKind.filter(({ target }) => matches(target.name));
    if (found.length > 0) return found;
    const names = ofKind.map(({ target }) => target.name);
    throw new EverycaseError(`no ${kind} target named \`${pattern}\`${didYouMean(pattern, names)}`);
  });
}

function requireLib(runs: Run[], packages: readonly Package[]): Run[] {
  if (runs.length > 0) return runs;
  throw new EverycaseError(
    `no library target to test in ${packages.map(({ name }) => `\`${name}\``).join(", ")}`,
  );
}
