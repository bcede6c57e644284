// Which macros are shown expanded. The others stay in place, for rustc to apply.

import { both, spellPredicate } from "../cfg/predicate.js";
import type { CrateExpansion, Node, Step } from "../expand/model.js";
import { parentOf } from "../inventory/lineage.js";
import type { RenderOptions } from "./model.js";

const leadsByExpansion = new WeakMap<CrateExpansion, ReadonlySet<Node>>();

/** The node's macro, if its output is to be shown in place of the node. */
export function shownStep(
  expansion: CrateExpansion,
  node: Node,
  { macros }: RenderOptions,
): Step | undefined {
  const { step } = node;
  if (!step || step.display || step.kind === "include" || node.failed || node.own.assumed) return undefined;
  if (step.kind === "attribute") return isRefusedLater(step) ? undefined : step;
  const isWanted = macros === "all" || leadsToTest(expansion, node);
  return isWanted && !hasRivalOutputs(expansion, node, step) ? step : undefined;
}

export function leadsToTest(expansion: CrateExpansion, node: Node): boolean {
  return leads(expansion).has(node);
}

/** Whether the node is an item of a file, and not a macro's output. */
export function isWritten(node: Node): boolean {
  return node.written === node;
}

/** The items between the braces of an inline module, before any of them was expanded. */
export function membersOf(node: Node): readonly Node[] {
  if (!node.child || node.child.file) return [];
  return node.child.nodes.filter((member) => !member.producer);
}

/** Where a `cfg_attr` is undecided, an item has a node for each answer. It is shown once, as written. */
export function oneForEachItem(nodes: readonly Node[]): Node[] {
  return [...new Map(nodes.map((node) => [node.item, node])).values()];
}

/** All that a step made, through later steps and into inline modules, in the order of its output. */
export function* descendantsOf(step: Step): Generator<Node> {
  const pending = step.output.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const next of (node.step?.output ?? membersOf(node)).toReversed()) pending.push(next);
  }
}

/** Whether undecided `cfg`s choose among several definitions of the macro, so that it has an output for each. */
function hasRivalOutputs(expansion: CrateExpansion, node: Node, step: Step): boolean {
  return step.output.some(
    ({ condition, own }) =>
      expansion.truthOf(condition) === undefined &&
      spellPredicate(condition) !== spellPredicate(both(node.condition, own.condition)),
  );
}

/** A function that a later attribute of its stack refuses is of no use half expanded. */
function isRefusedLater(step: Step): boolean {
  for (const node of descendantsOf(step)) if (node.failed && node.item.kind === "fn") return true;
  return false;
}

/** The nodes that lead to a test or to an emulated attribute macro. */
function leads(expansion: CrateExpansion): ReadonlySet<Node> {
  const known = leadsByExpansion.get(expansion);
  if (known) return known;
  const found = new Set<Node>();
  for (const { nodes } of expansion.modules) {
    for (const start of nodes) {
      const { registrations, step } = start;
      if (registrations.length === 0 && (step?.kind !== "attribute" || step.display)) continue;
      for (let node: Node | undefined = start; node && !found.has(node); node = parentOf(node))
        found.add(node);
    }
  }
  leadsByExpansion.set(expansion, found);
  return found;
}
