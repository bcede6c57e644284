// Which release of an emulated crate the project uses.

import { cached } from "../../base/lazy.js";
import { meetsRequirement } from "../../cargo/versions.js";
import type { EmulatedCrate } from "../../macros/emulator.js";
import type { Span } from "../../tokens/span.js";
import type { Problem } from "../model.js";
import type { EmulatedDefinition } from "../names/definition.js";

/** Each use of a macro asks about the same few releases many times. */
const numbers = new Map<string, readonly number[]>();

/** The locked version of the package that holds the macro's logic, else the newest checked one that is allowed. */
export function versionThatCounts({ crate, macro, dependency }: EmulatedDefinition): string {
  for (const name of macro.versionFrom ?? [crate.name]) {
    const locked = name === dependency.packageName ? dependency.version : dependency.versionOf(name);
    if (locked) return locked;
  }
  // Crates that make names number their inner crates as themselves. tokio 1 has tokio-macros 2.
  const sharesNumbers =
    crate.makesNames || (macro.versionFrom ?? [crate.name]).includes(dependency.packageName);
  if (!sharesNumbers) return crate.checked.at(-1) ?? "0.0.0";
  const { version, requirement } = dependency;
  const allowed = crate.checked.findLast((checked) => meetsRequirement(checked, requirement));
  return version ?? allowed ?? /\d+(?:\.\d+)*/.exec(requirement ?? "")?.[0] ?? "0.0.0";
}

export function isSince(version: string, release: string): boolean {
  return compareVersions(version, release, 3) >= 0;
}

/** Minor releases have renamed every test before, so one outside those that were checked is a gap. */
export function uncheckedVersion(crate: EmulatedCrate, version: string, span: Span): Problem | undefined {
  const [oldest, newest] = [crate.checked[0], crate.checked.at(-1)];
  if (!crate.makesNames || !oldest || !newest) return undefined;
  const isNewer = compareVersions(version, newest, 2) > 0;
  if (!isNewer && compareVersions(version, oldest, 2) >= 0) return undefined;
  const [relation, nearest] = isNewer ? ["newer", newest] : ["older", oldest];
  const message = `${crate.name} ${version} is ${relation} than any release that was checked; its tests are named by the rules of ${nearest}`;
  const remedy = `Compare with cargo by \`everycase verify\`, or update ${isNewer ? "everycase" : crate.name}.`;
  return { reason: "unchecked-version", message, remedy, span };
}

/** By the first `parts` numbers. A pre-release counts as the release that it leads to, whose rules it has. */
function compareVersions(left: string, right: string, parts: number): number {
  const a = numbersOf(left);
  const b = numbersOf(right);
  for (let index = 0; index < parts; index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

function numbersOf(version: string): readonly number[] {
  return cached(numbers, version, () => version.split(".").map((part) => Number.parseInt(part, 10)));
}
