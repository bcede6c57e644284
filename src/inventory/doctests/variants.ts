// Docs under `cfg_attr`s that are not decided. Each choice of them gives another text, with other lines and fences.

import { axiomsOf } from "../../cargo/axioms.js";
import { ALWAYS, both, negated, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import { isSatisfiable } from "../../cfg/satisfiable.js";
import type { CrateExpansion } from "../../expand/model.js";
import type { Fragment } from "./fragments.js";

export const MOST_VARIANTS = 256;

export interface Variant {
  readonly fragments: readonly Fragment[];
  /** Under which these are the item's docs. */
  readonly condition: Predicate;
}

/** `around` is the item's own condition. `undefined` if there are more than `MOST_VARIANTS`. */
export function variantsOf(
  fragments: readonly Fragment[],
  around: Predicate,
  expansion: CrateExpansion,
): Variant[] | undefined {
  const conditions = fragments.map(({ attribute }) => {
    const condition = expansion.conditionOf(attribute);
    return condition && expansion.truthOf(condition) === undefined ? condition : ALWAYS;
  });
  if (conditions.every((condition) => condition === ALWAYS)) return [{ fragments, condition: around }];
  const spelled = conditions.map(spellPredicate);
  const axioms = axiomsOf(expansion.crate);
  let choices: { readonly condition: Predicate; readonly dropped: readonly string[] }[] = [
    { condition: around, dropped: [] },
  ];
  for (const [key, question] of new Map(conditions.map((it, index) => [spelled[index] as string, it]))) {
    if (question === ALWAYS) continue;
    choices = choices
      .flatMap(({ condition, dropped }) => [
        { condition: both(condition, question), dropped },
        { condition: both(condition, negated(question)), dropped: [...dropped, key] },
      ])
      .filter(({ condition }) => isSatisfiable(condition, axioms));
    if (choices.length > MOST_VARIANTS) return undefined;
  }
  return choices.map(({ condition, dropped }) => ({
    condition,
    fragments: fragments.filter((_, index) => !dropped.includes(spelled[index] as string)),
  }));
}
