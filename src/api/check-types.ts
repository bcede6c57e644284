// The public shapes of `check`. Users depend on every name here.

import type { FileOptions, Gap, Place } from "./types.js";

export interface CheckOptions extends FileOptions {}

export interface CheckReport {
  readonly version: 1;
  /** In the order of their places. */
  readonly findings: readonly Finding[];
  /** The places whose tests could not be checked. */
  readonly gaps: readonly Gap[];
}

/** The place is that of the test or the file that is lost. The end is exclusive. */
export interface Finding extends Place {
  readonly rule: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly help: string;
  readonly endLine: number;
  readonly endColumn: number;
  /** The cause, where it lies elsewhere. */
  readonly notes: readonly (Partial<Place> & { readonly message: string })[];
}
