// The first look at a list of items: applies their `cfg`s and enters their names, before any macro runs.

import { crateName } from "../../base/crate-name.js";
import { ALWAYS, both } from "../../cfg/predicate.js";
import { defineMacroRules } from "../../macros/macro-rules/index.js";
import { type Attribute, findAttribute, NO_ATTRIBUTES, readInnerAttributes } from "../../syntax/attribute.js";
import { bodyOf, type Item, type MacroRulesItem } from "../../syntax/item.js";
import { readExternCrate, readImports } from "../../syntax/use-tree.js";
import { matchEnd } from "../../tokens/characters.js";
import { Cursor } from "../../tokens/cursor.js";
import { LazyBlock } from "../../tokens/lazy-block.js";
import type { Group } from "../../tokens/token.js";
import { is, nameOf, unsealed } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import type { Configured } from "../model.js";
import { isDerive, isInert } from "../names/builtins.js";
import type { Definition, Namespace, RulesDefinition } from "../names/definition.js";
import type { TextScope } from "../names/text-scope.js";
import { thrownProblem } from "../problems.js";
import { type ModuleState, NodeState, type Surroundings } from "../tree.js";
import { declareModule } from "./modules.js";

export interface Declared {
  readonly nodes: readonly NodeState[];
  /** Those of them that are macro calls or have attribute macros. */
  readonly waiting: readonly NodeState[];
  /** The textual scope after the last one. */
  readonly scope: TextScope;
}

const PROCEDURAL: ReadonlyMap<string, Namespace> = new Map([
  ["proc_macro", "function"],
  ["proc_macro_attribute", "attribute"],
  ["proc_macro_derive", "derive"],
]);

const STARTS_WITH_WORD = /\s*\w/y;

export function declareItems(
  expander: Expander,
  items: readonly Item[],
  around: Surroundings,
  start: TextScope,
): Declared {
  const nodes: NodeState[] = [];
  const waiting: NodeState[] = [];
  let scope = start;
  for (const item of items) {
    try {
      for (const own of configureItem(expander, item, around)) {
        const node = new NodeState(item, own, scope, around);
        nodes.push(node);
        around.module.nodes.push(node);
        if (own.condition !== ALWAYS && expander.truthOf(own.condition) === false) continue;
        if (!hasMacros(expander, node)) {
          scope = declareFinal(expander, node);
          continue;
        }
        waiting.push(node);
        if (mayDefineMacros(node)) scope = node.hole = scope.hole(() => expander.open(around.module));
      }
    } catch (error) {
      const problem = { ...thrownProblem(error, item.span), condition: nodes.at(-1)?.condition };
      expander.report(problem, undefined, around.unknownAbove);
    }
  }
  return { nodes, waiting, scope };
}

/** Enters the names of an item that no macro replaces, and returns the textual scope after it. */
export function declareFinal(expander: Expander, node: NodeState): TextScope {
  const { item, module } = node;
  if (item.kind === "mod") return declareModule(expander, node, item);
  if (item.kind === "macro-rules") return node.scope.define(declareRules(expander, node, item));
  if (item.kind === "use") {
    module.unreadImports.push(node);
    module.attributeCache.clear();
    module.deriveCache.clear();
  } else if (item.kind === "extern-crate") {
    declareExternCrate(expander, node);
  } else if (item.name && (item.kind === "const" || item.kind === "static")) {
    module.bind(nameOf(item.name), { node, namespace: "constant", definition: { kind: "constant", node } });
  } else if (item.kind === "fn" && expander.crate.purpose === "dependency") {
    declareProcedural(expander, node);
  }
  return node.scope;
}

/** Enters the names that the module's `use` items bring in. */
export function declareImports(expander: Expander, module: ModuleState): void {
  for (const node of module.unreadImports.splice(0)) {
    try {
      for (const imported of readImports(node.item)) {
        if (imported.name) module.bind(nameOf(imported.name), { node, import: imported });
        else module.globs.push({ node, import: imported });
      }
    } catch (error) {
      expander.report(thrownProblem(error, node.item.span), node);
    }
  }
}

/** The attributes at the top of a function's body, which count as its own. */
export function innerAttributesOf(item: Item, producer: NodeState | undefined): readonly Attribute[] {
  const body = item.kind === "fn" ? bodyOf(item) : undefined;
  if (!body || body instanceof LazyBlock) return NO_ATTRIBUTES;
  // An attribute macro puts no such attribute into a body that it makes.
  const mayHaveAny = body.marked ?? producer?.step?.kind !== "attribute";
  return mayHaveAny && mayStartWithPound(body) && is(body.tokens[1], "!")
    ? readInnerAttributes(Cursor.inside(body))
    : NO_ATTRIBUTES;
}

/** A look at the text spares lexing the body. A comment could stand before the `#`. */
function mayStartWithPound({ generated, span }: Group): boolean {
  return generated || matchEnd(STARTS_WITH_WORD, span.file.text, span.start + 1) < 0;
}

function configureItem(expander: Expander, item: Item, { producer }: Surroundings): readonly Configured[] {
  const { configurer } = expander;
  let own = configurer.configure(item.attributes);
  const inner = configurer.configure(innerAttributesOf(item, producer));
  if (inner.condition !== ALWAYS) own = { ...own, condition: both(own.condition, inner.condition) };
  const canVary =
    own.attributes.length > 0 &&
    own.attributes !== item.attributes &&
    (item.kind === "fn" || item.kind === "mod");
  return canVary ? configurer.variants(own) : [own];
}

function hasMacros(expander: Expander, { item, own }: NodeState): boolean {
  if (item.kind === "macro-call" || !own.attributes.every(isInert)) return true;
  return expander.crate.purpose !== "dependency" && own.attributes.some(isDerive);
}

/** An attribute macro can write a `macro_rules!` on any item, as templates for tests do. */
function mayDefineMacros({ item: { kind }, own }: NodeState): boolean {
  if (kind === "macro-call" || kind === "macro-rules" || kind === "mod") return true;
  return own.attributes.some((attribute) => attribute.name !== "test" && !isInert(attribute));
}

function declareRules(expander: Expander, node: NodeState, item: MacroRulesItem): RulesDefinition {
  const { root } = expander;
  const name = nameOf(item.name);
  const exported = findAttribute(node.own.attributes, "macro_export");
  const localInnerMacros = is(exported?.arguments?.tokens[0], "local_inner_macros");
  const rules = defineMacroRules(item.body, { name, home: root, localInnerMacros });
  const definition: RulesDefinition = {
    kind: "rules",
    name,
    rules,
    body: item.body,
    home: root,
    condition: node.condition,
  };
  if (exported) root.bind(name, { node, namespace: "function", definition });
  return definition;
}

function declareExternCrate(expander: Expander, node: NodeState): void {
  const { module } = node;
  const { externCrates, root } = expander;
  const { crate, name } = readExternCrate(node.item);
  const definition: Definition =
    crate.text === "self"
      ? { kind: "module", module: root }
      : (externCrates.dependency(nameOf(crate)) ?? { kind: "standard", path: [] });
  module.bind(nameOf(name), { node, namespace: "module", definition });
  if (module !== root) return;
  externCrates.aliases.set(nameOf(name), definition);
  const macroUse = findAttribute(node.own.attributes, "macro_use");
  if (!macroUse) return;
  const names = macroUse.arguments?.tokens.flatMap((token) => (token.kind === "ident" ? nameOf(token) : []));
  externCrates.macroUse.unshift({ definition, names });
}

function declareProcedural(expander: Expander, node: NodeState): void {
  const { item, module } = node;
  for (const attribute of node.own.attributes) {
    const namespace = PROCEDURAL.get(attribute.name);
    const word =
      namespace === "derive" ? attribute.arguments && unsealed(attribute.arguments.tokens)[0] : item.name;
    if (!namespace || word?.kind !== "ident") continue;
    const { crate } = expander;
    const exportedName = nameOf(word);
    const name = `${crateName(crate.package.name)}::${exportedName}`;
    module.bind(exportedName, {
      node,
      namespace,
      definition: { kind: "procedural", name, exportedName, crate, entry: item },
    });
  }
}
