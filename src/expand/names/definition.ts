import type { Dependency } from "../../cargo/model.js";
import type { Predicate } from "../../cfg/predicate.js";
import type { EmulatedCrate, Macro } from "../../macros/emulator.js";
import type { MacroRules } from "../../macros/macro-rules/index.js";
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
  /** A procedural macro that is known to exist, but not what it does. */
  | { readonly kind: "procedural"; readonly name: string }
  | RulesDefinition
  | EmulatedDefinition
  | External;

export interface RulesDefinition {
  readonly kind: "rules";
  readonly name: string;
  readonly rules: MacroRules;
  readonly condition: Predicate;
}

export interface EmulatedDefinition {
  readonly kind: "emulated";
  /** Its path inside the crate. */
  readonly path: readonly string[];
  readonly macro: Macro;
  readonly crate: EmulatedCrate;
  readonly dependency: Dependency;
}

/** A path into a dependency whose source has not been read. It may name anything, or nothing of this kind. */
export interface External {
  readonly kind: "external";
  readonly dependency: Dependency;
  readonly path: readonly string[];
}
