import type { Report, Rule } from "../rule.js";
import { groupedByFile, testedSuites, unrunTests } from "../unrun-tests.js";
import { neverRunReport } from "./never-run.js";

const CAUSE = {
  lack: "runs it with `--ignored`",
  help: "add a step with `cargo test -- --ignored`, or delete the test",
};

export const ignoredNeverRun: Rule = {
  name: "ignored-never-run",
  severity: "allow",
  summary: "No test command of the GitHub workflows runs an ignored test.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    if (context.runs().all.length === 0) return;
    for (const [{ crate }, lost] of unrunTests(context, testedSuites(context), true).lost)
      for (const tests of groupedByFile(lost)) yield neverRunReport(crate.package, tests, CAUSE);
  },
};
