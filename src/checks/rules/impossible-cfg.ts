import { cached } from "../../base/lazy.js";
import { whyNeverSet } from "../../cargo/axioms.js";
import { ALWAYS, both, conjuncts, optionsOf, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import type { FoundTest } from "../../inventory/model.js";
import { type CheckedCrate, placeOf } from "../checked-crate.js";
import { type Parking, parkingOf } from "../parked.js";
import type { Report, Rule } from "../rule.js";
import { groupedByFile } from "../unrun-tests.js";
import { firstOf } from "../wording.js";

export const impossibleCfg: Rule = {
  name: "impossible-cfg",
  severity: "error",
  summary: "A test stands behind a `cfg` that can never hold.",
  *run({ crates }): Generator<Report> {
    // One place can yield a test several times: in a file that targets share, or in each form of an item.
    const alive = new Set(
      crates.flatMap((checked) =>
        checked.tests.filter((test) => checked.canHold(test.condition)).map(placeOf),
      ),
    );
    for (const checked of crates) {
      const byCause = new Map<Predicate, FoundTest[]>();
      const parked = new Map<string, { parking: Parking; tests: FoundTest[] }>();
      for (const test of checked.tests.filter((each) => !alive.has(placeOf(each)))) {
        const parking = test.node && parkingOf(test.node);
        if (!parking) cached(byCause, fatalPart(checked, test.condition), () => []).push(test);
        else
          cached(parked, `${parking.span.file.path}:${parking.span.start}`, () => ({
            parking,
            tests: [],
          })).tests.push(test);
      }
      for (const [cause, lost] of byCause)
        for (const tests of groupedByFile(lost)) yield describe(checked, cause, tests);
      for (const { parking, tests: lost } of parked.values())
        for (const tests of groupedByFile(lost)) yield describeParked(checked, parking, tests);
    }
  },
};

/** The `cfg`, from the outside in, at which the condition stops being possible. */
function fatalPart(checked: CheckedCrate, condition: Predicate): Predicate {
  let soFar = ALWAYS;
  for (const part of conjuncts(condition)) {
    soFar = both(soFar, part);
    if (!checked.canHold(soFar)) return part;
  }
  return condition;
}

function describeParked(
  { crate }: CheckedCrate,
  { written, span }: Parking,
  tests: readonly FoundTest[],
): Report {
  return {
    span: (tests[0] as FoundTest).site,
    package: crate.package,
    atMost: "warning",
    message: `${firstOf(tests.map(({ name }) => name))} ${tests.length > 1 ? "are" : "is"} turned off by \`${written}\``,
    help: "if the code compiles, use `#[ignore]`, which test runs count and show",
    notes: [{ message: "the condition is here", span }],
  };
}

function describe(checked: CheckedCrate, cause: Predicate, tests: readonly FoundTest[]): Report {
  const [{ site, condition }] = tests as [FoundTest];
  const options = optionsOf(cause);
  const reasons = options.flatMap(({ name, value, span }) => {
    const message = whyNeverSet(checked.crate, name, value);
    return message === undefined ? [] : [{ message, span, isFeature: name === "feature" }];
  });
  const shown = checked.canHold(cause) ? condition : cause;
  return {
    span: site,
    package: checked.crate.package,
    message: `${firstOf(tests.map(({ name }) => name))} can never run: \`cfg(${spellPredicate(shown)})\` never holds in a test build`,
    help: reasons.some(({ isFeature }) => isFeature)
      ? "correct the name, or declare the feature in Cargo.toml"
      : "correct the condition; to turn a test off in plain sight, use `#[ignore]`",
    notes:
      reasons.length > 0
        ? reasons
        : options.slice(0, 1).map(({ span }) => ({ message: "the condition is here", span })),
  };
}
