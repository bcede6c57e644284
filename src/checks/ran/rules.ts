import { levelsOf } from "../levels.js";
import type { Report, Rule } from "../rule.js";
import type { Evidence } from "./evidence.js";
import { ranNowhere } from "./ran-nowhere.js";

const NEVER_RUN = "never-run";
const IGNORED_NEVER_RUN = "ignored-never-run";

/**
 * Makes the rules that ask what CI runs go by the reports. An ignored test has not run, so it is `never-run`'s,
 * unless the project has given `ignored-never-run` a level of its own.
 */
export function judgingBy(evidence: Evidence, rules: readonly Rule[], known: readonly Rule[]): Rule[] {
  return rules.map((rule) => {
    if (rule.name !== NEVER_RUN && rule.name !== IGNORED_NEVER_RUN) return rule;
    return {
      ...rule,
      silences: undefined,
      *run({ analysis }): Generator<Report> {
        for (const pkg of analysis.project?.selected ?? []) {
          const forIgnored = levelsOf(analysis, pkg, known).has(IGNORED_NEVER_RUN)
            ? IGNORED_NEVER_RUN
            : NEVER_RUN;
          yield* ranNowhere(
            analysis.project,
            evidence,
            pkg,
            ({ ignored }) => rule.name === (ignored ? forIgnored : NEVER_RUN),
          );
        }
      },
    };
  });
}
