// Macros that we know by their effect on tests, without emulating the code that they write.

import type { AttributeMacro, EmulatedCrate } from "../emulator.js";
import { cratesWithoutTests } from "./no-tests.js";
import { attributeMacro, isBuiltInTest } from "./row.js";
import { rustversion } from "./rustversion.js";
import { testAttributeCrates } from "./test-attributes.js";
import { tsRs } from "./ts-rs.js";

export { changesNoTest } from "./no-tests.js";

export const knownCrates: readonly EmulatedCrate[] = [
  ...testAttributeCrates,
  rustversion,
  tsRs,
  ...cratesWithoutTests,
];

/** What a project may declare an attribute to be. */
export const makesOneTest: AttributeMacro = attributeMacro({
  test: { goes: "last", unless: isBuiltInTest },
  async: "removed",
  parameters: "dropped",
  output: "dropped",
});
