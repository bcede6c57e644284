import { counted } from "../../inventory/libtest.js";
import { textOf } from "../../tokens/span.js";
import { holdsIn } from "../conditions.js";
import type { Report, Rule } from "../rule.js";
import { placeIn } from "../wording.js";

export const caseCount: Rule = {
  name: "case-count",
  severity: "error",
  summary: "The count in `test_casing` differs from the number of cases.",
  *run({ crates }): Generator<Report> {
    for (const checked of crates) {
      for (const { node, steps } of checked.stacks) {
        for (const remark of steps.flatMap(({ remarks }) => remarks)) {
          if (remark.kind !== "case-count" || !checked.isRealistic(node)) continue;
          const { span, declared } = remark;
          const actual = remark.actual();
          if (actual === undefined || actual === declared) continue;
          const effect = actual > declared ? "the last ones never run" : "the tests past the end fail";
          const canFix = actual > 0 && node.written === node && /^\d\w*$/.test(textOf(span));
          yield {
            span: placeIn(node, span),
            ...holdsIn(checked.crate, node.condition),
            message: `the count is ${declared}, but the list has ${counted(actual, "case")}, so ${effect}`,
            help: actual > 0 ? `change the count to ${actual}` : "add a case",
            fix: canFix
              ? { title: `Change the count to ${actual}`, edits: [{ span, text: String(actual) }] }
              : undefined,
          };
        }
      }
    }
  },
};
