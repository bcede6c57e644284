// The public shapes of `expand`. Users depend on every name here.

import type { FileOptions, Gap, Place } from "./types.js";

export interface ExpandOptions extends FileOptions {
  /** With `file` or `source`: only what this line generates. */
  readonly line?: number;
  /** A module, a function or one generated test. */
  readonly name?: string;
  /** Leaves generated code without layout. */
  readonly ugly?: boolean;
}

export interface Expansion {
  readonly version: 1;
  readonly complete: boolean;
  readonly code: string;
  readonly gaps: readonly Gap[];
  /** Attributes that stay in `code` because only the names that they yield are known. */
  readonly notes: readonly (Place & { readonly message: string })[];
}
