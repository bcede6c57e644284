// Each test of the selected packages, with what the reports say of it.

import type { Package } from "../../cargo/model.js";
import type { FoundTest } from "../../inventory/model.js";
import { placeOf } from "../checked-crate.js";
import type { Evidence, Match } from "./evidence.js";
import type { ExpectedSuite } from "./expected.js";

export interface Tallied extends Match {
  readonly status: ReturnType<Evidence["statusOf"]>;
}

/** Benchmarks are no tests. Nor is what the manifest keeps from being tested, if that loses nothing or is a library's docs. */
export function tallyOf(evidence: Evidence, pkg: Package): Tallied[] {
  const suites = evidence.expected.ofPackage(pkg);
  const tested = new Set(suites.filter(isTestedByDefault).flatMap(({ tests }) => tests.map(placeOf)));
  const isMeantToRun = (suite: ExpectedSuite, test: FoundTest): boolean =>
    isTestedByDefault(suite) || (suite.crate.purpose === "test" && !tested.has(placeOf(test)));
  return suites.flatMap((suite) =>
    suite.tests.flatMap((test) => {
      const status = evidence.statusOf(suite, test);
      return test.kind === "test" && (status === "ran" || isMeantToRun(suite, test))
        ? { suite, test, status }
        : [];
    }),
  );
}

export function isTestedByDefault({ crate: { purpose, target } }: ExpectedSuite): boolean {
  return purpose === "doctest" ? target.doctest : target.test;
}
