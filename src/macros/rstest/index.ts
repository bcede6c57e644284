// rstest, from 0.12 to 0.29.1. `release.ts` has every difference between them.

import type { EmulatedCrate } from "../emulator.js";
import { expandFixture } from "./fixture.js";
import { readTest } from "./read-test.js";
import { Release } from "./release.js";
import { writeTests } from "./write-tests.js";

const versionFrom = ["rstest_macros", "rstest"];

export const rstest: EmulatedCrate = {
  name: "rstest",
  innerCrates: ["rstest_macros"],
  checked: [
    ...["0.12.0", "0.13.0", "0.14.0", "0.15.0", "0.16.0", "0.17.0"],
    ...["0.18.0", "0.18.2", "0.19.0", "0.20.0", "0.21.0", "0.22.0", "0.23.0", "0.24.0", "0.25.0"],
    ...["0.26.1", "0.27.0", "0.28.0", "0.29.0", "0.29.1"],
  ],
  makesNames: true,
  macros: {
    rstest: {
      kind: "attribute",
      versionFrom,
      traits: { givesAttributesToFirstCase: true },
      expand: (attribute, item, context) => writeTests(readTest(attribute, item, new Release(context))),
    },
    fixture: {
      kind: "attribute",
      versionFrom,
      expand: (attribute, item, context) => expandFixture(attribute, item, new Release(context)),
    },
  },
};
