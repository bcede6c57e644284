// The tests of every configuration of one crate, each with the condition under which it exists.

import { cached } from "../base/lazy.js";
import { axiomsOf, requiredCondition } from "../cargo/axioms.js";
import type { Crate } from "../cargo/model.js";
import { ALWAYS, anyOf, both, NEVER, type Predicate, spellPredicate } from "../cfg/predicate.js";
import { implies, simplify } from "../cfg/simplify.js";
import type { CrateExpansion, Problem } from "../expand/model.js";
import { collectDoctests } from "./doctests/index.js";
import { takeInventory } from "./index.js";
import { sortTests } from "./libtest.js";
import type { FoundTest, Inventory } from "./model.js";
import { suppliedTests } from "./supplied-tests.js";
import { collectTests } from "./tests.js";

/**
 * `expansion` must have been made with `allBranches`. Conditions are in simplest form and include the target's
 * `required-features`. Tests and gaps whose condition can never hold are left out. A test is `ignored` if it is
 * ignored wherever it exists. `ownListing` reads a target that libtest does not list.
 */
export function inventoryOfAllCfgs(
  expansion: CrateExpansion,
  workspaceRoot: string,
  ownListing = (): Inventory => takeInventory(expansion, workspaceRoot),
): Inventory {
  const simplest = simplifierFor(expansion.crate);
  const found = findTests(expansion, workspaceRoot, ownListing);
  const tests = groupedByPlace(found.tests).flatMap((forms): FoundTest[] => {
    const possible = forms.filter(({ condition }) => simplest(condition) !== NEVER);
    const [first] = possible;
    if (!first) return [];
    const condition = simplest(anyOf(possible.map((form) => form.condition)));
    const ignoredIf = simplest(anyOf(possible.map((form) => ignoreCondition(form, expansion))));
    const ignored = ignoredIf !== NEVER && implies(condition, ignoredIf, axiomsOf(expansion.crate));
    const isSometimes = !ignored && ignoredIf !== NEVER;
    const ignoreMessage = ignored ? first.ignoreMessage : undefined;
    return [{ ...first, condition, ignored, ignoreMessage, ignoredIf: isSometimes ? ignoredIf : undefined }];
  });
  const problems = found.problems.flatMap((problem): Problem[] => {
    const condition = simplest(problem.condition ?? problem.node?.condition ?? ALWAYS);
    return condition === NEVER ? [] : [{ ...problem, condition }];
  });
  return { tests: sortTests(tests), problems };
}

function findTests(expansion: CrateExpansion, workspaceRoot: string, ownListing: () => Inventory): Inventory {
  const { purpose, target } = expansion.crate;
  const withExpansions = ({ tests, problems }: Inventory): Inventory => ({
    tests,
    problems: [...expansion.problems, ...problems],
  });
  if (purpose === "doctest") return withExpansions(collectDoctests(expansion, workspaceRoot));
  const hasRunner = expansion.modules[0]?.inner.attributes.some(
    (attribute) => attribute.name === "test_runner" && !expansion.conditionOf(attribute),
  );
  if (target.harness && !hasRunner) return withExpansions(collectTests(expansion));
  const supplied = suppliedTests(expansion);
  return supplied ? withExpansions({ tests: supplied, problems: [] }) : ownListing();
}

/** A crate has few conditions, however many tests it has, so each is simplified once. */
function simplifierFor(crate: Crate): (condition: Predicate) => Predicate {
  const required = requiredCondition(crate);
  const byIdentity = new Map<Predicate, Predicate>();
  const bySpelling = new Map<string, Predicate>();
  return (condition) =>
    cached(byIdentity, condition, () =>
      cached(bySpelling, spellPredicate(condition), () =>
        simplify(both(required, condition), axiomsOf(crate)),
      ),
    );
}

/** One written test can arise on several branches, such as under each definition of the macro that makes it. */
function groupedByPlace(tests: readonly FoundTest[]): FoundTest[][] {
  const groups = new Map<string, FoundTest[]>();
  for (const test of tests) {
    const { kind, name, site } = test;
    cached(groups, `${kind} ${name} ${site.file.path}:${site.start}`, () => []).push(test);
  }
  return [...groups.values()];
}

function ignoreCondition(test: FoundTest, expansion: CrateExpansion): Predicate {
  const { node, registration, condition } = test;
  if (test.ignoredIf) return both(condition, test.ignoredIf);
  if (!registration?.ignore) return test.ignored ? condition : NEVER;
  const attributes = [
    registration.ignore,
    ...(node?.own.attributes ?? []).filter(({ name }) => name === "ignore"),
  ];
  return both(condition, anyOf(attributes.map((attribute) => expansion.conditionOf(attribute) ?? ALWAYS)));
}
