// After the compiler has applied an item's `cfg`s, rustdoc judges them again, with `doc`, `doctest` and `test`
// deleted. So `cfg(any(windows, doc))` is compiled on Linux, but its doctests are not found there.

import { ALWAYS, allOf, NEVER, not, type Predicate, parseCfgArguments } from "../../cfg/predicate.js";
import type { Configured, Node } from "../../expand/model.js";
import type { Attribute } from "../../syntax/attribute.js";
import { stringValue } from "../../tokens/literal.js";
import { is, isGroup, splitAt, type Tokens, unsealed } from "../../tokens/token.js";

const DELETED_OPTIONS = ["doc", "doctest", "test"];

/** What must hold for rustdoc to look at an item and into it. */
export function secondCondition({ attributes, cfgs }: Configured): Predicate {
  if (cfgs.length === 0 && !attributes.some(mayStateCondition)) return ALWAYS;
  const stated = statedConditions(attributes);
  const features = argumentLists(attributes, "target_feature").flatMap(requiredFeatures);
  const written = cfgs.flatMap(
    (cfg) => withoutDeleted(parseCfgArguments(cfg.arguments?.tokens ?? [], cfg.span)) ?? [],
  );
  return allOf([...(stated.length > 0 ? stated : written), ...features]);
}

/** Our `cfg_if!` and `cfg_select!` put an arm's condition first on each item. The real ones leave no trace of it. */
export function withoutArmCondition({ own, producer }: Node): Configured {
  return producer?.step?.traits?.addsArmCondition ? { ...own, cfgs: own.cfgs.slice(1) } : own;
}

function mayStateCondition({ name, comment }: Attribute): boolean {
  return !comment && (name === "doc" || name === "target_feature");
}

function withoutDeleted(predicate: Predicate): Predicate | undefined {
  // The literals `true` and `false` stay, unlike an `all()` or `any()` that is written out.
  if (predicate === ALWAYS || predicate === NEVER) return predicate;
  if (predicate.kind === "option") {
    return predicate.value === undefined && DELETED_OPTIONS.includes(predicate.name) ? undefined : predicate;
  }
  if (predicate.kind === "not") {
    const operand = withoutDeleted(predicate.operand);
    return operand && not(operand);
  }
  const operands = predicate.operands.flatMap((operand) => withoutDeleted(operand) ?? []);
  return operands.length > 0 ? { kind: predicate.kind, operands } : undefined;
}

/** The unstable `#[doc(cfg(..))]`, which takes the place of the item's own `cfg`s. */
function statedConditions(attributes: readonly Attribute[]): Predicate[] {
  return argumentLists(attributes, "doc").flatMap(([word, list]) =>
    is(word, "cfg") && isGroup(list, "(") ? [parseCfgArguments(list.tokens, list.span)] : [],
  );
}

function requiredFeatures([word, , list]: Tokens): Predicate[] {
  const names = is(word, "enable") ? stringValue(list)?.split(",") : undefined;
  return (names ?? []).map((value) => ({ kind: "option", name: "target_feature", value }));
}

function argumentLists(attributes: readonly Attribute[], name: string): Tokens[] {
  return attributes
    .filter((attribute) => attribute.arguments && attribute.name === name)
    .flatMap((attribute) => splitAt(unsealed(attribute.arguments?.tokens ?? []), ","));
}
