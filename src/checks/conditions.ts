// How a finding names the `cfg` under which it holds.

import { axiomsOf } from "../cargo/axioms.js";
import type { Crate } from "../cargo/model.js";
import { ALWAYS, joined, type Predicate, spellPredicate } from "../cfg/predicate.js";
import { NO_AXIOMS } from "../cfg/satisfiable.js";
import { simplify } from "../cfg/simplify.js";
import type { Report } from "./rule.js";

const PLATFORMS: ReadonlyMap<string, string> = new Map([
  ["unix", "Unix"],
  ["windows", "Windows"],
  ['target_family = "unix"', "Unix"],
  ['target_family = "wasm"', "WebAssembly"],
  ['target_family = "windows"', "Windows"],
  ['target_os = "linux"', "Linux"],
  ['target_os = "macos"', "macOS"],
  ['target_os = "windows"', "Windows"],
]);

/** The fields of a finding that holds in this crate wherever all the conditions do. */
export function holdsIn(
  crate: Crate,
  ...conditions: readonly (Predicate | undefined)[]
): Pick<Report, "package" | "condition"> {
  const all = joined(
    "all",
    conditions.map((condition = ALWAYS) => condition),
  );
  return { package: crate.package, condition: simplify(all, axiomsOf(crate)) };
}

/** For a finding that was made twice, in two targets or two forms of an item. */
export function eitherCondition(left: Predicate = ALWAYS, right: Predicate = ALWAYS): Predicate {
  return left === ALWAYS || right === ALWAYS ? ALWAYS : simplify(joined("any", [left, right]), NO_AXIOMS);
}

/** "on Windows, `cfg(windows)`", or "under `cfg(loom)`". */
export function spellWhere(condition: Predicate): string {
  const written = spellPredicate(condition);
  const platform = PLATFORMS.get(written);
  return `${platform ? `on ${platform}, ` : ""}under \`cfg(${written})\``;
}
