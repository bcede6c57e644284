// From a node to the tokens of the items that finally stand in its place.

import { allOf, not, spellPredicate } from "../cfg/predicate.js";
import type { CrateExpansion, Node, Registration, Step } from "../expand/model.js";
import { parentOf } from "../inventory/lineage.js";
import { type Attribute, attributeTokens, findAttribute, readInnerAttributes } from "../syntax/attribute.js";
import { Cursor } from "../tokens/cursor.js";
import { unshared } from "../tokens/hygiene.js";
import { flatten, punct, type Site } from "../tokens/quote.js";
import { is, isGroup, nameOf, spell, type Tokens, withTokens } from "../tokens/token.js";
import { type Rewritten, rewriteItem } from "./code/index.js";
import { withRawNames } from "./code/unwritable.js";
import { cfgAttribute, dormantAttributes, gatesOf, type InForce, underItsCondition } from "./conditions.js";
import { withoutDerives } from "./derives.js";
import type { RenderOptions } from "./model.js";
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
    private readonly options: RenderOptions,
  ) {}

  /** The node's macro, if it is shown and `steps` allows it. */
  stepOf(node: Node): Step | undefined {
    const step = shownStep(this.expansion, node, this.options);
    return step && this.#hasRoundLeft(node) ? step : undefined;
  }

  /** The real derives whose output is shown after the item. */
  derivesOf(node: Node): readonly Step[] {
    const derives =
      this.options.macros === "all" && !node.step ? node.derived.filter(({ derive }) => derive) : [];
    return derives.length > 0 && this.#hasRoundLeft(node) ? derives : [];
  }

  /** Expands the calls inside an item, if all macros are wanted, and renames the variables that would clash. */
  rewrite(node: Node, tokens: Tokens): Rewritten | undefined {
    const { item, condition } = node;
    const isOn = this.options.macros === "all" && this.expansion.truthOf(condition) !== false;
    // The expansion has had its say on a call among items, but has not looked into a standard macro's input.
    const isSettled =
      item.kind === "macro-call" && this.expansion.innerMacroAt(node, item.path)?.kind !== "standard";
    const expands = isOn && !isSettled;
    const rewritten = rewriteItem(this.expansion, node, tokens, {
      rounds: expands ? this.#roundsLeft(node) : 0,
    });
    if (expands && !rewritten)
      this.notes.add(
        node.written.item.span,
        "the calls in this item are left as written: it cannot be parsed",
      );
    if (expands) this.notes.addLeft(node, rewritten?.left ?? []);
    else if (isOn && !node.step && !node.failed)
      this.notes.addLeft(node, rewritten?.left.filter(({ cause }) => cause !== "rounds") ?? []);
    return rewritten;
  }

  #roundsLeft({ depth, written }: Node): number {
    return (this.options.steps ?? Number.POSITIVE_INFINITY) - (depth - written.depth);
  }

  #hasRoundLeft(node: Node): boolean {
    this.notes.isUnfinished ||= this.#roundsLeft(node) <= 0;
    return this.#roundsLeft(node) > 0;
  }

  unfold(node: Node): FinalItem[] {
    return this.#unfoldAll([node], { cfgs: [], inForce: new Set(), registrations: [], dormant: [] });
  }

  #unfoldAll(nodes: readonly Node[], legacy: Legacy): FinalItem[] {
    const items: FinalItem[] = [];
    const pending: Pending[] = oneForEachItem(nodes)
      .map((node) => ({ node, legacy }))
      .reverse();
    for (let next = pending.pop(); next; next = pending.pop()) {
      const step = next.unexpanded ? undefined : this.stepOf(next.node);
      if (step) for (const output of this.#outputOf(next, step).reverse()) pending.push(output);
      else {
        const derives = this.derivesOf(next.node);
        const tokens = this.#finalTokens(next);
        items.push({
          node: next.node,
          tokens: derives.length > 0 ? withoutDerives(tokens, derives) : tokens,
        });
        for (const output of this.#derivedFrom(next, derives).reverse()) pending.push(output);
      }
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

  #derivedFrom({ node, legacy }: Pending, derives: readonly Step[]): Pending[] {
    return derives.flatMap(({ attribute, output }) => {
      const condition = attribute && this.expansion.conditionOf(attribute);
      const gate = condition ? [cfgAttribute(siteOf(node), condition)] : [];
      const cfgs = distinct([...legacy.cfgs, ...node.own.cfgs, ...gate]);
      return output.map((made) => ({ node: made, legacy: { ...legacy, cfgs } }));
    });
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
    const members = membersOf(node);
    if (item.kind !== "mod" || !item.body || members.length === 0) {
      const lacksEnd =
        item.kind === "macro-call" && !isGroup(item.input, "{") && !is(item.tokens.at(-1), ";");
      const tokens = lacksEnd ? [...item.tokens, punct(item.input, ";")] : item.tokens;
      const isPlain = this.options.macros !== "all" && !isMadeByRules(node);
      const rewritten = isPlain ? undefined : this.rewrite(node, tokens.map(unshared));
      return rewritten ? withRawNames(rewritten.tokens, this.expansion) : tokens;
    }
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

function isMadeByRules(node: Node): boolean {
  for (let maker = parentOf(node); maker; maker = parentOf(maker))
    if (maker.step?.kind === "rules") return true;
  return false;
}

function distinct(attributes: readonly Attribute[]): Attribute[] {
  return [...new Map(attributes.map((attribute) => [spell(attribute.meta), attribute])).values()];
}

function siteOf({ item }: Node): Site {
  return { span: item.span, edition: item.tokens[0]?.edition ?? 2021 };
}
