import { spanOfLine } from "../ran/places.js";
import type { Report, Rule } from "../rule.js";
import { firstOf, suiteName } from "../wording.js";

export const staleReport: Rule = {
  name: "stale-report",
  severity: "warning",
  summary: "A report of `--ran` names a test that the source lacks.",
  needsWholeProject: true,
  needsReports: true,
  *run({ evidence }): Generator<Report> {
    for (const unlisted of evidence?.unlisted ?? []) {
      const { suite, binary, names, mayBeInGap } = unlisted;
      if (mayBeInGap) continue;
      const subject = `${firstOf([...names])}, which`;
      const lack = suite
        ? `${subject} ${names.size > 1 ? "are" : "is"} not in ${suiteName(suite.crate)} of \`${suite.crate.package.name}\``
        : binary === undefined
          ? `${subject} no target has`
          : `${firstOf([...names])} in \`${binary}\`, but the workspace has no such target`;
      yield {
        span: spanOfLine(unlisted),
        package: suite?.crate.package,
        variant: lack,
        message: `the report names ${lack}`,
        help: "use only reports of this workspace at this commit; if it is one, `everycase verify` shows what everycase misses",
      };
    }
  },
};
