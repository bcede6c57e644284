// The public shapes of `diff`. Users depend on every name here.

import type { Changes, NotCompared } from "../diff/model.js";
import type { Gap, ProjectOptions } from "./types.js";

export type { DiffTest, NotCompared, TestChange } from "../diff/model.js";

export interface DiffOptions extends ProjectOptions {
  /** Compares the tests of every feature, platform and cfg. A listing that was made so implies it. */
  readonly allCfgs?: boolean;
}

export interface ListingDiff extends Changes {
  readonly version: 1;
  /** True when neither side has a gap. */
  readonly complete: boolean;
  /** Those of the present side. */
  readonly gaps: readonly Gap[];
  /** Only a revision tells which files changed, so against a listing this is empty. */
  readonly notCompared: readonly NotCompared[];
}
