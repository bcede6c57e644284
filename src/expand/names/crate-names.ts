import type { Crate } from "../../cargo/model.js";
import type { CfgSet, Predicate, Truth } from "../../cfg/predicate.js";
import type { ModuleState } from "../tree.js";
import type { ExternCrates } from "./extern-crates.js";

/**
 * All that name lookup may ask of a crate. Macros can define names, so a lookup has to expand the modules
 * that it looks into. It does so only through the three `expand` methods here.
 */
export interface CrateNames {
  readonly crate: Crate;
  readonly root: ModuleState;
  readonly externCrates: ExternCrates;
  /** Every name that has been looked for in any of its modules. */
  readonly askedNames: Set<string>;
  /** The configuration that the command line asks for, even while all branches are followed. */
  readonly cfg: CfgSet;
  /** Whether a condition holds. While all branches are followed, none is decided. */
  truthOf(condition: Predicate): Truth;
  /** The root module of a dependency. Nothing of it has been read yet. */
  dependencyRoot(dependency: Crate): ModuleState;
  /** Fills in a module's `bindings` and `globs`: reads its file, runs its macros and reads its imports. */
  expandNamesOf(module: ModuleState): void;
  /** Expands the modules that may put a macro of this name at the root with `#[macro_export]`. */
  expandExportersOf(name: string): void;
  /** The last resort, for an exported macro that `expandExportersOf` did not find. */
  expandAllModules(): void;
}
