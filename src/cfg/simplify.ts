// Shortens a condition without changing where it holds. What remains keeps the order in which it was written.

import { type Diagram, FALSE } from "./decision-diagram.js";
import { ALWAYS, joined, NEVER, negated, optionsOf, type Predicate, spellPredicate } from "./predicate.js";
import { type Axioms, type Configurations, reasonAbout, withoutFixed } from "./satisfiable.js";

export { implies } from "./satisfiable.js";

/**
 * The result is `ALWAYS` or `NEVER` itself if the condition is constant. Otherwise no option or group can be
 * taken out of it without changing its meaning, and what all branches of a list share stands before the list.
 */
export function simplify(predicate: Predicate, axioms: Axioms): Predicate {
  const simplified = reasonAbout(predicate, axioms, (space, open) => {
    for (let current = open; ; ) {
      const next = reduce(current, space.possible, space);
      if (optionsOf(next).length >= optionsOf(current).length) return next;
      current = next;
    }
  });
  return simplified ?? withoutFixed(predicate, axioms);
}

/**
 * `context` is the set of configurations in which this part decides the whole. In `all(a, any(a, b))` the `any`
 * matters only where `a` holds, and there it is always true, so it goes.
 */
function reduce(predicate: Predicate, context: Diagram, space: Configurations): Predicate {
  const holding = space.where(predicate, context);
  if (holding === FALSE) return NEVER;
  if (holding === context) return ALWAYS;
  if (predicate.kind === "option") return predicate;
  if (predicate.kind === "not") return negated(reduce(predicate.operand, context, space));
  const { kind } = predicate;
  const leavingOpen = (operand: Predicate, among: Diagram): Diagram =>
    space.where(kind === "all" ? operand : negated(operand), among);
  const contexts = [context];
  for (const operand of predicate.operands) contexts.push(leavingOpen(operand, contexts.at(-1) as Diagram));
  // From the last to the first, so that of two parts which say the same, the outer one stays.
  const operands = [...predicate.operands];
  let later = context;
  for (let index = operands.length - 1; index >= 0; index--) {
    const own = space.diagrams.and(contexts[index] as Diagram, later);
    const reduced = reduce(operands[index] as Predicate, own, space);
    operands[index] = reduced;
    later = leavingOpen(reduced, later);
  }
  return factored(joined(kind, operands));
}

/** `any(all(a, b), all(a, c))` becomes `all(a, any(b, c))`, and likewise with `all` and `any` exchanged. */
function factored(predicate: Predicate): Predicate {
  if (predicate.kind !== "all" && predicate.kind !== "any") return predicate;
  const inner = predicate.kind === "all" ? "any" : "all";
  const groups = predicate.operands.map(
    (operand) =>
      new Map((operand.kind === inner ? operand.operands : [operand]).map((it) => [spellPredicate(it), it])),
  );
  const shared = new Map([...(groups[0] ?? [])].filter(([key]) => groups.every((group) => group.has(key))));
  if (shared.size === 0) return predicate;
  const rests = groups.map((group) =>
    joined(
      inner,
      [...group].flatMap(([key, part]) => (shared.has(key) ? [] : [part])),
    ),
  );
  return joined(inner, [...shared.values(), joined(predicate.kind, rests)]);
}
