// The items inside other items. They are no tests, but they have docs and can export macros.

import { bodyOf, type Item } from "../../syntax/item.js";
import { readItems, readNestedItems } from "../../syntax/read-items.js";
import { type Span, textOf } from "../../tokens/span.js";
import { isGroup } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import { ModuleState, type NodeState } from "../tree.js";

const blocks = new WeakMap<NodeState, ModuleState>();

/** A nameless module with the members of an impl or trait, or the items in a body or a constant's value. */
export function openInside(expander: Expander, node: NodeState, calls?: RegExp): ModuleState {
  const known = calls ? undefined : blocks.get(node);
  if (known) return known;
  const { module, condition, folders, depth, unknownAbove } = node;
  const block = new ModuleState(expander, node, module.path, condition, node.scope, undefined);
  blocks.set(node, block);
  block.isOpened = true;
  const written = node.written === node ? undefined : node.written;
  const surroundings = {
    module: block,
    producer: undefined,
    written,
    condition,
    folders,
    depth,
    unknownAbove,
  };
  expander.populate(itemsInside(node.item, calls), surroundings);
  return block;
}

function itemsInside(item: Item, calls: RegExp | undefined): readonly Item[] {
  if (item.kind === "impl" || item.kind === "trait" || item.kind === "extern-block") {
    const body = bodyOf(item);
    return body ? readItems(body.tokens, body.span).items : [];
  }
  const body = item.name?.text === "_" ? item.tokens.find((token) => isGroup(token, "{")) : undefined;
  // `const _: () = { .. };` is a place for items, so a macro call there makes items too.
  const list = body && readItems(body.tokens, body.span);
  if (list?.faults.length === 0) return list.items;
  const hasCode = item.kind === "fn" || item.kind === "const" || item.kind === "static";
  const holdsCall = calls && ((span: Span): boolean => calls.test(textOf(span)));
  return hasCode ? readNestedItems(item.tokens.slice(item.visibility.length + 1), item.span, holdsCall) : [];
}
