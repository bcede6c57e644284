// What a file of a dependency can mean to the crates that use it. They look only for its macros, its constants and
// the way to those, so most of its code is nothing to them.

import type { Item, ItemList } from "../syntax/item.js";
import { textOf } from "../tokens/span.js";
import { isInert } from "./names/builtins.js";
import { mayExportMacros } from "./session.js";

const NAME_GIVING: ReadonlySet<Item["kind"]> = new Set([
  "use",
  "extern-crate",
  "macro-call",
  "macro-rules",
  "mod",
]);

/** Two versions of a file with the same text here are the same to every dependent crate. */
export function exportsText(list: ItemList): string {
  return JSON.stringify(describeList(list));
}

function describeList({ innerAttributes, items, faults }: ItemList): unknown[] {
  const attributes = innerAttributes.flatMap(({ comment, span }) => (comment ? [] : textOf(span)));
  return [attributes, faults.length, ...items.flatMap(describeItem)];
}

function describeItem(item: Item): unknown[] {
  const { kind, span, attributes, name } = item;
  if (attributes.some((attribute) => textOf(attribute.span) === "#[cfg(test)]")) return [];
  const isPlain = attributes.every(
    (each) => isInert(each) && !/^(?:cfg_attr|proc_macro)/.test(each.name ?? ""),
  );
  if (item.kind === "mod" && item.body && item.outline && isPlain)
    return [span.file.text.slice(span.start, item.body.span.start), describeList(item.outline)];
  const isConstant = (kind === "const" || kind === "static") && name?.text !== "_";
  if (isPlain && !isConstant && !NAME_GIVING.has(kind) && !mayExportMacros(textOf(span))) return [];
  // A gap, or the name of a doctest, can give a line in a macro's definition.
  const isPlaced = kind !== "use" && !(kind === "mod" && !item.body);
  return [textOf(span), isPlaced && span.file.positionOf(span.start)];
}
