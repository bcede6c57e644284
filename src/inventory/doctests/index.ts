// The doctests of a crate, under the names that rustdoc gives them.
// Invariant: no example's code is read. Whether it compiles changes neither its name nor its flags.

import { compareBytes } from "../../base/byte-order.js";
import type { CrateExpansion, Problem } from "../../expand/model.js";
import { thrownProblem } from "../../expand/problems.js";
import { findDocumented } from "./documented.js";
import type { Fragment } from "./fragments.js";
import { type Doctests, doctestsOf } from "./item-tests.js";

/** `expansion` must have been made under the cfg that rustdoc searches with. The tests come sorted. */
export function collectDoctests(expansion: CrateExpansion, workspaceRoot: string): Doctests {
  const { documented, problems: unread } = findDocumented(expansion);
  const found = documented.map((each): Doctests => {
    try {
      return doctestsOf(each, expansion, workspaceRoot);
    } catch (error) {
      const { node, fragments } = each;
      return { tests: [], problems: [{ ...thrownProblem(error, (fragments[0] as Fragment).source), node }] };
    }
  });
  const tests = found.flatMap((each) => each.tests);
  const problems: Problem[] = [...unread, ...found.flatMap((each) => each.problems)];
  return { tests: tests.sort((left, right) => compareBytes(left.name, right.name)), problems };
}
