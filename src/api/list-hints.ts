// What to tell a user whose listing has fewer tests than they may expect.

import { listAllCfgs } from "../analysis/all-cfgs.js";
import type { Analysis } from "../analysis/analysis.js";
import { listTargets } from "../analysis/targets.js";
import { didYouMeanPath } from "../base/suggest.js";
import { recipeFor, spellRecipe } from "../cargo/recipe.js";
import { spellPredicate } from "../cfg/predicate.js";
import { describeHidden, type Hidden, hiddenTargets, mergeHidden } from "../inventory/hidden.js";
import type { ListOptions } from "./types.js";

/** For a listing that is empty. There is none if the filter does match, and other flags left its tests out. */
export function filterHint(analysis: Analysis, options: ListOptions): string | undefined {
  const filter = options.filter ?? options.filters?.[0] ?? soleNameIn(options.nextest?.filterset);
  if (filter === undefined) return undefined;
  const names: string[] = [];
  let gated: string | undefined;
  for (const { crate, tests } of listAllCfgs(analysis)) {
    for (const { name } of tests) names.push(name);
    const match = tests.find(({ name }) => name.includes(filter));
    if (!match || gated !== undefined) continue;
    const recipe = recipeFor(crate, match.condition);
    const flags =
      "impossible" in recipe ? spellRecipe(recipe) : `it needs ${spellRecipe(recipe) || "other flags"}`;
    gated = `\`${match.name}\` exists only under \`cfg(${spellPredicate(match.condition)})\`; ${flags}`;
  }
  if (gated === undefined) return `no test's name contains \`${filter}\`${didYouMeanPath(filter, names)}`;
  return options.allCfgs || isListedWithoutFlags(analysis, filter) ? undefined : gated;
}

/** `ofTargets` is what each listed target lacks. */
export function hiddenHint(
  { project }: Analysis,
  { filter }: ListOptions,
  ofTargets: readonly Hidden[],
): string | undefined {
  return (
    project &&
    describeHidden(mergeHidden([...ofTargets, hiddenTargets(project, filter !== undefined)]), project)
  );
}

function isListedWithoutFlags(analysis: Analysis, filter: string): boolean {
  for (const { tests } of listTargets(analysis, { showsIgnored: false }))
    if (tests.some(({ name }) => name.includes(filter))) return true;
  return false;
}

/** The text in a filterset such as `test(parse)` or `test(=tests::parse)`. */
function soleNameIn(filtersets: readonly string[] = []): string | undefined {
  const names = [...filtersets.join(" ").matchAll(/\btest\([=~]?([\p{L}\p{N}_:]+)\)/gu)];
  return names.length === 1 ? names[0]?.[1] : undefined;
}
