import { cfgLookup } from "../../cfg/crate-cfgs.js";
import { evaluate } from "../../cfg/predicate.js";
import type { Problem } from "../../expand/model.js";
import { blamedSpan } from "../../expand/problems.js";
import type { CheckedCrate } from "../checked-crate.js";
import type { Report, Rule } from "../rule.js";

export const macroError: Rule = {
  name: "macro-error",
  severity: "error",
  summary: "The real macro, or rustc, would refuse this.",
  *run({ crates }): Generator<Report> {
    for (const checked of crates) {
      for (const problem of checked.problems) {
        if (!isCompileError(problem) || !isCertain(checked, problem)) continue;
        const { message, remedy: help } = problem;
        yield { span: blamedSpan(problem), package: checked.crate.package, message, help };
      }
    }
  },
};

export function isCompileError({ reason }: Problem): boolean {
  return ["macro-error", "syntax-error", "missing-file", "unreadable-file"].includes(reason);
}

/**
 * An attribute is refused for what is written, on any platform. A module or a macro call may rest on how other
 * `cfg`s fall, so it counts only on this platform, with the selected features or with all of them.
 */
function isCertain(checked: CheckedCrate, { node, condition }: Problem): boolean {
  if (node && !checked.isRealistic(node)) return false;
  if (!condition || node?.written.item.kind === "fn") return true;
  const { cfgs, package: pkg } = checked.crate;
  const cfg = cfgLookup(cfgs);
  const withAllFeatures = evaluate(condition, (name, value) =>
    name === "feature" ? pkg.features.has(value ?? "") : cfg(name, value),
  );
  return withAllFeatures === true || evaluate(condition, cfg) === true;
}
