// Finds the macro that an attribute, a derive or a call means, reading no more dependencies than it must.

import { ALWAYS, both, evaluate } from "../../cfg/predicate.js";
import { mayHoldExample } from "../../syntax/examples.js";
import type { Item, MacroCallItem } from "../../syntax/item.js";
import { type SimplePath, spellPath } from "../../syntax/simple-path.js";
import type { Expander } from "../expander.js";
import type { Definition } from "../names/definition.js";
import { type Meaning, meaningsOf } from "../names/meanings.js";
import { Resolver } from "../names/resolver.js";
import type { NodeState } from "../tree.js";
import { declaredMacro } from "../unknown/declared-macros.js";

export function canBeTests({ kind }: Item): boolean {
  return kind === "fn" || kind === "mod";
}

/** While all branches are followed, the node is copied for each further meaning that a `cfg` may give the name. */
export function lookUpAttribute(
  expander: Expander,
  node: NodeState,
  path: SimplePath,
): Definition | undefined {
  const name = spellPath(path);
  const orDeclared = (found: Definition | undefined): Definition | undefined =>
    declaredMacro(expander, name, found, "attribute") ?? found;
  const chosen = node.takeChosenMeaning();
  if (chosen) return orDeclared(chosen);
  const { attributeCache } = node.module;
  const isPlain = path.segments[0]?.home === undefined;
  const cached = isPlain ? attributeCache.get(name) : undefined;
  if (cached) return orDeclared(cached);
  if (!canBeTests(node.item)) {
    const guess = orDeclared(
      new Resolver(expander, { shallow: true, site: node.condition }).path(node, path, "attribute"),
    );
    // Types carry many attributes that belong to their derives, and are not worth reading a dependency for.
    const isWorthReading = guess ? guess.kind === "external" : !followsDerive(node);
    if (!isWorthReading || expander.crate.purpose === "dependency") return guess;
  }
  const resolver = new Resolver(expander, { site: node.condition });
  const definition = resolver.path(node, path, "attribute");
  if (!definition) return orDeclared(undefined);
  if (isPlain && resolver.condition === ALWAYS && resolver.choices.length === 0)
    attributeCache.set(name, definition);
  if (!expander.options.allBranches) node.condition = both(node.condition, resolver.condition);
  const canFork = expander.options.allBranches && node.item.kind === "fn" && node.registrations.length === 0;
  if (!canFork || resolver.choices.length === 0) return orDeclared(definition);
  // The imports under `cfg`s are usually meant to cover every case, and then the built-in `#[test]` is never used.
  const meanings = meaningsOf(expander, node, path, "attribute", {
    definition,
    choices: resolver.choices,
  }).filter(({ isFallback, condition }) => !isFallback || evaluate(condition, expander.cfg) !== false);
  return orDeclared(meanings.length > 0 ? expander.fork(node, meanings) : definition);
}

export function lookUpDerive(expander: Expander, node: NodeState, path: SimplePath): Definition | undefined {
  const { deriveCache } = node.module;
  const name = spellPath(path);
  const isPlain = path.segments[0]?.home === undefined;
  if (isPlain && deriveCache.has(name)) return deriveCache.get(name);
  const lookUp = (shallow: boolean): Definition | undefined =>
    new Resolver(expander, { shallow }).path(node, path, "derive");
  const guess = lookUp(true);
  const definition = guess && guess.kind !== "external" ? guess : lookUp(false);
  if (isPlain) deriveCache.set(name, definition);
  return definition;
}

/** No meanings if the macro cannot be found. */
export function lookUpCall(expander: Expander, node: NodeState, call: MacroCallItem): readonly Meaning[] {
  const chosen = node.takeChosenMeaning();
  const resolver = new Resolver(expander, { site: node.condition });
  const definition = chosen ?? resolver.path(node, call.path, "function");
  if (definition && resolver.choices.length > 0) {
    const meanings = meaningsOf(expander, node, call.path, "function", {
      definition,
      choices: resolver.choices,
    });
    if (meanings.every((meaning) => meaning.definition.kind === "rules")) return meanings;
    return settled(expander, call, expander.fork(node, meanings));
  }
  return settled(expander, call, definition);
}

function settled(expander: Expander, call: MacroCallItem, found: Definition | undefined): Meaning[] {
  let definition = found;
  const isSkipped = found?.kind === "emulated" && found.macro.kind === "function" && found.macro.makesNoTests;
  if (isSkipped && expander.crate.purpose === "doctest" && mayHoldExample(call.input)) {
    // It makes no test, but the items that it makes keep the docs that it is given.
    definition = new Resolver(expander).behindEmulator(found);
  }
  definition = declaredMacro(expander, spellPath(call.path), definition, "function") ?? definition;
  return definition ? [{ definition, condition: ALWAYS, isFallback: false }] : [];
}

function followsDerive({ own, nextAttribute }: NodeState): boolean {
  return own.attributes.some(({ name }, index) => index < nextAttribute && name === "derive");
}
