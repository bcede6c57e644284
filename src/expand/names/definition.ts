import type { Crate, Dependency } from "../../cargo/model.js";
import type { Predicate } from "../../cfg/predicate.js";
import type { EmulatedCrate, Macro } from "../../macros/emulator.js";
import type { MacroRules } from "../../macros/macro-rules/index.js";
import type { Item } from "../../syntax/item.js";
import type { Group } from "../../tokens/token.js";
import type { ModuleState, NodeState } from "../tree.js";

/** The kinds of name that we look up. `test!`, `#[test]` and `mod test` do not hide one another. */
export type Namespace = "module" | "attribute" | "function" | "derive" | "constant";

/** What a name stands for. */
export type Definition =
  | { readonly kind: "module"; readonly module: ModuleState }
  | { readonly kind: "constant"; readonly node: NodeState }
  | { readonly kind: "builtin"; readonly name: string }
  /** A module of `std`, `core` or `alloc`. */
  | { readonly kind: "standard"; readonly path: readonly string[] }
  /** A derive of a package that is known to make no test, and is therefore not read. */
  | { readonly kind: "harmless-derive"; readonly name: string }
  | ProceduralDefinition
  | RulesDefinition
  | EmulatedDefinition
  | External;

/** A procedural macro whose source is on disk, and that no emulator stands for. */
export interface ProceduralDefinition {
  readonly kind: "procedural";
  /** With its crate, as in `my_macros::db_test`. */
  readonly name: string;
  /** Without its crate. */
  readonly exportedName: string;
  readonly crate: Crate;
  /** The function that rustc calls. */
  readonly entry: Item;
}

export interface RulesDefinition {
  readonly kind: "rules";
  readonly name: string;
  readonly rules: MacroRules;
  readonly body: Group;
  /** The root of the crate that defines it. */
  readonly home: ModuleState;
  readonly condition: Predicate;
}

export interface EmulatedDefinition {
  readonly kind: "emulated";
  /** Its path inside the crate. */
  readonly path: readonly string[];
  readonly macro: Macro;
  readonly crate: EmulatedCrate;
  /** Set if the project has declared another macro to act as this one. */
  readonly isStandIn?: boolean;
  readonly dependency: Dependency;
}

/** A path into a dependency whose source has not been read. It may name anything, or nothing of this kind. */
export interface External {
  readonly kind: "external";
  readonly dependency: Dependency;
  readonly path: readonly string[];
}
