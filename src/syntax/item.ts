// An item in outline: its attributes, kind, name and tokens. `function.ts`, `use-tree.ts` and `ast/` look closer.

import type { Cursor } from "../tokens/cursor.js";
import { joinSpans, type Span } from "../tokens/span.js";
import { type Group, type Ident, isGroup, NO_TOKENS, spanOf, type Tokens } from "../tokens/token.js";
import { type Attribute, attributeTokens } from "./attribute.js";
import type { SimplePath } from "./simple-path.js";

export type Item = ModuleItem | MacroCallItem | MacroRulesItem | OtherItem;

interface ItemBase {
  /** The outer ones. */
  readonly attributes: readonly Attribute[];
  /** `pub`, `pub(crate)` and so on, or nothing. */
  readonly visibility: Tokens;
  /** All that follows the attributes, from the visibility to the last `}` or `;`. */
  readonly tokens: Tokens;
  /** From the first attribute to the end. */
  readonly span: Span;
  readonly name: Ident | undefined;
}

export interface ModuleItem extends ItemBase {
  readonly kind: "mod";
  readonly name: Ident;
  /** Absent in `mod name;`. */
  readonly body: Group | undefined;
  /** The items of `body`, if the source file's parse has already outlined them. */
  readonly outline?: ItemList;
}

export interface MacroCallItem extends ItemBase {
  readonly kind: "macro-call";
  readonly path: SimplePath;
  readonly input: Group;
}

export interface MacroRulesItem extends ItemBase {
  readonly kind: "macro-rules";
  readonly name: Ident;
  readonly body: Group;
}

export interface OtherItem extends ItemBase {
  readonly kind:
    | "fn"
    | "use"
    | "extern-crate"
    | "extern-block"
    | "struct"
    | "enum"
    | "union"
    | "trait"
    | "impl"
    | "type"
    | "const"
    | "static"
    | "delegation"
    | "macro";
}

/** The contents of a file, a module, an impl or a macro's output. */
export interface ItemList {
  readonly innerAttributes: readonly Attribute[];
  readonly items: readonly Item[];
  /** Whatever could not be read as an item. The items around it are still there. */
  readonly faults: readonly SyntaxFault[];
}

export interface SyntaxFault {
  readonly span: Span;
  readonly message: string;
  readonly reason: "syntax-error" | "limit";
}

/** The whole item, with its own attributes or with others in their place. */
export function itemTokens(item: Item, attributes: readonly Attribute[] = item.attributes): Tokens {
  return [...attributeTokens(attributes), ...item.tokens];
}

/** The same item under other attributes. */
export function withAttributes(item: Item, attributes: readonly Attribute[]): Item {
  if (item.kind !== "fn") return { ...item, attributes };
  // A spread would give the object another shape than all other functions have, and slow down all that read them.
  const { visibility, tokens, span, kind, name } = item;
  return { attributes, visibility, tokens, span, kind, name };
}

/** The braces at the end of a function, module, impl, trait or type. */
export function bodyOf(item: Item): Group | undefined {
  const last = item.tokens[item.tokens.length - 1];
  return isGroup(last, "{") ? last : undefined;
}

export function itemSpan(attributes: readonly Attribute[], tokens: Tokens, fallback: Span): Span {
  const span = spanOf(tokens) ?? fallback;
  const first = attributes.length > 0 ? attributes[0]?.span : undefined;
  return first?.file === span.file && first.start < span.start ? joinSpans(first, span) : span;
}

export function readVisibility(input: Cursor): Tokens {
  const start = input.mark();
  const first = input.peek();
  if (isGroup(first, "none") && first.fragment === "vis") input.next();
  else if (input.eat("pub")) input.eatGroup("(");
  else return NO_TOKENS;
  return input.since(start);
}
