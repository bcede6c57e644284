// What to tell a user whose listing has fewer tests than they may expect.

import { cratesOfAllCfgs, listAllCfgs } from "../analysis/all-cfgs.js";
import type { Analysis } from "../analysis/analysis.js";
import { listTargets, wholeTarget } from "../analysis/targets.js";
import { unlessUserError } from "../base/errors.js";
import { rustFilesIn } from "../base/files/walk.js";
import { cached } from "../base/lazy.js";
import { didYouMeanPath } from "../base/suggest.js";
import type { Package, Target } from "../cargo/model.js";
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
  const elsewhere = gated === undefined ? matchElsewhere(analysis, filter, options) : undefined;
  if (elsewhere) return elsewhere;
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

/** The filter may name a target, or a test of a member or a target that the flags leave out. */
function matchElsewhere(analysis: Analysis, filter: string, options: ListOptions): string | undefined {
  const { project, request } = analysis;
  if (!project || request.file !== undefined) return undefined;
  const selected = new Set(cratesOfAllCfgs(analysis).map(({ target }) => target));
  const targets = project.workspace.members.flatMap((pkg) => pkg.targets.map((target) => ({ pkg, target })));
  const flagOf = ({ kind, name }: Target): string => (kind === "lib" ? "--lib" : `--${kind} ${name}`);
  const named = targets.find(({ target }) => target.name === filter);
  if (named) {
    const way = options.nextest?.filterset
      ? `binary(${filter})`
      : `-p ${named.pkg.name} ${flagOf(named.target)}`;
    return `no test's name contains \`${filter}\`, but a target has that name; select it with \`${way}\``;
  }
  // Expanding a large workspace is slow, so only a package whose text has the last name of the filter is tried.
  const word = filter.split("::").findLast(Boolean) ?? filter;
  const mentions = new Map<Package, boolean>();
  for (const { pkg, target } of targets) {
    if (selected.has(target) || !cached(mentions, pkg, () => mentionsWord(analysis, pkg, word))) continue;
    const match = wholeTarget(analysis, project.crateOf(pkg, target)).tests.find(({ name }) =>
      name.includes(filter),
    );
    if (!match) continue;
    const flags = project.selected.includes(pkg) ? flagOf(target) : `-p ${pkg.name} ${flagOf(target)}`;
    return `\`${match.name}\` is in a ${project.selected.includes(pkg) ? "target" : "member"} that was left out; select it with \`${flags}\``;
  }
  return undefined;
}

function mentionsWord({ host, session }: Analysis, { folder }: Package, word: string): boolean {
  return rustFilesIn(host.files, folder).some((path) =>
    unlessUserError(() => session.source(path)?.text.includes(word)),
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
