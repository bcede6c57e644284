// What features that are off keep out of an ordinary listing. It is a hint, so nothing is expanded to find it.

import type { FileSource } from "../base/files/source.js";
import { cached } from "../base/lazy.js";
import { axiomsOf } from "../cargo/axioms.js";
import type { Crate, Package, Project } from "../cargo/model.js";
import { cfgLookup } from "../cfg/crate-cfgs.js";
import { ALWAYS, type CfgSet, evaluate, NEVER, type Predicate, spellPredicate } from "../cfg/predicate.js";
import { cheapestAssignment, withoutFixed } from "../cfg/satisfiable.js";
import { fileOfModule } from "../expand/boundaries.js";
import type { CrateExpansion, Module } from "../expand/model.js";
import { counted } from "./libtest.js";
import { TestSigns } from "./test-signs.js";

export interface Hidden {
  /** Test functions. One with several cases counts once. */
  readonly tests: number;
  /** Modules and macro calls that hold tests. */
  readonly modules: number;
  /** Items and modules that have doctests. */
  readonly documented: number;
  readonly targets: number;
  /** What would show them, each as `package/feature`. */
  readonly features: readonly string[];
}

export interface HiddenIn extends Hidden {
  /** A normalized path. */
  readonly file: string | undefined;
}

const NOTHING: Hidden = { tests: 0, modules: 0, documented: 0, targets: 0, features: [] };
/** A longer list is no help beside `--all-features`. */
const MOST_NAMED_FEATURES = 6;

/** `files` is for a look at the text of modules that are off. */
export function hiddenByFeatures(expansion: CrateExpansion, files: FileSource): HiddenIn[] {
  const { crate } = expansion;
  const off = [...crate.package.features.keys()].filter((feature) => !crate.features.has(feature));
  if (off.length === 0 || (crate.purpose === "test" && !crate.target.harness)) return [];
  const missingFor = missingFeatures(crate, new Set(off));
  const signs = new TestSigns(files, crate.purpose === "doctest");
  const found: HiddenIn[] = [];
  const note = (
    module: Module,
    condition: Predicate,
    kind: Exclude<keyof Hidden, "features">,
    holdsTests: () => boolean,
  ): void => {
    const features = missingFor(condition);
    if (!features || !holdsTests()) return;
    found.push({
      ...NOTHING,
      [crate.purpose === "doctest" ? "documented" : kind]: 1,
      features,
      file: fileOfModule(module),
    });
  };
  for (const module of expansion.modules) {
    note(module, module.inner.condition, module.node ? "modules" : "targets", () => signs.inModule(module));
    for (const node of module.nodes) {
      note(module, node.own.condition, node.item.kind === "fn" ? "tests" : "modules", () =>
        signs.inItem(node),
      );
    }
  }
  return found;
}

/** The targets that `cargo test` passes over because their `required-features` are off. */
export function hiddenTargets(project: Project, hasFilter: boolean): Hidden {
  return mergeHidden(
    project.skippedTargets(hasFilter).map(({ package: pkg, lacking }) => ({
      ...NOTHING,
      targets: 1,
      features: lacking.map((feature) => `${pkg.name}/${feature}`),
    })),
  );
}

export function mergeHidden(parts: readonly Hidden[]): Hidden {
  const sum = (key: Exclude<keyof Hidden, "features">): number =>
    parts.reduce((total, it) => total + it[key], 0);
  return {
    tests: sum("tests"),
    modules: sum("modules"),
    documented: sum("documented"),
    targets: sum("targets"),
    features: [...new Set(parts.flatMap(({ features }) => features))].sort(),
  };
}

/** Such as "features that are off hide 2 tests and 1 target; add --features slow". Nothing if nothing is hidden. */
export function describeHidden(hidden: Hidden, { selected }: Pick<Project, "selected">): string | undefined {
  const parts = [
    hidden.tests > 0 && counted(hidden.tests, "test"),
    hidden.modules > 0 && counted(hidden.modules, "test module"),
    hidden.targets > 0 && counted(hidden.targets, "target"),
    hidden.documented > 0 && `the doctests of ${counted(hidden.documented, "item")}`,
  ].filter((part) => part !== false);
  if (parts.length === 0) return undefined;
  const what = [parts.slice(0, -1).join(", "), parts.at(-1)].filter(Boolean).join(" and ");
  const features = [...new Set(hidden.features.map((feature) => asFlagValue(feature, selected)))];
  const flag = features.length > MOST_NAMED_FEATURES ? "--all-features" : `--features ${features.join(",")}`;
  return `features that are off hide ${what}; add ${flag}`;
}

/** The package's name is needed only where several are selected, and cannot stand before `dependency/feature`. */
function asFlagValue(qualified: string, selected: readonly Package[]): string {
  const feature = qualified.slice(qualified.indexOf("/") + 1);
  return selected.length === 1 || feature.includes("/") ? feature : qualified;
}

/** For a condition that is false, the fewest features that would make it true, if features alone can. */
function missingFeatures(
  crate: Crate,
  off: ReadonlySet<string>,
): (condition: Predicate) => string[] | undefined {
  const actual = cfgLookup(crate.cfgs);
  const fixed: CfgSet = (name, value) =>
    name === "feature" && off.has(value ?? "") ? undefined : actual(name, value);
  const axioms = { ...axiomsOf(crate), fixed };
  const known = new Map<string, string[] | undefined>();
  return (condition) => {
    if (condition === ALWAYS || evaluate(condition, actual) !== false) return undefined;
    const open = withoutFixed(condition, axioms);
    if (open === NEVER) return undefined;
    return cached(known, spellPredicate(open), () =>
      cheapestAssignment(open, axioms, (_, isSet) => Number(isSet))
        ?.values.filter(([{ name }, isSet]) => isSet && name === "feature")
        .map(([{ value }]) => `${crate.package.name}/${value}`),
    );
  };
}
