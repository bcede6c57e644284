// The shapes of the library API and of `--message-format json`. Users depend on every name here.

import type { FileSource } from "../base/files/source.js";
import type { CargoOptions } from "../cargo/options.js";
import type { Changes } from "../diff/model.js";

/** Which project to look at, and under which of cargo's flags. */
export interface ProjectOptions extends CargoOptions {
  /** Where to start looking for Cargo.toml. The default is the current folder. */
  readonly cwd?: string;
  /** Where files come from. The default is the disk. */
  readonly files?: FileSource;
  /** The default is this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** Narrows the work to one file. Outside a package it is a crate root that may use every supported crate. */
export interface FileOptions extends ProjectOptions {
  readonly file?: string;
  /** The text of `file`. Without `file`, a crate root that needs no files at all. */
  readonly source?: string;
  /** The edition of a file outside a package. The default is 2021. */
  readonly edition?: 2015 | 2018 | 2021 | 2024;
}

export interface ListOptions extends FileOptions {
  /** The filter before `--`. As in cargo, it also turns doctests off. */
  readonly filter?: string;
  /** The filters after `--`. */
  readonly filters?: readonly string[];
  readonly skip?: readonly string[];
  readonly exact?: boolean;
  /** Keeps only ignored tests. */
  readonly ignored?: boolean;
  readonly excludeShouldPanic?: boolean;
}

export interface ExpandOptions extends FileOptions {
  /** With `file` or `source`: only what this line generates. */
  readonly line?: number;
  /** A module, a function or one generated test. */
  readonly name?: string;
  /** Leaves generated code without layout. */
  readonly ugly?: boolean;
}

/** Paths are relative to the workspace root and use `/`. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Listing {
  readonly version: 1;
  /** True when no target has a gap. */
  readonly complete: boolean;
  readonly targets: readonly TargetListing[];
}

export interface TargetListing {
  readonly package: string;
  readonly kind: "lib" | "bin" | "test" | "bench" | "example" | "doc";
  readonly name: string;
  /** The crate root. */
  readonly file: string;
  /** False under `harness = false`: the target's own `main` decides what is listed. */
  readonly harness: boolean;
  /** In libtest's order. */
  readonly tests: readonly ListedTest[];
  readonly gaps: readonly Gap[];
}

/** The place is that of the test's own case: the attribute, the value, the fork arm or the macro call. */
export interface ListedTest extends Place {
  readonly name: string;
  readonly kind: "test" | "benchmark";
  readonly ignored: boolean;
  readonly shouldPanic: boolean;
  /** The macros that made the test, outermost first. */
  readonly origin: readonly string[];
  /** Opaque. It lets `diff` follow the test through a rename, a move or a renumbering. */
  readonly fingerprint: string;
}

/** A place where the source cannot tell which tests there are, or would not compile. */
export interface Gap extends Place {
  readonly reason: string;
  readonly message: string;
  readonly remedy: string;
}

export interface Expansion {
  readonly version: 1;
  readonly complete: boolean;
  readonly code: string;
  readonly gaps: readonly Gap[];
  /** Attributes that stay in `code` because only the names that they yield are known. */
  readonly notes: readonly (Place & { readonly message: string })[];
}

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

export interface ListingDiff extends Changes {
  readonly version: 1;
  /** True when neither side has a gap. */
  readonly complete: boolean;
  /** Those of the present side. */
  readonly gaps: readonly Gap[];
}
