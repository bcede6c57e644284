// The shapes of `verify`, in the library and under `--message-format json`.

import type { Gap, ListedTest, ListOptions, Place, ProjectOptions, TargetListing } from "./types.js";

export interface VerifyOptions
  extends ProjectOptions,
    Pick<ListOptions, "filter" | "filters" | "skip" | "exact" | "ignored"> {
  /** These three are passed to cargo. */
  readonly ignoreRustVersion?: boolean;
  readonly jobs?: string;
  readonly targetDir?: string;
  /** Hears each line in which cargo says what it is downloading or compiling. */
  readonly onCargoProgress?: (line: string) => void;
}

export interface VerifyReport {
  readonly version: 1;
  readonly matches: boolean;
  readonly everycase: string;
  readonly cargo: string;
  readonly node: string;
  readonly platform: string;
  readonly commit: string | null;
  readonly command: readonly string[];
  /** The flags that only everycase was given. */
  readonly ownFlags: readonly string[];
  readonly rustflags: string | null;
  /** In cargo's order, and then the targets that cargo did not run. */
  readonly targets: readonly VerifiedTarget[];
}

export interface VerifiedTarget extends Pick<TargetListing, "package" | "kind" | "name"> {
  /** The crate root, if everycase knows the target. */
  readonly file: string | null;
  readonly matches: boolean;
  readonly listedBy: "both" | "cargo" | "everycase";
  /** How many tests cargo lists. */
  readonly tests: number;
  /** Listed by cargo alone. */
  readonly missing: readonly Pick<ListedTest, "name" | "kind">[];
  /** Listed by everycase alone. */
  readonly extra: readonly (Pick<ListedTest, "name" | "kind"> & Place)[];
  /** The same tests, in another order. */
  readonly misordered: boolean;
  readonly gaps: readonly Gap[];
  /** Present if cargo's binary was out of date without cargo knowing. The comparison is with a new one. */
  readonly wasStale?: true;
}
