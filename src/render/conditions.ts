// A macro sees an item with `cfg` and `cfg_attr` already applied. These functions put the conditions back.

import { type Predicate, spellPredicate } from "../cfg/predicate.js";
import type { CrateExpansion, Node, Step } from "../expand/model.js";
import { type Attribute, attributeOf } from "../syntax/attribute.js";
import { lexText } from "../tokens/lexer.js";
import { quote, type Site } from "../tokens/quote.js";
import { containsSpan } from "../tokens/span.js";
import { spell, splitAt } from "../tokens/token.js";
import { descendantsOf } from "./selection.js";

/** Conditions, as they are spelled, that a `cfg` further out has already asked for. */
export type InForce = ReadonlySet<string>;

/** Attributes that mean the same on a generated test as on the function that it was made from. */
const PORTABLE = /^(?:ignore|should_panic|allow|expect|warn|deny|forbid|doc|inline|coverage)\b/;

export function cfgAttribute(site: Site, condition: Predicate): Attribute {
  return attributeOf(site, quote(site)`cfg(${lexText(spellPredicate(condition))})`);
}

/** The attribute inside the `cfg_attr` that it came out of, if any. */
export function underItsCondition(
  expansion: CrateExpansion,
  attribute: Attribute,
  inForce: InForce,
): Attribute {
  const condition = expansion.conditionOf(attribute);
  const spelled = condition && spellPredicate(condition);
  if (!spelled || inForce.has(spelled)) return attribute;
  return attributeOf(attribute, quote(attribute)`cfg_attr(${lexText(spelled)}, ${attribute.meta})`);
}

/** The conditions without which the step's output would be another: those of the attributes that it used up. */
export function gatesOf(expansion: CrateExpansion, node: Node, step: Step, inForce: InForce): Predicate[] {
  const conditional = node.own.attributes.filter((attribute) => expansion.conditionOf(attribute));
  if (step.kind !== "attribute" || conditional.length === 0) return [];
  const gates = new Map<string, Predicate>();
  for (const attribute of usedUp(conditional, node, step)) {
    const condition = expansion.conditionOf(attribute);
    if (condition && !inForce.has(spellPredicate(condition))) gates.set(spellPredicate(condition), condition);
  }
  return [...gates.values()];
}

/** The `cfg_attr`s that do not hold, which the macro never saw, by whether its tests can take them over. */
export function dormantAttributes(node: Node, step: Step): { kept: Attribute[]; lost: Attribute[] } {
  const seen = [...node.own.attributes, ...node.own.cfgs];
  const dormant = node.item.attributes.filter(
    ({ name, span }) => name === "cfg_attr" && !seen.some((attribute) => containsSpan(span, attribute.span)),
  );
  if (step.kind !== "attribute" || dormant.length === 0) return { kept: [], lost: [] };
  // Above a case, an attribute may belong to that case alone.
  const tests = [...descendantsOf(step)].filter(({ registrations }) => registrations.length > 0);
  const lastCase = tests.length > 1 ? usedUp(node.own.attributes, node, step).at(-1) : undefined;
  const isKept = ({ arguments: list, span }: Attribute): boolean =>
    span.start > (lastCase?.span.start ?? -1) &&
    splitAt(list?.tokens ?? [], ",")
      .slice(1)
      .every((meta) => PORTABLE.test(spell(meta)));
  return { kept: dormant.filter(isKept), lost: dormant.filter((attribute) => !isKept(attribute)) };
}

/** Those of the node's attributes that are on none of the items that finally stand in its place. */
function usedUp(attributes: readonly Attribute[], node: Node, step: Step): Attribute[] {
  const surviving = new Set(node.registrations.map(({ attribute }) => placeOf(attribute)));
  for (const { step: later, item, registrations } of descendantsOf(step)) {
    const kept = later && !later.display ? registrations.map(({ attribute }) => attribute) : item.attributes;
    for (const attribute of kept) surviving.add(placeOf(attribute));
  }
  return attributes.filter((attribute) => attribute === step.attribute || !surviving.has(placeOf(attribute)));
}

/** Tells attributes apart after a macro has passed them on. What a macro adds has the span of its attribute. */
function placeOf({ span, name }: Attribute): string {
  return `${span.start} ${name}`;
}
