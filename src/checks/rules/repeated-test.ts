import { cached } from "../../base/lazy.js";
import type { Package } from "../../cargo/model.js";
import { joined, spellPredicate } from "../../cfg/predicate.js";
import type { FoundTest } from "../../inventory/model.js";
import { type CheckedCrate, placeOf } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import type { Report, Rule } from "../rule.js";
import { Surroundings } from "../surroundings.js";
import { groupedByFile } from "../unrun-tests.js";
import { firstOf, targetName } from "../wording.js";

interface Copy {
  readonly checked: CheckedCrate;
  readonly test: FoundTest;
}

export const repeatedTest: Rule = {
  name: "repeated-test",
  severity: "warning",
  summary: "One test is compiled into several binaries, with nothing to tell the copies apart.",
  needsWholeProject: true,
  *run({ crates }): Generator<Report> {
    const byPackage = new Map<Package, CheckedCrate[]>();
    for (const checked of crates)
      if (checked.crate.target.test) cached(byPackage, checked.crate.package, () => []).push(checked);
    for (const targets of byPackage.values()) {
      const repeats = new Map(repeatsAmong(targets).map((copies) => [(copies[0] as Copy).test, copies]));
      const holdersOf = (test: FoundTest): CheckedCrate[] =>
        (repeats.get(test) ?? []).map(({ checked }) => checked);
      const namesOf = (test: FoundTest): string =>
        holdersOf(test)
          .map(({ crate }) => targetName(crate))
          .join();
      for (const tests of groupedByFile([...repeats.keys()], namesOf))
        yield describe(tests, holdersOf(tests[0]));
    }
  },
};

/** Each list holds the like copies of one test, one for each target. */
function repeatsAmong(targets: readonly CheckedCrate[]): Copy[][] {
  const all = targets.flatMap((checked) =>
    checked.tests.flatMap((test) => (test.kind === "test" && !test.ignored ? { checked, test } : [])),
  );
  const surroundings = new Map<CheckedCrate, Surroundings>();
  const likeness = ({ checked, test }: Copy): string | undefined => {
    const { crate, expansion } = checked;
    if (!test.node || !checked.canHold(test.condition)) return undefined;
    const files = cached(surroundings, checked, () => new Surroundings(expansion)).of(test.node);
    const { condition = test.condition } = holdsIn(crate, test.condition);
    const { edition, requiredFeatures } = crate.target;
    return files && JSON.stringify([files, spellPredicate(condition), edition, requiredFeatures.toSorted()]);
  };
  return shared(
    all,
    ({ test }) => `${placeOf(test)} ${test.registration?.name.text} ${test.cases.map(({ start }) => start)}`,
  )
    .flatMap((copies) => shared(copies, likeness))
    .map((copies) =>
      [...new Map(copies.toReversed().map((copy) => [copy.checked, copy])).values()].reverse(),
    );
}

/** The groups with one key that reach over several targets. */
function shared(copies: readonly Copy[], keyOf: (copy: Copy) => string | undefined): Copy[][] {
  const groups = new Map<string, Copy[]>();
  for (const copy of copies) {
    const key = keyOf(copy);
    if (key !== undefined) cached(groups, key, () => []).push(copy);
  }
  return [...groups.values()].filter((group) => group.some(({ checked }) => checked !== group[0]?.checked));
}

function describe(tests: readonly [FoundTest, ...FoundTest[]], holders: readonly CheckedCrate[]): Report {
  const [first, second, ...others] = holders.map(({ crate }) => targetName(crate));
  const where =
    others.length > 0 ? `${first}, ${second} and ${others.length} more` : `${first} and ${second}`;
  const subject = `${firstOf(tests.map(({ name }) => name))} ${tests.length > 1 ? "run" : "runs"}`;
  const { crate } = holders[0] as CheckedCrate;
  return {
    span: tests[0].site,
    ...holdsIn(
      crate,
      joined(
        "any",
        tests.map(({ condition }) => condition),
      ),
    ),
    message: `${subject} ${others.length > 0 ? `${holders.length} times` : "twice"}: in ${where}`,
    help: helpFor(tests[0], holders),
  };
}

function helpFor({ site }: FoundTest, holders: readonly CheckedCrate[]): string {
  if (holders.some(({ expansion }) => expansion.modules[0]?.file === site.file))
    return "the file is a target of its own too: move it into a folder, or set `autotests = false`";
  return holders.some(({ crate }) => crate.target.kind === "lib")
    ? "use the module through the library, in place of a second `mod` item"
    : "move the tests out of the shared module, into one target";
}
