import type { CrateExpansion } from "../expand/model.js";
import type { Span } from "../tokens/span.js";
import type { Edit } from "./edits.js";

export interface Rendered {
  readonly code: string;
  /** The places where the code shows less than the real expansion. */
  readonly notes: readonly Note[];
  /** For a whole file: what was replaced, and by which text. */
  readonly edits?: readonly Edit[];
  /** Whether `steps` has left a macro that would otherwise be expanded. */
  readonly isUnfinished?: boolean;
}

export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface RenderOptions {
  /** Leaves generated code without layout. */
  readonly ugly?: boolean;
  /** With `all`, the macros that make no test are expanded too. */
  readonly macros?: "tests" | "all";
  /** How many macros are expanded inside one another. */
  readonly steps?: number;
  /** The same crate without `cfg(test)`. The code that it has, and that leads to no test, is taken from it. */
  readonly normalBuild?: CrateExpansion;
}
