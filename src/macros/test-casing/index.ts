// test-casing 0.1 and 0.2.

import type { EmulatedCrate } from "../emulator.js";
import { expandDecorate } from "./decorate.js";
import { expandTestCasing } from "./test-casing.js";

const versionFrom = ["test-casing-macro", "test-casing"];

export const testCasing: EmulatedCrate = {
  name: "test-casing",
  innerCrates: ["test-casing-macro"],
  checked: ["0.1.0", "0.1.1", "0.1.2", "0.1.3", "0.2.0"],
  makesNames: true,
  macros: {
    test_casing: { kind: "attribute", versionFrom, expand: expandTestCasing },
    decorate: { kind: "attribute", versionFrom, expand: expandDecorate },
  },
};
