import { compareBytes } from "../base/byte-order.js";
import type { EmulatedCrate, Macro } from "../macros/emulator.js";
import { EMULATED_CRATES } from "../macros/registry.js";
import type { KnownCrate, MacroCatalogue, MacroSupport } from "./types.js";

/** The crates whose macros everycase knows. */
export function macros(): MacroCatalogue {
  const crates = EMULATED_CRATES.map(describe).sort((left, right) => compareBytes(left.name, right.name));
  return { version: 1, crates };
}

function describe({ name, checked, macros: byPath }: EmulatedCrate): KnownCrate {
  const entries = Object.entries(byPath).map(([path, macro]) => ({
    path,
    kind: macro.kind,
    support: supportOf(macro),
  }));
  const versionOf = Object.values(byPath)[0]?.versionFrom?.[0] ?? name;
  return { name, checked, versionOf, macros: entries };
}

function supportOf(macro: Macro): MacroSupport {
  if (macro.display === "as-written") return "no-tests";
  return macro.display ?? (macro.kind === "derive" ? "names-only" : "expanded");
}
