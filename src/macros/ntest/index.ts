// ntest 0.9 and 0.10. Each macro lives in a crate of its own, which Cargo.lock may hold at a later version.

import type { EmulatedCrate } from "../emulator.js";
import { expandTestCase } from "./test-case.js";
import { expandTimeout } from "./timeout.js";

export const ntest: EmulatedCrate = {
  name: "ntest",
  innerCrates: ["ntest_test_cases", "ntest_timeout"],
  checked: ["0.9.0", "0.9.1", "0.9.2", "0.9.3", "0.9.4", "0.9.5", "0.10.0"],
  makesNames: true,
  macros: {
    test_case: { kind: "attribute", versionFrom: ["ntest_test_cases", "ntest"], expand: expandTestCase },
    timeout: {
      kind: "attribute",
      versionFrom: ["ntest_timeout", "ntest"],
      traits: { needsTestAttribute: true },
      expand: expandTimeout,
    },
  },
};
