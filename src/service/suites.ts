// The tests of one target under the user's flags, together with those that other flags would bring.

import type { Analysis } from "../analysis/analysis.js";
import { fileIn, isFile, likeliestFirst, ownCrates } from "../analysis/locate.js";
import { cached } from "../base/lazy.js";
import type { Crate, Package, Target } from "../cargo/model.js";
import type { Predicate } from "../cfg/predicate.js";
import type { ExpansionOptions } from "../expand/index.js";
import type { CrateExpansion, Problem } from "../expand/model.js";
import { inventoryOfAllCfgs } from "../inventory/all-cfgs.js";
import type { FoundTest } from "../inventory/model.js";
import { type Gate, gateOf } from "./gates.js";

export interface Suite {
  readonly analysis: Analysis;
  readonly crate: Crate;
  readonly expansion: CrateExpansion;
  /** With every `cfg` branch, if the flags turn off anything that may hold a test. */
  readonly allBranches: CrateExpansion | undefined;
  /** Those that the flags turn on come first. */
  readonly tests: readonly FoundTest[];
  readonly problems: readonly Problem[];
  isGated(test: FoundTest): boolean;
  /** What a test needs, if the flags turn it off. */
  gateOf(test: FoundTest): Gate | undefined;
}

/** One package under the user's flags, with these features turned on besides. */
export type AnalysisWith = (features: readonly string[]) => Analysis;

export type Stretch = NonNullable<ExpansionOptions["around"]>;

/** By crate and focus. An editor asks several questions between two edits. */
const latest = new WeakMap<Crate, Map<string | undefined, Suite>>();

/** With a `focus`, only the modules on the way to that file are expanded. */
export function suiteOf(analysis: Analysis, crate: Crate, focus?: string, around?: Stretch): Suite {
  const expansion = analysis.expand(crate, { focus, around });
  const full = (): Crate => (crate.package.features.size > 0 ? crate.under({ allFeatures: true }) : crate);
  const allBranches = mayHideTests(expansion, focus)
    ? analysis.expand(full(), { focus, around, allBranches: true })
    : undefined;
  if (around) return readSuite(analysis, expansion, allBranches);
  const known = latest.get(crate)?.get(focus);
  if (known?.expansion === expansion && known.allBranches === allBranches) return known;
  const suite = readSuite(analysis, expansion, allBranches);
  cached(latest, crate, () => new Map()).set(focus, suite);
  return suite;
}

function readSuite(
  analysis: Analysis,
  expansion: CrateExpansion,
  allBranches: CrateExpansion | undefined,
): Suite {
  const { crate } = expansion;
  const { tests, problems } = analysis.inventory(expansion);
  const keyOf = ({ name, site }: FoundTest): string => `${name} ${site.file.path} ${site.start}`;
  const listed = new Set(allBranches ? tests.map(keyOf) : []);
  const all = allBranches
    ? inventoryOfAllCfgs(allBranches, analysis.root, () => ({ tests: [], problems: [] }))
    : undefined;
  const gated = new Set(all?.tests.filter((test) => !listed.has(keyOf(test))));
  const gates = new Map<Predicate, Gate>();
  return {
    ...{ analysis, crate, expansion, allBranches, problems },
    tests: [...tests, ...gated],
    isGated: (test) => gated.has(test),
    gateOf: (test) =>
      gated.has(test) ? cached(gates, test.condition, () => gateOf(crate, test.condition)) : undefined,
  };
}

/** The target's suite with its `required-features` on, as they must be to run it. */
export function runnableSuiteOf(
  analysisWith: AnalysisWith,
  { package: pkg, target, purpose }: Pick<Crate, "package" | "target" | "purpose">,
  focus?: string,
  around?: Stretch,
): Suite {
  const analysis = analysisWith(target.requiredFeatures);
  if (!analysis.project) return suiteOf(analysis, analysis.testCrates()[0] as Crate, focus, around);
  const { project } = analysis;
  const own = project.packageOf(pkg.manifestPath) as Package;
  const same = own.targets.find((each) => isSameTarget(each, target)) as Target;
  return suiteOf(
    analysis,
    purpose === "doctest" ? project.doctestCrateOf(own, same) : project.crateOf(own, same),
    focus,
    around,
  );
}

/** The targets that hold a file under some flags, likeliest first, each expanded only as far as the file needs. */
export function* suitesHolding(analysisWith: AnalysisWith, path: string, around?: Stretch): Generator<Suite> {
  const plain = analysisWith([]);
  const selected = plain.testCrates().filter(({ purpose }) => purpose === "test");
  const { near, all } = likeliestFirst([...selected, ...ownCrates(plain, path)], path);
  const gated: Suite[] = [];
  // Only a `#[path]` or an `include!` off the likely way needs the second, complete pass.
  for (const focus of [path, undefined]) {
    let isFound = false;
    for (const crate of focus ? near : all) {
      const suite = runnableSuiteOf(analysisWith, crate, focus, focus ? around : undefined);
      if (!fileOf(suite, path)) continue;
      isFound = true;
      if (fileIn(suite.expansion, path)) yield suite;
      else gated.push(suite);
    }
    if (isFound) break;
  }
  yield* gated;
}

export function fileOf({ expansion, allBranches }: Suite, path: string): ReturnType<typeof fileIn> {
  return fileIn(expansion, path) ?? (allBranches && fileIn(allBranches, path));
}

/** The doctests of the suite's target, if cargo runs any. */
export function doctestsOf({ analysis, crate }: Suite, focus?: string): Suite | undefined {
  const own = crate.target.doctest
    ? analysis.project?.doctestCrateOf(crate.package, crate.target)
    : undefined;
  return own && suiteOf(analysis, own, focus);
}

/** Each analysis reads the manifest anew, and so has objects of its own. */
export function isSameTarget(left: Target, right: Target): boolean {
  return left.kind === right.kind && left.name === right.name && left.path === right.path;
}

const CONDITIONAL_ATTRIBUTE = /cfg_attr\s*\([^\]]*(?:test|case|path|doc)/;

/** Expanding every branch costs a second pass, which most files can do without. */
function mayHideTests(expansion: CrateExpansion, focus: string | undefined): boolean {
  const { crate, modules, files, truthOf } = expansion;
  if (focus !== undefined && !fileIn(expansion, focus)) return true;
  const own = files.filter((file) => focus === undefined || isFile(file, focus));
  const holdsTests = /^(?:fn|mod|macro-call)$/;
  return (
    own.some(
      ({ text }) => CONDITIONAL_ATTRIBUTE.test(text) || (crate.purpose === "doctest" && text.includes("cfg")),
    ) ||
    modules.some(
      ({ nodes, inner }) =>
        truthOf(inner.condition) === false ||
        nodes.some(
          ({ item, own: { condition }, written }) =>
            holdsTests.test(item.kind) &&
            truthOf(condition) === false &&
            own.includes(written.item.span.file),
        ),
    )
  );
}
