// Finds the `#[cfg(false)]` or `#[cfg(any())]` with which a test was turned off on purpose.

import { evaluate, parseCfgArguments } from "../cfg/predicate.js";
import type { Node } from "../expand/model.js";
import type { Attribute } from "../syntax/attribute.js";
import { Refusal } from "../tokens/refusal.js";
import { type Span, textOf } from "../tokens/span.js";
import { spanOf, spell, splitAt } from "../tokens/token.js";

export interface Parking {
  /** Such as `cfg(false)`. */
  readonly written: string;
  readonly span: Span;
}

/** The outermost one, among the attributes of the item, of the macro calls that made it and of its modules. */
export function parkingOf(test: Node): Parking | undefined {
  let outermost: Parking | undefined;
  for (let node: Node | undefined = test; node; node = node.producer ?? node.module.node) {
    const { item, own, module } = node;
    for (const attribute of [...own.cfgs, ...item.attributes, ...module.inner.cfgs])
      outermost = parkingBy(attribute) ?? outermost;
  }
  return outermost;
}

function parkingBy({ name, arguments: group, span }: Attribute): Parking | undefined {
  const [tokens] = (name === "cfg" || name === "cfg_attr") && group ? splitAt(group.tokens, ",") : [];
  if (!tokens) return undefined;
  try {
    // It is false whatever the options are.
    if (evaluate(parseCfgArguments(tokens, span), () => undefined) !== false) return undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
  const place = tokens.some(({ generated }) => generated) ? undefined : spanOf(tokens);
  const text = place ? textOf(place).replace(/\s+/g, " ") : spell(tokens).replace(/ (?=[(),])|(?<=\() /g, "");
  return { written: name === "cfg" ? `cfg(${text})` : `cfg_attr(${text}, ..)`, span };
}
