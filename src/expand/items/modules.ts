// Creates modules and reads their items, from a file or from between their braces.

import { LIMITS } from "../../base/limits.js";
import { relative } from "../../base/paths.js";
import { ALWAYS, both } from "../../cfg/predicate.js";
import { type Attribute, findAttribute } from "../../syntax/attribute.js";
import type { ItemList, ModuleItem } from "../../syntax/item.js";
import { readItems } from "../../syntax/read-items.js";
import { displayName } from "../../tokens/keywords.js";
import { Refusal } from "../../tokens/refusal.js";
import { SourceFile, type Span } from "../../tokens/span.js";
import { nameOf } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import type { TextScope } from "../names/text-scope.js";
import { faultProblem, missingFile } from "../problems.js";
import { ModuleState, type NodeState, type Surroundings } from "../tree.js";
import {
  type Folders,
  fileFolders,
  inlineFolders,
  locateModule,
  type ModuleLocation,
} from "./module-files.js";

/** What a module that a macro call makes costs of its budget. It takes the memory of many items. */
const MODULE_COST = 100;

/** Makes the module of a final `mod` item, unopened, and returns the textual scope after the item. */
export function declareModule(expander: Expander, node: NodeState, item: ModuleItem): TextScope {
  const { module: parent } = node;
  if (parent.path.length >= LIMITS.nesting) {
    throw new Refusal(item.name.span, `modules nest deeper than the limit of ${LIMITS.nesting}`, "limit");
  }
  if (node.written.item.kind === "macro-call") expander.budgetOf(node).spend(MODULE_COST);
  const inner = item.body?.marked ? (inlineItemsOf(item)?.innerAttributes ?? []) : [];
  const attributes = [...node.own.attributes, ...expander.configurer.configure(inner).attributes];
  const location = locateModule(item, findAttribute(attributes, "path"), node.folders, expander.paths);
  const path = [...parent.path, displayName(item.name)];
  const child = new ModuleState(expander, node, path, node.condition, node.scope, location);
  node.child = child;
  parent.children.push(child);
  parent.bind(nameOf(item.name), {
    node,
    namespace: "module",
    definition: { kind: "module", module: child },
  });

  const isMacroUse = attributes.some(isMacroUseAttribute);
  if (item.body && !isMacroUse) return node.scope;
  const hole = node.scope.hole(() => {
    hole.fill();
    if (!isMacroUse && !mayHaveInnerMacroUse(expander, location)) return;
    if (expander.isDeep && !child.isOpened) openEarlierMacroUses(expander, parent, child);
    expander.open(child);
    if (isMacroUse || child.inner.attributes.some(isMacroUseAttribute)) hole.fill(child.endScope);
  });
  return hole;
}

/** From the last backwards, each would open the one before it. From the first on, none has to. */
function openEarlierMacroUses(expander: Expander, { children }: ModuleState, child: ModuleState): void {
  for (const earlier of children.slice(0, children.indexOf(child)))
    if (earlier.node?.own.attributes.some(isMacroUseAttribute)) expander.open(earlier);
}

/** A module's items with their surroundings, or `undefined` if they cannot be had or a `cfg` removes them. */
export function readModule(
  expander: Expander,
  module: ModuleState,
): { list: ItemList; surroundings: Surroundings } | undefined {
  const { node, location } = module;
  const contents = location && contentsOf(expander, module, location);
  if (!contents) return undefined;
  const { list, folders } = contents;
  for (const fault of list.faults) expander.report(faultProblem(fault), node);
  module.inner = expander.configurer.configure(list.innerAttributes);
  module.condition = both(module.condition, module.inner.condition);
  if (module.inner.condition !== ALWAYS && expander.truthOf(module.inner.condition) === false)
    return undefined;
  const written = module.file || node?.written === node ? undefined : node?.written;
  if (written?.isAbandoned) return undefined;
  // The cases of a function have been paid for.
  if (written && written.item.kind !== "fn") expander.budgetOf(written).keepItems(list.items.length);
  const { condition } = module;
  return {
    list,
    surroundings: {
      module,
      producer: undefined,
      written,
      condition,
      folders,
      depth: node?.depth ?? 0,
      unknownAbove: node?.unknownAbove,
    },
  };
}

function contentsOf(
  expander: Expander,
  module: ModuleState,
  location: ModuleLocation,
): { list: ItemList; folders: Folders } | undefined {
  const { node } = module;
  const inline = node?.item.kind === "mod" ? inlineItemsOf(node.item) : undefined;
  if (node && inline) return { list: inline, folders: inlineFolders(location, node.folders) };

  const site = siteOf(expander, module);
  if (!node) expander.session.workload.admit(expander.crate, site);
  const [file, other] = location.candidates.flatMap((path) => expander.moduleSource(path) ?? []);
  const names = (): string[] =>
    location.candidates.map((path) => `\`${relative(expander.crate.package.folder, path)}\``);
  if (file && other) throw new Refusal(site, `the module is in both ${names().join(" and ")}`);
  if (!file) {
    // Each `cfg_attr(.., path)` may be false as far as we know, but the project has no such configuration.
    if (node?.own.lacksPath) return undefined;
    const owner = node ? `module \`${module.path.at(-1)}\`` : "the target";
    expander.report(missingFile(site, `no file for ${owner} at ${names().join(" or ")}`), node);
    return undefined;
  }
  const folders = fileFolders(file.path, location.children, node?.folders, site);
  module.file = file;
  return { list: expander.parse(file, site), folders };
}

/** What to blame for a module that cannot be read. */
export function siteOf(expander: Expander, { node }: ModuleState): Span {
  return node?.item.name?.span ?? { file: new SourceFile(expander.crate.target.path, ""), start: 0, end: 0 };
}

function isMacroUseAttribute({ name }: Attribute): boolean {
  return name === "macro_use" || name === "macro_escape";
}

function inlineItemsOf({ outline, body }: ModuleItem): ItemList | undefined {
  return outline ?? (body && readItems(body.tokens, body.span));
}

/** Looking at the text spares a parse of every earlier module whenever a macro is called. */
function mayHaveInnerMacroUse(expander: Expander, { candidates }: ModuleLocation): boolean {
  try {
    return candidates.some((path) =>
      /#!\s*\[[^\]]{0,200}macro_(?:use|escape)/.test(expander.moduleSource(path)?.text ?? ""),
    );
  } catch {
    // Opening the module reports why.
    return true;
  }
}
