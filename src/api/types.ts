// The shapes of the library API and of `--message-format json`. Users depend on every name here.

import type { FileSource } from "../base/files/source.js";
import type { CargoOptions } from "../cargo/options.js";
import type { CheckOptions, CheckReport } from "./check-types.js";
import type { DiffOptions, ListingDiff } from "./diff-types.js";
import type { ExpandOptions, Expansion } from "./expand-types.js";
import type { NextestListing, NextestOptions } from "./nextest-types.js";

export type * from "./check-types.js";
export type * from "./diff-types.js";
export type * from "./expand-types.js";
export type * from "./nextest-types.js";
export type { CargoOptions };
export type Edition = 2015 | 2018 | 2021 | 2024;

/** Which project to look at, and under which of cargo's flags. */
export interface ProjectOptions extends CargoOptions, BuildOptions, HostOptions {}

export interface BuildOptions {
  /** Builds and runs the procedural macros and build scripts that the answer depends on. That is the project's code. */
  readonly build?: boolean;
  /** That, and also builds each target with `harness = false` that understands `--list`, and asks it. */
  readonly buildHarnesses?: boolean;
  /** These three are passed to cargo when something is built. */
  readonly locked?: boolean;
  readonly offline?: boolean;
  readonly frozen?: boolean;
  /** A `plan` says what is about to be built or run, and each `step` how far that has come. */
  readonly onBuildProgress?: (progress: { readonly kind: "plan" | "step"; readonly message: string }) => void;
  /** Stops a build. */
  readonly signal?: AbortSignal;
}

/** The surroundings of a project. They are fixed when it is opened. */
export interface HostOptions {
  /** Where to start looking for Cargo.toml. The default is the current folder. */
  readonly cwd?: string;
  /** Where files come from. The default is the disk. */
  readonly files?: FileSource;
  /** The default is this process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Lets single calls use the cache on disk, as the command line does. It has no effect beside `files`. */
  readonly cache?: boolean;
}

/** Narrows the work to one file. Outside a package it is a crate root that may use every supported crate. */
export interface FileOptions extends ProjectOptions {
  readonly file?: string;
  /** The text of `file`. Without `file`, a crate root that needs no files at all. */
  readonly source?: string;
  /** The edition of a file outside a package. The default is 2021. */
  readonly edition?: Edition;
}

export interface ListOptions extends FileOptions {
  /** The tests of every feature, platform and cfg at once, each with its `condition`. */
  readonly allCfgs?: boolean;
  /** The filter before `--`. As in cargo, it also turns doctests off. */
  readonly filter?: string;
  /** The filters after `--`. */
  readonly filters?: readonly string[];
  readonly skip?: readonly string[];
  readonly exact?: boolean;
  /** Keeps only ignored tests. */
  readonly ignored?: boolean;
  readonly includeIgnored?: boolean;
  readonly excludeShouldPanic?: boolean;
  /** Selects the tests that cargo-nextest would run: so no doctests, and by default no ignored tests. */
  readonly nextest?: NextestOptions;
}

export interface TestsAtOptions extends FileOptions {
  /** With `file`: only what this line stands for. */
  readonly line?: number;
  /** In place of `file`: a test or a module, by its path or the end of that. It may be a whole line of a test log. */
  readonly name?: string;
  /** The default is `cargo`. */
  readonly runner?: "cargo" | "nextest";
  /** More arguments for the test binary, such as `--nocapture`. */
  readonly testArgs?: readonly string[];
}

/** What can be asked of a project, in a single call or once it is open. */
export interface Questions {
  list(options?: ListOptions): Promise<Listing>;
  listForNextest(options?: ListOptions): Promise<NextestListing>;
  expand(options?: ExpandOptions): Promise<Expansion>;
  check(options?: CheckOptions): Promise<CheckReport>;
  diff(base: string | Listing, options?: DiffOptions): Promise<ListingDiff>;
  testsAt(options: TestsAtOptions): Promise<TestsAt>;
}

/** Each call first looks for changed files, and redoes only the work that rests on them. */
export interface Project extends Questions {
  /** The absolute paths that have changed since the last call, among those that some answer has read. */
  changedFiles(): Promise<string[]>;
  /** From now on `file` has this text, as in an editor before it is saved. `undefined` goes back to the file. */
  setText(file: string, text: string | undefined): void;
  /** Removes what `build` has put in temporary folders. */
  close(): Promise<void>;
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
  /** Present if it holds the tests of every configuration. */
  readonly allCfgs?: true;
}

export interface TargetListing {
  readonly package: string;
  readonly kind: "lib" | "bin" | "test" | "bench" | "example" | "doc";
  readonly name: string;
  /** The crate root. */
  readonly file: string;
  /** The platform, if several were asked for. The target is then listed once for each. */
  readonly triple?: string;
  /** False under `harness = false`: the target's own `main` decides what is listed. */
  readonly harness: boolean;
  /** What such a `main` printed under `buildHarnesses`, if that is more than a line for each test. */
  readonly output?: string;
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
  /** False under an unknown macro, which may remove or rename the test. Absent in listings of earlier releases. */
  readonly certain?: boolean;
  /** The macros that made the test, outermost first. */
  readonly origin: readonly string[];
  /** Opaque. It lets `diff` follow the test through a rename, a move or a renumbering. */
  readonly fingerprint: string;
  /** Opaque. It changes when the test's body or case is edited, but not with their layout or comments. */
  readonly codeHash?: string;
  /** The arguments of its case as they are written, if it has any. */
  readonly arguments?: readonly { readonly name: string; readonly value: string }[];
  /** Under `allCfgs`: what `cfg(..)` must hold for it to exist, unless it always does. */
  readonly condition?: string;
  /** With a `condition`: the variables and flags with which `cargo test` would build it, for a person to read. */
  readonly builtWith?: string;
  /** Under `allCfgs`: the condition under which it is ignored, if only some configurations ignore it. */
  readonly ignoredIf?: string;
}

/** A place where the source cannot tell which tests there are, or would not compile. */
export interface Gap extends Place {
  readonly reason: string;
  readonly message: string;
  readonly remedy: string;
}

/** A listing of only the chosen tests. Those that need other flags are in it too, with their `condition`. */
export interface TestsAt extends Listing {
  /** To be run in turn, in `cwd`. Each is `cargo ...cargoArgs -- ...executableArgs`. */
  readonly commands: readonly TestCommand[];
  /** What the chosen tests need beyond the options, each with the tests' names. Absent if they need nothing. */
  readonly needs?: readonly {
    readonly text: string;
    readonly isRun: boolean;
    readonly tests: readonly string[];
  }[];
}

export interface TestCommand {
  readonly cargoArgs: readonly string[];
  readonly executableArgs: readonly string[];
  /** Variables that the build needs. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Doctests that no filter can tell from the chosen ones, and that run with them. */
  readonly alsoRuns?: readonly string[];
  /** How many tests the runner should announce. Absent if `testArgs` may leave some out. */
  readonly testCount?: number;
}

export interface MacroCatalogue {
  readonly version: 1;
  readonly crates: readonly KnownCrate[];
}

export type MacroSupport = "expanded" | "names-only" | "no-tests";

export interface KnownCrate {
  readonly name: string;
  /** The releases that were compared with the real crate. */
  readonly checked: readonly string[];
  /** The package whose versions those are. */
  readonly versionOf: string;
  readonly macros: readonly {
    readonly path: string;
    readonly kind: "attribute" | "function" | "derive";
    readonly support: MacroSupport;
  }[];
}
