// `never-run` and `ignored-never-run`, judged by reports in place of workflows.

import { cached } from "../../base/lazy.js";
import type { Package, Project } from "../../cargo/model.js";
import { ALWAYS, conjuncts, joined, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import type { FoundTest } from "../../inventory/model.js";
import { spellWhere } from "../conditions.js";
import type { Report } from "../rule.js";
import { groupedByFile } from "../unrun-tests.js";
import { firstOf, suiteName } from "../wording.js";
import { adviceToRun } from "./command.js";
import type { Evidence } from "./evidence.js";
import type { ExpectedSuite } from "./expected.js";
import { spanOfLine } from "./places.js";
import { isTestedByDefault, tallyOf } from "./tally.js";

type Group = readonly [FoundTest, ...FoundTest[]];

const NAMES_SHOWN = 10;

/** One finding for each file and cause. */
export function* ranNowhere(
  project: Project | undefined,
  evidence: Evidence,
  pkg: Package,
  isWanted: (test: FoundTest) => boolean,
): Generator<Report> {
  const lost = new Map<ExpectedSuite, FoundTest[]>();
  for (const { suite, test, status } of tallyOf(evidence, pkg))
    if (status === "ranNowhere" && isWanted(test)) cached(lost, suite, () => []).push(test);
  for (const [suite, tests] of lost) {
    const causeKey = (test: FoundTest): string =>
      [
        spellPredicate(test.condition),
        test.ignored,
        spellPredicate(test.ignoredIf ?? ALWAYS),
        evidence.skipped.has(test),
      ].join();
    const shown = conditionsShown(evidence, suite);
    for (const group of groupedByFile(tests, causeKey))
      yield { ...describe(evidence, suite, group, shown), help: adviceToRun(project, suite.crate, group) };
  }
}

function describe(
  evidence: Evidence,
  suite: ExpectedSuite,
  tests: Group,
  shown: ReadonlySet<string>,
): Omit<Report, "help"> {
  const { crate } = suite;
  const names = tests.map(({ name }) => name);
  const others = names.slice(1, 1 + NAMES_SHOWN).map((name) => `\`${name}\``);
  const cut = evidence.cutShort.get(suite);
  const { condition } = tests[0];
  return {
    span: tests[0].site,
    package: crate.package,
    variant: `${crate.package.name} ${suiteName(crate)} ${names[0]}`,
    condition,
    message: `${firstOf(names)} ran nowhere: ${causeOf(evidence, suite, tests, shown)}`,
    notes: [
      ...(others.length > 0
        ? [{ message: `also ${others.join(", ")}${names.length > 1 + NAMES_SHOWN ? ", …" : ""}` }]
        : []),
      ...(cut ? [{ message: "this run of the target was cut short", span: spanOfLine(cut) }] : []),
    ],
  };
}

function causeOf(evidence: Evidence, suite: ExpectedSuite, tests: Group, shown: ReadonlySet<string>): string {
  const [test] = tests;
  const { crate } = suite;
  const [they, are, them] = tests.length > 1 ? ["they", "are", "them"] : ["it", "is", "it"];
  if (test.ignored) return `${they} ${are} ignored`;
  if (evidence.skipped.has(test)) {
    return test.ignoredIf
      ? `${they} ${are} ignored ${spellWhere(test.ignoredIf)}`
      : `every report that names ${them} shows ${them} as skipped`;
  }
  if (!evidence.seen.has(suite)) {
    const isPackageSeen = evidence.expected.ofPackage(crate.package).some((each) => evidence.seen.has(each));
    const setting = isTestedByDefault(suite) ? "" : ", which has `test = false`";
    return `no report shows a run of ${isPackageSeen ? suiteName(crate) + setting : `the package \`${crate.package.name}\``}`;
  }
  const isUnshown = conjuncts(test.condition).some((part) => !shown.has(spellPredicate(part)));
  return isUnshown
    ? `${they} ${tests.length > 1 ? "need" : "needs"} a build that no report shows`
    : `the runs of ${suiteName(crate)} leave ${them} out`;
}

/** The parts of the conditions of the suite's tests that some report names. */
function conditionsShown(evidence: Evidence, suite: ExpectedSuite): ReadonlySet<string> {
  const named = suite.tests.filter(
    (test) => evidence.skipped.has(test) || evidence.statusOf(suite, test) === "ran",
  );
  const conditions: Predicate[] = [...new Set(named.map(({ condition }) => condition))];
  return new Set(conjuncts(joined("all", conditions)).map(spellPredicate));
}
