// The public shapes of `expand`. Users depend on every name here.

import type { FileOptions, Gap, Place } from "./types.js";

export interface ExpandOptions extends FileOptions {
  /** With `file` or `source`: only what this line generates. */
  readonly line?: number;
  /** A module, a function or one generated test. */
  readonly name?: string;
  /** Leaves generated code without layout. */
  readonly ugly?: boolean;
  /** With `all`, the macros that make no test are expanded too. The default is `tests`. */
  readonly macros?: "tests" | "all";
  /** Stops after this many rounds of expansion. */
  readonly steps?: number;
  /** With `line`: adds `explanations`. */
  readonly explain?: boolean;
}

export interface Expansion {
  readonly version: 1;
  readonly complete: boolean;
  readonly code: string;
  readonly gaps: readonly Gap[];
  /** The macros that stay in `code` although they might be expected to go, and why. */
  readonly notes: readonly (Place & { readonly message: string })[];
  /** Present if `steps` has left a macro for a further round. */
  readonly unfinished?: true;
  /** Under `explain`: one for each call of a `macro_rules!` macro on the line. */
  readonly explanations?: readonly Explanation[];
}

/** The place is that of the call. */
export interface Explanation extends Place {
  readonly macro: string;
  /** In order, up to the first that matches or is an error. */
  readonly rules: readonly TriedRule[];
}

/** The place is that of the rule. */
export interface TriedRule extends Place {
  /** The rule's left side, on one line. */
  readonly matcher: string;
  readonly matched: boolean;
  /** If it matched: what each metavariable holds. */
  readonly metavariables?: readonly {
    readonly name: string;
    readonly fragment: string;
    readonly value: Captured;
  }[];
  /** If not: where it stopped. `taken` is the call's input up to there, and `token` is absent if that ended too early. */
  readonly stop?: Place & { readonly message: string; readonly taken: string; readonly token?: string };
}

/** Source text, in one array for each repetition around the metavariable. */
export type Captured = string | readonly Captured[];
