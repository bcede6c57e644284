// The public shapes of `diff`. Users depend on every name here.

import type { Changes } from "../diff/model.js";
import type { Gap, ProjectOptions } from "./types.js";

export type { DiffTest, TestChange } from "../diff/model.js";

export interface DiffOptions extends ProjectOptions {}

export interface ListingDiff extends Changes {
  readonly version: 1;
  /** True when neither side has a gap. */
  readonly complete: boolean;
  /** Those of the present side. */
  readonly gaps: readonly Gap[];
}
