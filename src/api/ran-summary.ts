// What the reports of `--ran` showed, as plain data.

import type { Crate, Package } from "../cargo/model.js";
import { ALWAYS, spellPredicate } from "../cfg/predicate.js";
import type { Evidence, Match } from "../checks/ran/evidence.js";
import { tallyOf } from "../checks/ran/tally.js";
import type { RanCounts, RanSummary, RanTarget, RanTest } from "./check-types.js";
import type { Places } from "./places.js";

export function ranSummary(evidence: Evidence, selected: readonly Package[], places: Places): RanSummary {
  const tallies = selected.map((pkg) => ({ name: pkg.name, tally: tallyOf(evidence, pkg) }));
  const all = tallies.flatMap(({ tally }) => tally);
  const plain = ({ suite, test }: Match): RanTest => ({
    name: test.name,
    ...targetOf(suite.crate),
    ...places.of(test.site),
    ignored: test.ignored,
    ...(test.condition !== ALWAYS && { condition: spellPredicate(test.condition) }),
  });
  const isReport = ({ isUsable, flaws }: Evidence["reports"][number]): boolean => isUsable || flaws.size > 0;
  return {
    packages: tallies.map(({ name, tally }) => ({ name, ...countsOf(tally) })),
    total: countsOf(all),
    ranNowhere: all.filter(({ status }) => status === "ranNowhere").map(plain),
    unknown: all.filter(({ status }) => status === "unknown").map(plain),
    namesakes: evidence.namesakes
      .filter(({ matches }) => matches.some(({ suite }) => selected.includes(suite.crate.package)))
      .map(({ name, report, matches }) => ({
        name,
        report: places.nameOf(report.path),
        tests: matches.map(plain),
      })),
    notInSource: evidence.unlisted.flatMap(({ names, report, suite, mayBeInGap }) =>
      [...names].map((name) => ({
        name,
        report: places.nameOf(report.path),
        ...(suite && targetOf(suite.crate)),
        cause: mayBeInGap ? ("gap" as const) : ("stale" as const),
      })),
    ),
    reports: evidence.reports.filter(isReport).map(({ path, formats, results, flaws }) => ({
      file: places.nameOf(path),
      formats: [...formats],
      results,
      truncated: flaws.has("truncated"),
    })),
    otherFiles: evidence.reports.flatMap((report) => (isReport(report) ? [] : places.nameOf(report.path))),
  };
}

function countsOf(tally: ReturnType<typeof tallyOf>): RanCounts {
  const counts = { tests: tally.length, ran: 0, ranNowhere: 0, unknown: 0 };
  for (const { status } of tally) counts[status]++;
  return counts;
}

function targetOf({ package: pkg, target, purpose }: Crate): RanTarget {
  return { package: pkg.name, kind: purpose === "doctest" ? "doc" : target.kind, target: target.name };
}
