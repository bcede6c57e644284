import { both, joined, type Predicate } from "../../cfg/predicate.js";
import type { FoundTest } from "../../inventory/model.js";
import { containsSpan } from "../../tokens/span.js";
import type { CheckedCrate, Stack } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import { removal } from "../fixes.js";
import type { Report, Rule } from "../rule.js";
import { firstOf, placeIn } from "../wording.js";

export const duplicateTest: Rule = {
  name: "duplicate-test",
  severity: "error",
  summary: "Stacked attributes register one test twice.",
  *run({ crates }): Generator<Report> {
    for (const checked of crates) {
      for (const stack of checked.stacks) {
        const pairs = pairsIn(checked, stack);
        if (pairs[0] && checked.isRealistic(stack.node)) {
          yield {
            ...holdsIn(checked.crate, whereRepeated(checked, stack)),
            ...describe(
              stack,
              pairs[0],
              pairs.map(([{ name }]) => name),
            ),
          };
        }
      }
    }
  },
};

function pairsIn(checked: CheckedCrate, { tests }: Stack): [FoundTest, FoundTest][] {
  return tests.length > 1
    ? repeats(tests).filter(([first, again]) => checked.canHold(both(first.condition, again.condition)))
    : [];
}

/** A `cfg_attr` gives an item several forms, and the finding holds wherever one of them repeats a test. */
function whereRepeated(checked: CheckedCrate, { node }: Stack): Predicate {
  const pairs = checked.formsOf(node).flatMap((form) => pairsIn(checked, form).slice(0, 1));
  return joined(
    "any",
    pairs.map(([first, again]) => both(first.condition, again.condition)),
  );
}

function repeats(tests: readonly FoundTest[]): [FoundTest, FoundTest][] {
  const firsts = new Map<string, FoundTest>();
  const pairs = new Map<string, [FoundTest, FoundTest]>();
  for (const test of tests) {
    const first = firsts.get(test.name);
    if (first) pairs.set(test.name, [first, test]);
    else firsts.set(test.name, test);
  }
  return [...pairs.values()];
}

function describe(
  { node }: Stack,
  pair: readonly FoundTest[],
  names: readonly string[],
): Omit<Report, "package"> {
  const attributes = pair.flatMap(({ registration }) => registration?.attribute ?? []);
  const spare = attributes.findLast(
    ({ tokens, span }) => !tokens[0]?.generated && containsSpan(node.written.item.span, span),
  );
  return {
    span: placeIn(node),
    message: `${firstOf(names)} ${names.length > 1 ? "are" : "is"} registered twice, and so will run twice`,
    help: spare
      ? `remove \`#[${spare.name}]\`: another attribute already makes the test`
      : "keep one attribute that makes the test, and put it below those that make the cases",
    notes: attributes.map(({ span }, index) => ({
      message: `${index === 0 ? "first" : "again"} by this attribute`,
      span,
    })),
    fix: spare && removal(`Remove #[${spare.name}]`, spare.span),
  };
}
