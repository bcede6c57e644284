// The tests that no command of the workflows selects.

import type { FileSource } from "../base/files/source.js";
import { cached } from "../base/lazy.js";
import type { FoundTest } from "../inventory/model.js";
import type { CheckedCrate } from "./checked-crate.js";
import type { CheckContext } from "./rule.js";

/** Of the given crates. Ignored tests and benchmarks are off on purpose, and what can never be built has its own rule. */
export function unrunTests(
  context: CheckContext,
  crates: readonly CheckedCrate[],
): Map<CheckedCrate, FoundTest[]> {
  const runs = context.runs().all;
  const isRun = selector(context);
  const candidates = crates.map((checked) => {
    const tests = checked.tests.filter(
      (test) => test.kind === "test" && !isAlwaysIgnored(checked, test) && !isRun(checked, test),
    );
    return [checked, tests.filter((test) => checked.canHold(test.condition))] as const;
  });
  const unrun = candidates.filter(([, tests]) => tests.length > 0);
  if (unrun.length === 0) return new Map();
  // A test may also be part of another target, even of another member, and have other forms under other `cfg`s.
  const identityOf = identifier(context.analysis.host.files);
  const members = context.analysis.project?.workspace.members ?? [];
  const others = members
    .filter((pkg) => runs.some((run) => run.selectsPackage(pkg)))
    .flatMap(context.cratesOf);
  const run = new Set(
    others.flatMap((checked) => checked.tests.filter((test) => isRun(checked, test)).map(identityOf)),
  );
  return new Map(
    unrun.map(([checked, tests]) => [checked, tests.filter((test) => !run.has(identityOf(test)))]),
  );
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

function selector({ runs }: CheckContext): (checked: CheckedCrate, test: FoundTest) => boolean {
  const known = new Map<CheckedCrate, ((test: FoundTest) => boolean)[]>();
  return (checked, test) =>
    cached(known, checked, () =>
      runs().all.flatMap((run) => {
        const build = run.buildOf(checked.crate.package, checked.crate.target);
        return build ? (each: FoundTest) => build.mayHave(each) && run.passes(build, each) : [];
      }),
    ).some((selects) => selects(test));
}

function isAlwaysIgnored({ expansion }: CheckedCrate, { ignored, registration }: FoundTest): boolean {
  return ignored && !(registration?.ignore && expansion.conditionOf(registration.ignore));
}

/** The same for a test however its file is reached, also through a link. */
function identifier(files: FileSource): (test: FoundTest) => string {
  const paths = new Map<string, string | undefined>();
  return ({ site: { file, start }, registration }) =>
    `${cached(paths, file.path, () => files.realPath(file.path))}:${start} ${registration?.name.text}`;
}
