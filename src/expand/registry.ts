import type { EmulatedCrate } from "../macros/emulator.js";
import { EMULATED_CRATES, packagesOf } from "../macros/registry.js";

/** The crates whose macros are applied without reading their source. A `Session` is given one. */
export class MacroRegistry {
  readonly #byPackage: ReadonlyMap<string, EmulatedCrate>;

  /** If two crates claim one package, the later one has it. */
  constructor(readonly crates: readonly EmulatedCrate[] = EMULATED_CRATES) {
    this.#byPackage = new Map(crates.flatMap((crate) => packagesOf(crate).map((name) => [name, crate])));
  }

  get packageNames(): readonly string[] {
    return [...this.#byPackage.keys()];
  }

  find(packageName: string): EmulatedCrate | undefined {
    return this.#byPackage.get(packageName);
  }
}
