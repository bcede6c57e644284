// Reads the reports of `--ran`, and refuses to go on without a usable one.

import { EverycaseError } from "../../base/errors.js";
import type { ReportSource } from "../../reports/model.js";
import { readReport } from "../../reports/read.js";
import type { CheckContext } from "../rule.js";
import { Evidence, type ReadReport } from "./evidence.js";
import { ExpectedSuites } from "./expected.js";

/** Its name is an absolute path. */
export interface ReportFile extends ReportSource {
  /** It was found in a folder, which may hold other files too. */
  readonly isInFolder: boolean;
}

const CAUSES_SHOWN = 5;
export const WHAT_IS_READ =
  "nextest's JUnit XML, libtest's JSON, or the log of `cargo test` or `cargo nextest run`";

export function gatherEvidence(
  context: Omit<CheckContext, "crates">,
  files: readonly ReportFile[],
): Evidence {
  const { analysis } = context;
  if (!analysis.project) throw new EverycaseError("reports can be compared only with a Cargo package");
  const evidence = new Evidence(new ExpectedSuites(context));
  for (const file of files) {
    const report: ReadReport = {
      path: file.name,
      formats: new Set(),
      flaws: new Map(),
      results: 0,
      isUsable: false,
    };
    evidence.reports.push(report);
    const malformed = (message: string): void =>
      evidence.addFlaw(report, { kind: "malformed", line: 1, message });
    const chunks = function* (): Generator<string | Uint8Array> {
      try {
        yield* file.chunks();
      } catch (error) {
        if (!(error instanceof EverycaseError)) throw error;
        if (!file.isInFolder) throw new EverycaseError(`${analysis.relative(file.name)}: ${error.message}`);
        malformed(error.message);
      }
    };
    readReport(
      { name: file.name, chunks },
      { suite: (suite) => evidence.addSuite(report, suite), flaw: (flaw) => evidence.addFlaw(report, flaw) },
    );
    if (!report.isUsable && report.flaws.size === 0 && !file.isInFolder) malformed(NO_RUN);
  }
  if (evidence.reports.some(({ isUsable }) => isUsable)) return evidence;
  const causes = evidence.reports.slice(0, CAUSES_SHOWN).map(({ path, flaws }) => {
    const [flaw] = flaws.values();
    return `\n  ${analysis.relative(path)}${flaw && flaw.message !== NO_RUN ? `:${flaw.line}` : ""}: ${flaw?.message ?? NO_RUN}`;
  });
  const more = files.length > CAUSES_SHOWN ? `\n  and ${files.length - CAUSES_SHOWN} more` : "";
  const why = files.length === 0 ? "\n  there is no file to read" : causes.join("") + more;
  throw new EverycaseError(
    `no readable report of a test run:${why}\nA report is ${WHAT_IS_READ}, and names each test.`,
  );
}

const NO_RUN = "it shows no run of tests";
