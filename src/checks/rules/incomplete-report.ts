import { counted } from "../../inventory/libtest.js";
import { WHAT_IS_READ } from "../ran/gather.js";
import { spanOfLine } from "../ran/places.js";
import type { Report, Rule } from "../rule.js";

const WORDING = {
  truncated: [
    "is truncated",
    "keep the whole output, and see whether the job was stopped or a test binary crashed",
  ],
  stopped: ["is of a run that stopped early", "mend the failure, or run with `--no-fail-fast`"],
  unnamed: [
    "is incomplete",
    "run without `--quiet`, and nextest with `--status-level pass` or with a JUnit file",
  ],
  surplus: ["may show a test that did not run", "run without `--nocapture`"],
  malformed: ["cannot be read", `give ${WHAT_IS_READ}`],
} as const;

export const incompleteReport: Rule = {
  name: "incomplete-report",
  severity: "warning",
  summary: "A report of `--ran` is truncated, cannot be read, or does not name its tests.",
  needsWholeProject: true,
  needsReports: true,
  *run({ evidence }): Generator<Report> {
    for (const report of evidence?.reports ?? []) {
      for (const [kind, { line, message, count }] of report.flaws) {
        const [fault, help] = WORDING[kind];
        yield {
          span: spanOfLine({ report, line }),
          package: undefined,
          variant: kind,
          message: `the report ${fault}: ${message}`,
          help,
          notes:
            count > 1
              ? [{ message: `the same goes for ${counted(count - 1, "more run")} in this file` }]
              : [],
        };
      }
    }
  },
};
