import { crossroads } from "./crossroads.js";
import type { EmulatedCrate } from "./emulator.js";
import { functionLikeCrates } from "./function-like/index.js";
import { knownCrates } from "./known/index.js";
import { ntest } from "./ntest/index.js";
import { rstest } from "./rstest/index.js";
import { rstestReuse } from "./rstest-reuse/index.js";
import { testCase } from "./test-case/index.js";
import { testCasing } from "./test-casing/index.js";
import { wrapperCrates } from "./wrappers/index.js";

export const EMULATED_CRATES: readonly EmulatedCrate[] = [
  crossroads,
  ntest,
  rstest,
  rstestReuse,
  testCase,
  testCasing,
  ...wrapperCrates,
  ...functionLikeCrates,
  ...knownCrates,
];

const BY_PACKAGE: ReadonlyMap<string, EmulatedCrate> = new Map(
  EMULATED_CRATES.flatMap((crate) => packagesOf(crate).map((name) => [name, crate] as const)),
);

export function emulatedCrate(packageName: string): EmulatedCrate | undefined {
  return BY_PACKAGE.get(packageName);
}

/** The crate's own package, and those that hold its macros. */
export function packagesOf(crate: EmulatedCrate): readonly string[] {
  return [crate.name, ...(crate.innerCrates ?? [])];
}
