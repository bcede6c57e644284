// From a node to the tokens of the items that finally stand in its place.

import { allOf, not, spellPredicate } from "../cfg/predicate.js";
import type { CrateExpansion, Node, Registration, Step } from "../expand/model.js";
import { type Attribute, attributeTokens, findAttribute, readInnerAttributes } from "../syntax/attribute.js";
import { Cursor } from "../tokens/cursor.js";
import { flatten, punct, type Site } from "../tokens/quote.js";
import { is, isGroup, nameOf, spell, type Tokens, withTokens } from "../tokens/token.js";
import { cfgAttribute, dormantAttributes, gatesOf, type InForce, underItsCondition } from "./conditions.js";
import type { Notes } from "./notes.js";
import { membersOf, oneForEachItem, shownStep } from "./selection.js";

export interface FinalItem {
  readonly node: Node;
  readonly tokens: Tokens;
}

/** What the items that were replaced on the way here hand down to their output. */
interface Legacy {
  readonly cfgs: readonly Attribute[];
  readonly inForce: InForce;
  /** Each `#[test]` that was applied before a later macro. */
  readonly registrations: readonly Registration[];
  /** `cfg_attr`s that do not hold, for the tests to carry on. */
  readonly dormant: readonly Attribute[];
}

interface Pending {
  readonly node: Node;
  readonly legacy: Legacy;
  /** Set for the copy that serves where a `cfg_attr` does not bring the macro in. */
  readonly unexpanded?: boolean;
}

export class Unfolder {
  constructor(
    private readonly expansion: CrateExpansion,
    private readonly notes: Notes,
  ) {}

  unfold(node: Node): FinalItem[] {
    return this.#unfoldAll([node], { cfgs: [], inForce: new Set(), registrations: [], dormant: [] });
  }

  #unfoldAll(nodes: readonly Node[], legacy: Legacy): FinalItem[] {
    const items: FinalItem[] = [];
    const pending: Pending[] = oneForEachItem(nodes)
      .map((node) => ({ node, legacy }))
      .reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const step = next.unexpanded ? undefined : shownStep(this.expansion, next.node);
      if (step) for (const output of this.#outputOf(next, step).reverse()) pending.push(output);
      else items.push({ node: next.node, tokens: this.#finalTokens(next) });
    }
    return items;
  }

  #outputOf({ node, legacy }: Pending, step: Step): Pending[] {
    const gates = gatesOf(this.expansion, node, step, legacy.inForce);
    const site = siteOf(node);
    const { kept, lost } = dormantAttributes(node, step);
    for (const { span } of gates.length > 0 ? [] : lost) {
      this.notes.add(span, "this `cfg_attr` does not hold, and the expansion leaves it out");
    }
    const gate = gates.length > 0 ? [cfgAttribute(site, allOf(gates))] : [];
    const handedDown: Legacy = {
      cfgs: distinct([...legacy.cfgs, ...node.own.cfgs, ...gate]),
      inForce: gates.length > 0 ? new Set([...legacy.inForce, ...gates.map(spellPredicate)]) : legacy.inForce,
      registrations: [...legacy.registrations, ...node.registrations],
      dormant: [...legacy.dormant, ...kept],
    };
    const output: Pending[] = oneForEachItem(step.output).map((made) => ({ node: made, legacy: handedDown }));
    if (gates.length === 0) return output;
    const cfgs = [...legacy.cfgs, cfgAttribute(site, not(allOf(gates)))];
    return [...output, { node, legacy: { ...legacy, cfgs }, unexpanded: true }];
  }

  #finalTokens({ node, legacy }: Pending): Tokens {
    this.notes.addIfUnexpanded(node);
    const { item } = node;
    const own = new Set(item.attributes.filter(({ name }) => name === "cfg").map(({ meta }) => spell(meta)));
    const cfgs = legacy.cfgs.filter(({ meta }) => !own.has(spell(meta)));
    const restored = restoredAttributes(node, legacy.registrations);
    const dormant = restored.length + node.registrations.length > 0 ? legacy.dormant : [];
    const attributes = [...cfgs, ...restored, ...item.attributes, ...dormant].map((attribute) =>
      underItsCondition(this.expansion, attribute, legacy.inForce),
    );
    return flatten([attributeTokens(attributes), this.#bareTokens(node, legacy)]);
  }

  #bareTokens(node: Node, legacy: Legacy): Tokens {
    const { item } = node;
    if (item.kind === "macro-call" && !isGroup(item.input, "{") && !is(item.tokens.at(-1), ";")) {
      return [...item.tokens, punct(item.input, ";")];
    }
    const members = membersOf(node);
    if (item.kind !== "mod" || !item.body || members.length === 0) return item.tokens;
    const inner = Cursor.inside(item.body).attempt(readInnerAttributes) ?? [];
    const items = this.#unfoldAll(members, { ...legacy, cfgs: [], registrations: [] });
    const contents = flatten([attributeTokens(inner), items.map(({ tokens }) => tokens)]);
    return [...item.tokens.slice(0, -1), withTokens(item.body, contents)];
  }
}

/** Whether the node is the function that this `#[test]` runs. */
export function isRegisteredBy({ item }: Node, registration: Registration): boolean {
  return item.kind === "fn" && item.name !== undefined && nameOf(item.name) === nameOf(registration.name);
}

/** The earlier `#[test]`s of this function, with what they had read and a later macro has dropped. */
function restoredAttributes(node: Node, registrations: readonly Registration[]): Attribute[] {
  const own = registrations.filter((registration) => isRegisteredBy(node, registration));
  const dropped = own
    .flatMap(({ ignore, shouldPanic }) => [ignore ?? [], shouldPanic ?? []].flat())
    .filter(({ name }) => !findAttribute(node.own.attributes, name));
  return [...own.map(({ attribute }) => attribute), ...distinct(dropped)];
}

function distinct(attributes: readonly Attribute[]): Attribute[] {
  return [...new Map(attributes.map((attribute) => [spell(attribute.meta), attribute])).values()];
}

function siteOf({ item }: Node): Site {
  return { span: item.span, edition: item.tokens[0]?.edition ?? 2021 };
}
