// What a test needs that the user's flags do not give it.

import type { Analysis } from "../analysis/analysis.js";
import { cached } from "../base/lazy.js";
import type { BuildFlags, Crate } from "../cargo/model.js";
import { lookupIn, type Recipe, recipeFor, spellRecipe } from "../cargo/recipe.js";
import { evaluate, type Predicate, spellPredicate } from "../cfg/predicate.js";

export interface Gate {
  readonly condition: Predicate;
  /** Such as "needs --features slow" or "only under cfg(windows)". */
  readonly summary: string;
  /** The same in full, with every flag. */
  readonly detail: string;
  /** Absent if no flags can run the test on this machine. */
  readonly recipe: Recipe | undefined;
}

const MOST_FEATURES_NAMED = 3;

export function gateOf(crate: Crate, condition: Predicate): Gate {
  const recipe = recipeFor(crate, condition);
  if ("impossible" in recipe || recipe.options.target || recipe.caveat) {
    const summary = `only under cfg(${spellPredicate(condition)})`;
    return { condition, summary, detail: `${summary}: ${spellRecipe(recipe)}`, recipe: undefined };
  }
  const { length } = recipe.options.features ?? [];
  const detail = `needs ${spellRecipe(recipe) || "cargo's default flags"}`;
  return {
    condition,
    summary: length > MOST_FEATURES_NAMED ? `needs ${length} features` : detail,
    detail,
    recipe,
  };
}

/** Flags and variables that take the place of the user's. Without `flags`, the user's hold. */
export interface Variant {
  readonly flags?: BuildFlags;
  readonly env?: Recipe["env"];
}

/** The user's flags, with the features that any of these gates needs. */
export function withFeaturesOf({ request }: Analysis, gates: readonly Gate[]): BuildFlags {
  const { allFeatures, noDefaultFeatures, release, features = [] } = request;
  const [target] = [request.target ?? []].flat();
  const needed = gates.flatMap(({ recipe }) => (isFeaturesOnly(recipe) && recipe?.options.features) || []);
  return {
    allFeatures,
    noDefaultFeatures,
    release,
    target,
    features: [...new Set([...features, ...needed])],
  };
}

/**
 * Shares tests out among as few builds as it can find. One with more features mostly serves all of them. Tests that
 * cannot run here are left out.
 */
export function variantsOf<Test extends { readonly condition: Predicate }>(
  analysis: Analysis,
  crate: Crate,
  tests: readonly Test[],
  gateOfTest: (test: Test) => Gate | undefined,
): [Variant, Test[]][] {
  const gates = [
    ...new Map(
      tests.flatMap((test) => gateOfTest(test) ?? []).map((gate) => [gate.condition, gate]),
    ).values(),
  ];
  if (gates.length === 0) return tests.length > 0 ? [[{}, [...tests]]] : [];
  const wide: Variant = { flags: withFeaturesOf(analysis, gates) };
  const cfg = lookupIn(crate.under(wide.flags ?? {}));
  const plain: Variant = {};
  const byRecipe = new Map<string, Variant>();
  const groups = new Map<Variant, Test[]>();
  const isWidened = gates.some(({ condition, recipe }) => recipe && evaluate(condition, cfg) === true);
  for (const test of tests) {
    const gate = gateOfTest(test);
    if (gate && !gate.recipe) continue;
    const { recipe } = gate ?? {};
    const own = recipe
      ? cached(byRecipe, spellRecipe(recipe), () => ({ flags: recipe.options, env: recipe.env }))
      : plain;
    cached(groups, isWidened && evaluate(test.condition, cfg) === true ? wide : own, () => []).push(test);
  }
  return [...groups];
}

function isFeaturesOnly(recipe: Recipe | undefined): boolean {
  return (
    recipe !== undefined &&
    !recipe.options.noDefaultFeatures &&
    !recipe.options.release &&
    Object.keys(recipe.env).length === 0
  );
}
