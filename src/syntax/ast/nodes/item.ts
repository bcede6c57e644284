import type { Group, Ident, Lifetime, Tokens } from "../../../tokens/token.js";
import type { Attribute } from "../../attribute.js";
import type { Access, Attributed, MacroCall, Node } from "./common.js";
import type { Block, Expression } from "./expression.js";
import type { Pattern } from "./pattern.js";
import type { Abi, Bound, Generics, Type, WhereClause } from "./type.js";

/**
 * `visibility` is empty for a private item. `modifiers` are the words between it and the item's keyword:
 * `const`, `async`, `unsafe`, `default` and so on.
 */
type ItemOf<Kind extends string, Fields> = Attributed<
  Kind,
  { visibility: Tokens; modifiers: readonly string[] } & Fields
>;

interface Generic {
  readonly generics: Generics;
  readonly where?: WhereClause;
}

/** An item in full detail. The members of traits, impls and foreign blocks are items too. */
export type ItemSyntax =
  | FunctionSyntax
  | ItemOf<"module", { name: Ident; body?: ItemList }>
  | ItemOf<"use", { tree: UseTree }>
  | ItemOf<"extern-crate", { name: Ident; rename?: Ident }>
  | ItemOf<"foreign", { abi: Abi; body: ItemList }>
  | ItemOf<"const" | "static", Generic & { mutable: boolean; name: Ident; type?: Type; value?: Expression }>
  /** `where` stands before the `=`, and `trailingWhere` after the type. */
  | ItemOf<
      "type",
      Generic & { name: Ident; bounds: readonly Bound[]; type?: Type; trailingWhere?: WhereClause }
    >
  /** A unit struct has no `fields`. */
  | ItemOf<"struct" | "union", Generic & { name: Ident; fields?: Fields }>
  | ItemOf<"enum", Generic & { name: Ident; group: Group; variants: readonly Variant[] }>
  | ItemOf<"trait", Generic & { name: Ident; bounds: readonly Bound[]; body: ItemList }>
  | ItemOf<"trait-alias", Generic & { name: Ident; bounds: readonly Bound[] }>
  | ItemOf<
      "impl",
      Generic & { constant: boolean; negative: boolean; trait?: Type; type: Type; body: ItemList }
    >
  /** `macro_rules! name {}`, or the unstable `macro name() {}`. */
  | ItemOf<"macro-definition", { name: Ident; body: Group }>
  /** The unstable `reuse a::b { .. }`. */
  | ItemOf<"delegation", { body?: Block }>
  /** The unstable `const { .. }` among items. */
  | ItemOf<"const-block", { body: Block }>
  | ItemOf<"macro", MacroCall>
  | ItemOf<"sealed", { group: Group; inner: ItemSyntax }>;

export type FunctionSyntax = ItemOf<
  "function",
  Generic & {
    abi?: Abi;
    name: Ident;
    group: Group;
    parameters: readonly Parameter[];
    output?: Type;
    body?: Block;
  }
>;

export type Parameter =
  | Attributed<"self", Access & { reference: boolean; lifetime?: Lifetime; type?: Type }>
  /** There is no pattern before a bare `...`, nor in a trait method of edition 2015 that names only types. */
  | Attributed<"typed", { pattern?: Pattern; type: Type }>;

/** The contents are parsed on first use, so reading them may throw a `Refusal`. */
export type ItemList = Node<
  "items",
  { group: Group; innerAttributes: readonly Attribute[]; items: readonly ItemSyntax[] }
>;

/** Named if the group has braces. */
export type Fields = Node<"fields", { group: Group; fields: readonly Field[] }>;

export type Field = Attributed<
  "field-definition",
  { visibility: Tokens; unsafe: boolean; name?: Ident; type: Type; default?: Expression }
>;

export type Variant = Attributed<
  "variant",
  { visibility: Tokens; name: Ident; fields?: Fields; discriminant?: Expression }
>;

/** `prefix` is the path before a `*` or `{`, and the whole path of a name. */
export type UseTree =
  | Node<"name", { global: boolean; prefix: readonly Ident[]; rename?: Ident }>
  | Node<"glob", { global: boolean; prefix: readonly Ident[] }>
  | Node<"list", { global: boolean; prefix: readonly Ident[]; group: Group; trees: readonly UseTree[] }>;
