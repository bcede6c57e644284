// Gives the attribute macros of one item their turns, top to bottom, until one of them replaces the item.

import { ALWAYS, both } from "../../cfg/predicate.js";
import { type Attribute, argumentsOf } from "../../syntax/attribute.js";
import type { Item } from "../../syntax/item.js";
import { withAttributes } from "../../syntax/item.js";
import { asSimplePath } from "../../syntax/simple-path.js";
import { Refusal } from "../../tokens/refusal.js";
import { splitAt } from "../../tokens/token.js";
import { isInert } from "../names/builtins.js";
import type { Definition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import type { NodeState } from "../tree.js";
import { declaredMacro } from "../unknown/declared-macros.js";
import { passOverAttribute, passOverDerive } from "../unknown/unknown-macros.js";
import { registerTest } from "./builtin-test.js";
import { runEmulator } from "./run-macro.js";

/** False if it stopped at an attribute that cannot be resolved yet. It goes on from there next time. */
export function applyAttributes(node: NodeState, isLastTry: boolean): boolean {
  const { attributes } = node.own;
  for (; node.turn < attributes.length && !node.step && !node.failed; node.turn++) {
    const attribute = attributes[node.turn] as Attribute;
    if (attribute.name === "derive") applyDerives(node, attribute);
    if (isInert(attribute)) continue;
    const found = resolveAttribute(node, attribute);
    const definition = declaredMacro(node, attribute.name, found, "attribute") ?? found;
    if (!definition && !isLastTry && canBeTests(node.item)) return false;
    applyAttribute(node, attribute, definition);
  }
  return true;
}

function applyAttribute(node: NodeState, attribute: Attribute, definition: Definition | undefined): void {
  if (definition?.kind === "builtin") {
    applyBuiltin(node, attribute, definition.name);
  } else if (definition?.kind === "emulated" && definition.macro.kind === "attribute") {
    const { macro } = definition;
    const spent = [attribute, ...node.registrations.map((registration) => registration.attribute)];
    const item = withAttributes(
      node.item,
      node.own.attributes.filter((other) => !spent.includes(other)),
    );
    runEmulator(node, definition, attribute, (context) => macro.expand(attribute, item, context));
  } else {
    passOverAttribute(node, attribute, definition);
  }
}

function applyBuiltin(node: NodeState, attribute: Attribute, name: string): void {
  try {
    registerTest(node, attribute, name);
  } catch (error) {
    // An unknown macro above, which is a gap already, may well have made the function fit to be a test.
    if (!(error instanceof Refusal) || node.unknown.length === 0) throw error;
  }
}

function resolveAttribute(node: NodeState, attribute: Attribute): Definition | undefined {
  const { attributeCache, expander } = node.module;
  const isPlain = attribute.path.segments[0]?.home === undefined;
  const cached = isPlain ? attributeCache.get(attribute.name) : undefined;
  if (cached) return cached;
  // Types carry many attributes of derives, which are not worth reading a dependency for.
  const isWorthReading = canBeTests(node.item);
  const resolver = new Resolver(expander, !isWorthReading, node.condition);
  const definition = resolver.path(node, attribute.path, "attribute");
  if (!expander.options.allBranches) node.condition = both(node.condition, resolver.condition);
  if (definition && isPlain && isWorthReading && resolver.condition === ALWAYS)
    attributeCache.set(attribute.name, definition);
  return definition;
}

function applyDerives(node: NodeState, attribute: Attribute): void {
  const { expander } = node.module;
  if (expander.crate.purpose !== "test") return;
  // A crate may bring a `derive` of its own that takes more than paths.
  const paths = splitAt(argumentsOf(attribute).rest(), ",").flatMap((entry) => asSimplePath(entry) ?? []);
  for (const path of paths) {
    const definition = expander.crates.hasEmulatedDerive
      ? new Resolver(expander, true).path(node, path, "derive")
      : undefined;
    if (definition?.kind === "emulated" && definition.macro.kind === "derive") {
      const { macro } = definition;
      const item = withAttributes(node.item, node.own.attributes.slice(node.turn + 1));
      runEmulator(node, definition, attribute, (context) => macro.expand(item, context));
    } else {
      passOverDerive(node, path);
    }
  }
}

function canBeTests({ kind }: Item): boolean {
  return kind === "fn" || kind === "mod";
}
