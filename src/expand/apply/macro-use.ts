import type { MacroKind } from "../../build/questions.js";
import type { Macro, MacroContext } from "../../macros/emulator.js";
import type { Attribute } from "../../syntax/attribute.js";
import { type Item, type MacroCallItem, withAttributes } from "../../syntax/item.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import type { Span } from "../../tokens/span.js";
import { spanOf, type Tokens } from "../../tokens/token.js";
import { isDerive } from "../names/builtins.js";
import type { NodeState } from "../tree.js";

/** One place where a macro is used: an attribute, one name in a `derive`, or a call. */
export interface MacroUse {
  readonly kind: MacroKind;
  readonly node: NodeState;
  readonly path: SimplePath;
  /** The attribute, which for a derive is the whole `#[derive(..)]`. A call has none. */
  readonly attribute: Attribute | undefined;
}

/** The attribute, or the call without its attributes. */
export function spanOfUse({ attribute, node }: MacroUse): Span {
  return attribute?.span ?? callSpan(node.item);
}

/** An item without its attributes. */
export function callSpan(item: Item): Span {
  return spanOf(item.tokens) ?? item.span;
}

/** Gives a macro of the use's kind its input. */
export function expandUse({ node, attribute }: MacroUse, macro: Macro, context: MacroContext): Tokens {
  const { item, own, registrations } = node;
  if (macro.kind === "function") return macro.expand((item as MacroCallItem).input, context);
  if (macro.kind === "derive") {
    const isLeft = (other: Attribute, index: number): boolean =>
      index > node.nextAttribute || !(isDerive(other) || node.unknown.includes(other));
    return macro.expand(withAttributes(item, own.attributes.filter(isLeft)), context);
  }
  const spent = [attribute, ...registrations.map((registration) => registration.attribute)];
  const others = own.attributes.filter((other) => !spent.includes(other));
  return macro.expand(attribute as Attribute, withAttributes(item, others), context);
}
