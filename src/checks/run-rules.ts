// Runs rules, and gives their reports a level. A repeated report is kept once.

import type { Package } from "../cargo/model.js";
import { ALWAYS } from "../cfg/predicate.js";
import { eitherCondition, spellWhere } from "./conditions.js";
import { isAllowedByComment, levelsOf } from "./levels.js";
import type { CheckContext, Level, Report, Rule, Severity, Silence } from "./rule.js";
import { firstOf } from "./wording.js";

export interface RuleFinding extends Report {
  readonly rule: string;
  readonly severity: Severity;
}

export interface RuleSilence extends Silence {
  readonly rule: string;
}

/** `known` are all the rules that the project's settings may name. */
export function runRules(
  rules: readonly Rule[],
  context: CheckContext,
  known: readonly Rule[],
): { findings: RuleFinding[]; silences: RuleSilence[] } {
  const packages = [...new Set(context.crates.map(({ crate }) => crate.package))];
  const levels = new Map(
    [undefined, ...packages].map((pkg) => [pkg, levelsOf(context.analysis, pkg, known)]),
  );
  const levelOf = (rule: Rule, pkg: Package | undefined): Level =>
    (levels.get(pkg) ?? levels.get(undefined))?.get(rule.name) ?? rule.severity;
  const findings = new Map<string, RuleFinding>();
  const silences: RuleSilence[] = [];
  for (const rule of rules) {
    if (rule.needsReports && !context.evidence) continue;
    const offIn = packages.filter((pkg) => levelOf(rule, pkg) === "allow");
    const isOffInAll = offIn.length === packages.length;
    if (rule.severity !== "allow" && offIn.length > 0) {
      const scope = isOffInAll ? undefined : `for ${firstOf(offIn.map(({ name }) => name))}`;
      silences.push({ rule: rule.name, reason: 'Cargo.toml sets it to "allow"', scope });
    }
    if (isOffInAll && levelOf(rule, undefined) === "allow") continue;
    if (!isOffInAll)
      for (const silence of rule.silences?.(context) ?? []) silences.push({ ...silence, rule: rule.name });
    for (const report of rule.run(context)) {
      const { span, variant = "", atMost } = report;
      const level = levelOf(rule, report.package);
      if (level === "allow" || isAllowedByComment(span, rule.name)) continue;
      // A file that several targets share, or a macro that is called many times, repeats a finding.
      const key = `${rule.name} ${context.analysis.relative(span.file.path)} ${span.start} ${variant}`;
      const first = findings.get(key);
      if (!first) findings.set(key, { ...report, rule: rule.name, severity: atMost ?? level });
      else if (first.message === report.message)
        findings.set(key, { ...first, condition: eitherCondition(first.condition, report.condition) });
    }
  }
  return { findings: [...findings.values()].map(namingCondition), silences };
}

function namingCondition({ condition = ALWAYS, ...finding }: RuleFinding): RuleFinding {
  if (condition === ALWAYS) return finding;
  return { ...finding, condition, message: `${finding.message} (${spellWhere(condition)})` };
}
