import type { Crate } from "../../cargo/model.js";
import { canHaveDoctests } from "../../cargo/targets.js";
import { joined } from "../../cfg/predicate.js";
import { collectDoctests } from "../../inventory/doctests/index.js";
import { counted } from "../../inventory/libtest.js";
import type { FoundTest } from "../../inventory/model.js";
import { type CheckedCrate, placeOf } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import { targetKeySpan } from "../manifest-places.js";
import type { CheckContext, Report, Rule } from "../rule.js";
import { groupedByFile } from "../unrun-tests.js";
import { targetName } from "../wording.js";

export const uncollectedDoctest: Rule = {
  name: "uncollected-doctest",
  severity: "allow",
  summary: "An example stands in docs that rustdoc never searches for tests.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    for (const checked of context.analysis.project ? context.crates : []) {
      const { crate } = checked;
      if (crate.target.kind !== "lib" && crate.target.kind !== "bin") continue;
      for (const examples of groupedByFile(unseenExamples(context, checked))) {
        const { reason, ...advice } = causeOf(context, crate);
        const subject =
          examples.length > 1 ? `${counted(examples.length, "example")} in this file are` : "this example is";
        yield {
          span: examples[0].site,
          ...holdsIn(
            crate,
            joined(
              "any",
              examples.map(({ condition }) => condition),
            ),
          ),
          message: `${subject} never run: ${reason}`,
          ...advice,
        };
      }
    }
  },
};

/** The examples in the crate as it is compiled for tests, less those that rustdoc finds in the library. */
function unseenExamples({ analysis, doctestsOf }: CheckContext, checked: CheckedCrate): FoundTest[] {
  const { expansion, crate } = checked;
  const examples = collectDoctests(expansion, analysis.root).tests.filter(
    ({ ignored, condition }) => !ignored && checked.canHold(condition),
  );
  if (examples.length === 0) return [];
  const seen = new Set(doctestsOf(crate.package)?.tests.map(placeOf));
  return examples.filter((example) => !seen.has(placeOf(example)));
}

function causeOf(
  { analysis }: CheckContext,
  crate: Crate,
): Pick<Report, "help" | "notes"> & { reason: string } {
  const { kind, crateTypes } = crate.target;
  if (kind === "bin") {
    return {
      reason: `cargo runs no doctests of ${targetName(crate)}`,
      help: "move the item to the library, or mark the block as `text`",
    };
  }
  if (canHaveDoctests(crate.target)) {
    return {
      reason: "rustdoc does not set `cfg(test)`",
      help: "use `cfg(doctest)` for an item that only holds examples, or write a `#[test]`",
    };
  }
  return {
    reason: `cargo runs no doctests of a library that is only a \`${crateTypes.join("` and a `")}\``,
    help: 'add "rlib" to `crate-type`',
    notes: [{ message: "it is set here", span: targetKeySpan(analysis, crate, "crate-type") }],
  };
}
