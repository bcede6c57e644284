// The path in a doctest's name, which follows where an item is written and not how it is reached.

import type { Predicate } from "../../cfg/predicate.js";
import { type ItemSyntax, parseItemSyntax, type UseTree } from "../../syntax/ast/index.js";
import type { Item } from "../../syntax/item.js";
import { parseAll } from "../../tokens/cursor.js";
import { displayName } from "../../tokens/keywords.js";
import type { Span } from "../../tokens/span.js";
import { type Ident, spanOf } from "../../tokens/token.js";
import { nameSelfType } from "./self-type.js";

export interface Scope {
  readonly path: readonly string[];
  readonly condition: Predicate;
  /** Why a segment of the path may be wrong. */
  readonly doubt?: { readonly span: Span; readonly message: string };
}

/** One scope for each time that rustdoc meets the item: a `use` counts once for each name, glob and list. */
export function scopesOf(item: Item, outer: Scope): Scope[] {
  const needsSyntax = item.kind === "impl" || item.kind === "use" || item.kind === "extern-crate";
  const syntax = needsSyntax ? syntaxOf(item) : undefined;
  if (syntax?.kind === "use") return importedNames(syntax.tree, undefined).map((name) => named(outer, name));
  if (syntax?.kind === "extern-crate") return [named(outer, syntax.rename ?? syntax.name)];
  if (syntax?.kind !== "impl") return [named(outer, item.name)];
  const { name, doubt } = nameSelfType(syntax.type);
  const scope = within(outer, name);
  if (!doubt) return [scope];
  const message = `the names of the doctests in this impl may differ: ${doubt}`;
  return [{ ...scope, doubt: { span: spanOf(syntax.type.tokens) ?? item.span, message } }];
}

export function named(scope: Scope, name: Ident | undefined): Scope {
  return name ? within(scope, displayName(name)) : scope;
}

export function within(scope: Scope, segment: string): Scope {
  return { path: [...scope.path, segment], condition: scope.condition, doubt: scope.doubt };
}

export function syntaxOf(item: Item): ItemSyntax {
  return parseAll(item.tokens, item.span, parseItemSyntax);
}

function importedNames(tree: UseTree, parent: Ident | undefined): (Ident | undefined)[] {
  const last = tree.prefix.at(-1) ?? parent;
  if (tree.kind === "name") return [tree.rename ?? (last?.text === "self" ? (parent ?? last) : last)];
  if (tree.kind === "glob") return [undefined];
  return [undefined, ...tree.trees.flatMap((each) => importedNames(each, last))];
}
