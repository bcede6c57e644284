// Gives the attribute macros of one item their turns, top to bottom, until one of them replaces the item.

import { ALWAYS, both } from "../../cfg/predicate.js";
import { type Attribute, argumentsOf } from "../../syntax/attribute.js";
import type { Item } from "../../syntax/item.js";
import { withAttributes } from "../../syntax/item.js";
import { asSimplePath } from "../../syntax/simple-path.js";
import { Refusal } from "../../tokens/refusal.js";
import { splitAt } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import { isInert } from "../names/builtins.js";
import type { Definition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import type { NodeState } from "../tree.js";
import { declaredMacro } from "../unknown/declared-macros.js";
import { passOverAttribute, passOverDerive } from "../unknown/unknown-macros.js";
import { registerTest } from "./builtin-test.js";
import { runEmulator } from "./run-macro.js";

/** False if it stopped at an attribute that cannot be resolved yet. It goes on from there next time. */
export function applyAttributes(expander: Expander, node: NodeState, isLastTry: boolean): boolean {
  const { attributes } = node.own;
  for (; node.nextAttribute < attributes.length && !node.step && !node.failed; node.nextAttribute++) {
    const attribute = attributes[node.nextAttribute] as Attribute;
    if (attribute.name === "derive") applyDerives(expander, node, attribute);
    if (isInert(attribute)) continue;
    const found = resolveAttribute(expander, node, attribute);
    const definition = declaredMacro(expander, attribute.name, found, "attribute") ?? found;
    if (!definition && !isLastTry && canBeTests(node.item)) return false;
    applyAttribute(expander, node, attribute, definition);
  }
  return true;
}

function applyAttribute(
  expander: Expander,
  node: NodeState,
  attribute: Attribute,
  definition: Definition | undefined,
): void {
  if (definition?.kind === "builtin") {
    applyBuiltin(expander, node, attribute, definition.name);
  } else if (definition?.kind === "emulated" && definition.macro.kind === "attribute") {
    const { macro } = definition;
    const spent = [attribute, ...node.registrations.map((registration) => registration.attribute)];
    const item = withAttributes(
      node.item,
      node.own.attributes.filter((other) => !spent.includes(other)),
    );
    runEmulator(expander, node, definition, attribute, (context) => macro.expand(attribute, item, context));
  } else {
    passOverAttribute(expander, node, attribute, definition);
  }
}

function applyBuiltin(expander: Expander, node: NodeState, attribute: Attribute, name: string): void {
  try {
    registerTest(expander, node, attribute, name);
  } catch (error) {
    // An unknown macro above, which is a gap already, may well have made the function fit to be a test.
    if (!(error instanceof Refusal) || node.unknown.length === 0) throw error;
  }
}

function resolveAttribute(expander: Expander, node: NodeState, attribute: Attribute): Definition | undefined {
  const { attributeCache } = node.module;
  const isPlain = attribute.path.segments[0]?.home === undefined;
  const cached = isPlain ? attributeCache.get(attribute.name) : undefined;
  if (cached) return cached;
  // Types carry many attributes of derives, which are not worth reading a dependency for.
  const isWorthReading = canBeTests(node.item);
  const resolver = new Resolver(expander, { shallow: !isWorthReading, site: node.condition });
  const definition = resolver.path(node, attribute.path, "attribute");
  if (!expander.options.allBranches) node.condition = both(node.condition, resolver.condition);
  if (definition && isPlain && isWorthReading && resolver.condition === ALWAYS)
    attributeCache.set(attribute.name, definition);
  return definition;
}

function applyDerives(expander: Expander, node: NodeState, attribute: Attribute): void {
  if (expander.crate.purpose !== "test") return;
  // A crate may bring a `derive` of its own that takes more than paths.
  const paths = splitAt(argumentsOf(attribute).rest(), ",").flatMap((entry) => asSimplePath(entry) ?? []);
  for (const path of paths) {
    const definition = expander.externCrates.hasEmulatedDerive
      ? new Resolver(expander, { shallow: true }).path(node, path, "derive")
      : undefined;
    if (definition?.kind === "emulated" && definition.macro.kind === "derive") {
      const { macro } = definition;
      const item = withAttributes(node.item, node.own.attributes.slice(node.nextAttribute + 1));
      runEmulator(expander, node, definition, attribute, (context) => macro.expand(item, context));
    } else {
      passOverDerive(expander, node, path);
    }
  }
}

function canBeTests({ kind }: Item): boolean {
  return kind === "fn" || kind === "mod";
}
