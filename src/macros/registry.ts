import { crossroads } from "./crossroads.js";
import { datatestStable } from "./datatest/index.js";
import { duplicate } from "./duplicate/index.js";
import type { EmulatedCrate } from "./emulator.js";
import { functionLikeCrates } from "./function-like/index.js";
import { knownCrates } from "./known/index.js";
import { macroRulesAttribute } from "./macro-rules-attribute.js";
import { ntest } from "./ntest/index.js";
import { rstest } from "./rstest/index.js";
import { rstestReuse } from "./rstest-reuse/index.js";
import { testCase } from "./test-case/index.js";
import { testCasing } from "./test-casing/index.js";
import { wrapperCrates } from "./wrappers/index.js";
import { yare } from "./yare.js";

/** The crates whose macros can be applied. It is passed to the expander, so that a caller can add to it. */
export class MacroRegistry {
  readonly #byPackage: ReadonlyMap<string, EmulatedCrate>;

  /** Of two crates with the same package name, the later one is found. */
  constructor(readonly crates: readonly EmulatedCrate[]) {
    this.#byPackage = new Map(
      crates.flatMap((crate) => packagesOf(crate).map((name) => [name, crate] as const)),
    );
  }

  /** The crate that this package is, or whose macros it holds. */
  find(packageName: string): EmulatedCrate | undefined {
    return this.#byPackage.get(packageName);
  }
}

export const EMULATED_CRATES: readonly EmulatedCrate[] = [
  crossroads,
  datatestStable,
  duplicate,
  macroRulesAttribute,
  ntest,
  rstest,
  rstestReuse,
  testCase,
  testCasing,
  yare,
  ...wrapperCrates,
  ...functionLikeCrates,
  ...knownCrates,
];

export const BUILT_IN_MACROS: MacroRegistry = new MacroRegistry(EMULATED_CRATES);

export function emulatedCrate(packageName: string): EmulatedCrate | undefined {
  return BUILT_IN_MACROS.find(packageName);
}

/** The crate's own package, and those that hold its macros. */
export function packagesOf(crate: EmulatedCrate): readonly string[] {
  return [crate.name, ...(crate.innerCrates ?? [])];
}
