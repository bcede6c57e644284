// The names that one module holds, and who can see them.

import { dirname } from "../../base/paths.js";
import { readImports } from "../../syntax/use-tree.js";
import { matchEnd } from "../../tokens/characters.js";
import { isGroup, nameOf, unsealed } from "../../tokens/token.js";
import { thrownProblem } from "../problems.js";
import type { Binding, ImportBinding, ModuleState } from "../tree.js";
import type { Namespace } from "./definition.js";

const AFTER_KEYWORD = /(?<=(?:macro_rules\s*!|fn)\s*(?:r#)?)/y;
const END_OF_WORD = /(?!\w)/y;

export function bindingsOf(module: ModuleState, name: string, namespace: Namespace): readonly Binding[] {
  readModuleImports(module);
  if (namespace === "function" && !module.parent) openExporters(module, name);
  return module.bindings.get(name) ?? [];
}

export function globsOf(module: ModuleState): readonly ImportBinding[] {
  readModuleImports(module);
  return module.globs;
}

/** Whether a glob in `importer` picks the name up. Without an importer the name is asked for, so it counts. */
export function isVisible({ node }: Binding, importer: ModuleState | undefined): boolean {
  if (!importer || node.item.kind === "macro-rules") return true;
  const [keyword, restriction] = unsealed(node.item.visibility);
  if (!isGroup(restriction, "(")) return keyword !== undefined || node.module.encloses(importer);
  const words = unsealed(restriction.tokens).flatMap((token) =>
    token.kind === "ident" && token.text !== "in" ? nameOf(token) : [],
  );
  return words.reduce(stepAlong, node.module.named).encloses(importer);
}

/** Follows one segment of the path in `pub(in ..)`, which names a module around the item. */
function stepAlong(from: ModuleState, word: string): ModuleState {
  if (word === "self") return from;
  if (word === "super") return from.parent?.named ?? from;
  if (word === "crate" || word === "$crate") return from.expander.root;
  return from.children.find(({ path }) => path.at(-1) === word) ?? from.expander.root;
}

function readModuleImports(module: ModuleState): void {
  module.expander.openForNames(module);
  if (module.unreadImports.length === 0) return;
  for (const node of module.unreadImports.splice(0)) {
    try {
      for (const imported of readImports(node.item)) {
        if (imported.name) module.bind(nameOf(imported.name), { node, import: imported });
        else module.globs.push({ node, import: imported });
      }
    } catch (error) {
      module.expander.report(thrownProblem(error, node.item.span), node);
    }
  }
}

/** `#[macro_export]` puts a macro at the root from anywhere, so the files that may define this one are opened. */
function openExporters({ expander }: ModuleState, name: string): void {
  if (expander.searchedExports.size === expander.searchedExports.add(name).size) return;
  const { path } = expander.crate.target;
  // The folder of a lone file may be anything, such as a home folder, so it is not searched.
  const files = expander.options.standalone ? [] : expander.session.exportingFiles(dirname(path));
  for (const file of files) if (mayDefine(file.text, name)) expander.openTowards(file.path);
}

/** No pattern is made for the name, since V8 aborts if it has to compile one when the stack is nearly full. */
function mayDefine(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (matchEnd(AFTER_KEYWORD, text, at) >= 0 && matchEnd(END_OF_WORD, text, at + name.length) >= 0)
      return true;
  }
  return false;
}
