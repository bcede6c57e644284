// The tests that the reports are compared with: those of every target, under every `cfg`.

import { crateName } from "../../base/crate-name.js";
import { cached, lazy } from "../../base/lazy.js";
import { relative } from "../../base/paths.js";
import type { Crate, Package, Target } from "../../cargo/model.js";
import { canHaveDoctests } from "../../cargo/targets.js";
import { ALWAYS } from "../../cfg/predicate.js";
import type { Problem } from "../../expand/model.js";
import { inventoryOfAllCfgs } from "../../inventory/all-cfgs.js";
import type { FoundTest, Inventory } from "../../inventory/model.js";
import { binaryOf } from "../../nextest/binary.js";
import type { Binary } from "../../reports/model.js";
import type { CheckedCrate } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import type { CheckContext } from "../rule.js";

/** One test binary, or the doctests of one library. */
export class ExpectedSuite {
  readonly tests: readonly FoundTest[];
  readonly gaps: readonly Problem[];
  readonly #byKey = new Map<string, FoundTest[]>();

  constructor(
    readonly crate: Crate,
    { tests, problems }: Inventory,
  ) {
    this.tests = tests;
    this.gaps = problems;
    for (const test of tests) cached(this.#byKey, keyOf(test.name), () => []).push(test);
  }

  get keys(): Iterable<string> {
    return this.#byKey.keys();
  }

  /** There are several if `cfg`s choose between tests of one name. */
  named(name: string): readonly FoundTest[] {
    const tests = this.#byKey.get(keyOf(name)) ?? [];
    return this.crate.purpose === "doctest" ? tests.filter((test) => isSameFile(test.name, name)) : tests;
  }

  /** Whether some build of it may have exactly so many tests. */
  mayNumber(total: number): boolean {
    if (this.gaps.length > 0 || this.crate.purpose === "doctest") return true;
    return (
      total <= this.tests.length && total >= this.tests.filter(({ condition }) => condition === ALWAYS).length
    );
  }
}

/** A member is expanded only once it is selected or a report speaks of it. */
export class ExpectedSuites {
  readonly #members: readonly Package[];
  readonly #ofTarget = new Map<Target, ExpectedSuite>();
  readonly #ofDocs = new Map<Package, ExpectedSuite[]>();
  readonly #ofBinary = new Map<string, ExpectedSuite[]>();
  readonly #byKey = lazy(() => {
    const suites = new Map<string, ExpectedSuite[]>();
    for (const suite of this.all) for (const key of suite.keys) cached(suites, key, () => []).push(suite);
    return suites;
  });

  constructor(private readonly context: Omit<CheckContext, "crates">) {
    this.#members = context.analysis.project?.workspace.members ?? [];
  }

  get all(): ExpectedSuite[] {
    return this.#members.flatMap((pkg) => this.ofPackage(pkg));
  }

  ofPackage(pkg: Package): ExpectedSuite[] {
    return [...pkg.targets.map((target) => this.#suiteOf(pkg, target)), ...this.#doctestsOf(pkg)];
  }

  /** For a report that does not say which binary ran. */
  holding(name: string): readonly ExpectedSuite[] {
    return this.#byKey().get(keyOf(name)) ?? [];
  }

  /** All that fit the description. */
  describedBy(binary: Binary): readonly ExpectedSuite[] {
    if (this.#ofBinary.size > MOST_DESCRIPTIONS) this.#ofBinary.clear();
    return cached(this.#ofBinary, JSON.stringify(binary), () => {
      const all = this.#members.flatMap((pkg) => pkg.targets.map((target) => ({ pkg, target })));
      const fitting = targetsFitting(binary, all);
      return binary.kind === "doctests"
        ? fitting.flatMap(({ pkg }) => this.#doctestsOf(pkg))
        : fitting.map(({ pkg, target }) => this.#suiteOf(pkg, target));
    });
  }

  #suiteOf(pkg: Package, target: Target): ExpectedSuite {
    return cached(this.#ofTarget, target, () => {
      const checked = this.context.cratesOf(pkg).find(({ crate }) => crate.target === target) as CheckedCrate;
      const { analysis } = this.context;
      const { crate, expansion, ownRunnerTests } = checked;
      const { tests, problems } = inventoryOfAllCfgs(expansion, analysis.root, () =>
        analysis.inventory(expansion),
      );
      const known = new Set(tests.map(({ name }) => name));
      const others = ownRunnerTests
        .filter(({ name, condition }) => !known.has(name) && checked.canHold(condition))
        .map((test) => ({ ...test, condition: holdsIn(crate, test.condition).condition ?? ALWAYS }));
      return new ExpectedSuite(crate, { tests: [...tests, ...others], problems });
    });
  }

  /** Under `doctest = false` they are not meant to run, but `cargo test --doc` still runs them. */
  #doctestsOf(pkg: Package): ExpectedSuite[] {
    return cached(this.#ofDocs, pkg, () => {
      const doctests = this.context.doctestsOf(pkg);
      return doctests ? [new ExpectedSuite(doctests.crate, doctests)] : [];
    });
  }
}

const MOST_DESCRIPTIONS = 10_000;

interface Member {
  readonly pkg: Package;
  readonly target: Target;
}

function targetsFitting(binary: Binary, all: readonly Member[]): readonly Member[] {
  switch (binary.kind) {
    case "id":
      return all.filter(({ pkg, target }) => {
        const { binaryId, kind } = binaryOf(pkg, target);
        // Older releases spelled out the kind of a procedural macro.
        return binary.id === binaryId || binary.id === `${pkg.name}::${kind}/${target.name}`;
      });
    case "named":
      return all.filter(({ pkg, target }) => pkg.name === binary.package && target.name === binary.target);
    case "doctests":
      return all.filter(({ target }) => canHaveDoctests(target) && crateName(target.name) === binary.crate);
    case "executable": {
      const named = all.filter(({ target }) => crateName(target.name) === binary.crate);
      const rooted = narrowed(named, ({ pkg, target }) => relative(pkg.folder, target.path) === binary.root);
      return narrowed(rooted, (member) => mayFollow(binary.afterLibrary, member));
    }
  }
}

/** A command that tests one library tests those of all its packages, each just before the package's other targets. */
function mayFollow(library: string | undefined, { pkg, target }: Member): boolean {
  const own = pkg.targets.find(({ kind }) => kind === "lib");
  const isSelectedToo = own?.test && own.path.endsWith("lib.rs") && (target.kind !== "bench" || own.bench);
  return library === undefined || own === target || !isSelectedToo || crateName(own.name) === library;
}

/** Those that pass the test, unless none does. */
export function narrowed<T>(all: readonly T[], passes: (each: T) => boolean): readonly T[] {
  const passing = all.length > 1 ? all.filter(passes) : all;
  return passing.length > 0 ? passing : all;
}

const DOCTEST = /^(.*?) - (.*\(line \d+\))$/;

/** A doctest's path depends on the platform and on cargo's release, and the spaces in a type on rustdoc's. */
function keyOf(name: string): string {
  const [, path, item] = (name.endsWith(")") && DOCTEST.exec(name)) || [];
  return item === undefined ? name : `${path?.split(/[\\/]/).at(-1)} ${item.replaceAll(" ", "")}`;
}

/** One path may start at the package, and the other at the workspace or at the root of the disk. */
function isSameFile(left: string, right: string): boolean {
  const [one, other] = [left, right].map((name) => `/${DOCTEST.exec(name)?.[1]?.replaceAll("\\", "/")}`) as [
    string,
    string,
  ];
  return one.endsWith(other) || other.endsWith(one);
}
