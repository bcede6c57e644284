// The tests that no command of the workflows runs.

import type { FileSource } from "../base/files/source.js";
import { cached, lazy } from "../base/lazy.js";
import type { Crate, Package } from "../cargo/model.js";
import type { FoundTest } from "../inventory/model.js";
import { mayRun } from "../workflows/doubts.js";
import type { Doubt } from "../workflows/runs.js";
import type { CheckedCrate } from "./checked-crate.js";
import type { CheckContext } from "./rule.js";

/** The tests of one target, or the doctests of one library, under all cfgs. */
export interface Suite {
  readonly crate: Crate;
  readonly tests: readonly FoundTest[];
  isAlwaysIgnored(test: FoundTest): boolean;
  canExist(test: FoundTest): boolean;
}

export interface Unrun {
  /** No step can run these. */
  readonly lost: ReadonlyMap<Suite, FoundTest[]>;
  /** For each step that is not understood, how many tests no other step runs but it may. */
  readonly doubted: ReadonlyMap<Doubt, number>;
}

export function suiteOf(checked: CheckedCrate): Suite {
  const { crate, tests, ownRunnerTests, expansion } = checked;
  return {
    crate,
    tests: [...tests, ...ownRunnerTests],
    isAlwaysIgnored: ({ ignored, registration }) =>
      ignored && !(registration?.ignore && expansion.conditionOf(registration.ignore)),
    canExist: ({ condition }) => checked.canHold(condition),
  };
}

/** Those of the selected targets that `cargo test` takes by default. */
export function testedSuites({ crates }: CheckContext): Suite[] {
  return crates.filter(({ crate }) => crate.target.test).map(suiteOf);
}

export function doctestSuiteOf({ doctestsOf }: CheckContext, pkg: Package): Suite[] {
  const doctests = doctestsOf(pkg);
  if (!doctests?.crate.target.doctest) return [];
  const { crate, tests } = doctests;
  return [{ crate, tests, isAlwaysIgnored: ({ ignored }) => ignored, canExist: () => true }];
}

/** Of the `ignored` tests, or of the others. Benchmarks are off on purpose, and what cannot exist has its own rule. */
export function unrunTests(context: CheckContext, suites: readonly Suite[], ignored = false): Unrun {
  const { all: runs, doubts } = context.runs();
  const isRun = selector(context);
  const isCandidate = (suite: Suite, test: FoundTest): boolean =>
    test.kind === "test" &&
    suite.isAlwaysIgnored(test) === ignored &&
    !isRun(suite, test) &&
    suite.canExist(test);
  const candidates = suites.map(
    (suite) => [suite, suite.tests.filter((test) => isCandidate(suite, test))] as const,
  );
  const lost = new Map<Suite, FoundTest[]>();
  const doubted = new Map<Doubt, number>();
  const { host, project, root } = context.analysis;

  // A test may also be part of another target, even of another member, and have other forms under other `cfg`s.
  const identityOf = identifier(host.files);
  const runElsewhere = lazy(() => {
    const tested =
      project?.workspace.members.filter((pkg) => runs.some((run) => run.selectsPackage(pkg))) ?? [];
    const others = [...suites, ...tested.flatMap(context.cratesOf).map(suiteOf)];
    return new Set(
      others.flatMap((suite) => suite.tests.filter((test) => isRun(suite, test)).map(identityOf)),
    );
  });
  for (const [suite, tests] of candidates) {
    for (const test of tests) {
      if (runElsewhere().has(identityOf(test))) continue;
      const possible = doubts.filter((doubt) => mayRun(doubt, root, suite.crate, test));
      for (const doubt of possible) doubted.set(doubt, (doubted.get(doubt) ?? 0) + 1);
      if (possible.length === 0) cached(lost, suite, () => []).push(test);
    }
  }
  return { lost, doubted };
}

/** The lists have the order of the source, and their keys do not matter. */
export function groupedByFile(
  tests: readonly FoundTest[],
  keyOf: (test: FoundTest) => string = () => "",
): [FoundTest, ...FoundTest[]][] {
  const groups = new Map<string, Map<string, FoundTest>>();
  for (const test of tests.toSorted((left, right) => left.site.start - right.site.start))
    cached(groups, `${test.site.file.path}\n${keyOf(test)}`, () => new Map()).set(test.name, test);
  return [...groups.values()].map((group) => [...group.values()] as [FoundTest]);
}

function selector({ runs }: CheckContext): (suite: Suite, test: FoundTest) => boolean {
  const known = new Map<Suite, ((test: FoundTest) => boolean)[]>();
  return (suite, test) =>
    cached(known, suite, () =>
      runs().all.flatMap((run) => {
        const build = run.buildOf(suite.crate.package, suite.crate.target, suite.crate.purpose);
        return build ? (each: FoundTest) => run.starts(build, each, suite.isAlwaysIgnored(each)) : [];
      }),
    ).some((starts) => starts(test));
}

/** The same for a test however its file is reached, also through a link. */
function identifier(files: FileSource): (test: FoundTest) => string {
  const paths = new Map<string, string | undefined>();
  return ({ site: { file, start }, registration }) =>
    `${cached(paths, file.path, () => files.realPath(file.path))}:${start} ${registration?.name.text}`;
}
