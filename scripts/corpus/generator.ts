import type { Random } from "./random.js";

/** What each file of generators/ exports under the name `generator`. */
export interface Generator {
  /** Names of dependency sets. The uses are shared out among them. */
  readonly deps: readonly string[];
  /** More header lines for each crate, such as `//@ edition: 2018`. */
  readonly headers?: readonly string[];
  /** One valid use of the macro, as the whole body of a module: with its imports, and nothing from outside. */
  use(random: Random, set: string): string;
}
