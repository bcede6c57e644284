// Each family has a `sealed` kind: a fragment that `macro_rules!` captured. It binds as if in parentheses,
// and its `inner` is parsed on first use.

import type { Group, Tokens } from "../../../tokens/token.js";
import type { Attribute } from "../../attribute.js";
import type { Path } from "./type.js";

/** `tokens` is exactly what the node consumed, attributes included. It is a getter, so do not spread a node. */
export type Node<Kind extends string, Fields = unknown> = Readonly<{ kind: Kind; tokens: Tokens } & Fields>;

/** A node that outer attributes may precede. */
export type Attributed<Kind extends string, Fields = unknown> = Node<
  Kind,
  { attributes: readonly Attribute[] } & Fields
>;

export interface MacroCall {
  readonly path: Path;
  readonly input: Group;
}

/** What a reference allows. `pinned` is the unstable `&pin mut` or `&pin const`. */
export interface Access {
  readonly mutable: boolean;
  readonly pinned: boolean;
}
