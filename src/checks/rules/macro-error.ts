import { cfgLookup } from "../../cfg/crate-cfgs.js";
import { evaluate, joined, type Predicate } from "../../cfg/predicate.js";
import type { Problem } from "../../expand/model.js";
import { blamedSpan, isCompileError } from "../../expand/problems.js";
import { containsSpan } from "../../tokens/span.js";
import type { CheckedCrate } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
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
        yield {
          span: blamedSpan(problem),
          ...holdsIn(checked.crate, ...conditionsOf(checked, problem)),
          message,
          help,
        };
      }
    }
  },
};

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

/** The `cfg`s around the item, and that of a `cfg_attr` which holds the attribute at fault. */
function conditionsOf(
  checked: CheckedCrate,
  { node, condition, span, message }: Problem,
): (Predicate | undefined)[] {
  if (!node) return [condition];
  const blamed = node.own.attributes.filter(
    (attribute) => containsSpan(attribute.span, span) || message.includes(`#[${attribute.name}]`),
  );
  // A fault that several forms of an item share is reported for the first alone.
  const reported = new Set(checked.problems.map((problem) => problem.node));
  const alike = checked
    .formsOf(node)
    .flatMap(({ nodes }) => nodes.filter((each) => each.failed && !reported.has(each)));
  const anyForm = joined("any", [condition ?? node.condition, ...alike.map((each) => each.condition)]);
  return [anyForm, ...blamed.map((attribute) => checked.expansion.conditionOf(attribute))];
}
