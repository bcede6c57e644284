import { whyNeverSet } from "../../cargo/axioms.js";
import { ALWAYS, both, conjuncts, optionsOf, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import type { FoundTest } from "../../inventory/model.js";
import { type CheckedCrate, placeOf } from "../checked-crate.js";
import type { Report, Rule } from "../rule.js";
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
      const byCause = new Map<Predicate, Map<string, FoundTest[]>>();
      for (const test of checked.tests.filter((each) => !alive.has(placeOf(each)))) {
        const cause = fatalPart(checked, test.condition);
        const byFile = byCause.get(cause) ?? new Map<string, FoundTest[]>();
        const tests = byFile.get(test.site.file.path) ?? [];
        tests.push(test);
        byCause.set(cause, byFile.set(test.site.file.path, tests));
      }
      for (const [cause, byFile] of byCause)
        for (const tests of byFile.values()) yield describe(checked, cause, tests);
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

function describe(checked: CheckedCrate, cause: Predicate, lost: readonly FoundTest[]): Report {
  const tests = lost.toSorted((left, right) => left.site.start - right.site.start);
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
