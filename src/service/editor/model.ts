// What an editor is told, as plain data. A document is known by its URI, and lines and characters start at 0.
// Editors rely on the shapes that `lsp/protocol.ts` passes on, so those only ever grow.

/** `character` counts UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

export interface LocationLink {
  readonly targetUri: string;
  readonly targetRange: Range;
  readonly targetSelectionRange: Range;
}

/** All that the answers rest on, besides the disk. */
export interface EditorState {
  /** URIs. */
  readonly folders: readonly string[];
  readonly settings: Settings;
  readonly buffers: readonly { readonly uri: string; readonly text: string }[];
}

export interface Settings {
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  /** A target triple. */
  readonly target?: string | null;
  /** What a build script would set, as for `everycase list --cfg`. It is not passed to cargo. */
  readonly cfg?: readonly string[];
  readonly runner?: "cargo" | "nextest";
  /** With `complement`, the lines on which rust-analyzer has a lens of its own get none. */
  readonly lenses?: "all" | "complement" | "off";
  readonly hints?: boolean;
  /** For runs: variables, and more arguments for cargo and for the test binary. */
  readonly env?: Readonly<Record<string, string>>;
  readonly cargoArgs?: readonly string[];
  readonly testArgs?: readonly string[];
  /** Builds and runs the procedural macros and build scripts that would otherwise be gaps. */
  readonly build?: boolean;
}

/** rust-analyzer's shape. The command is `cargo ...cargoArgs -- ...executableArgs`, with no shell. */
export interface Runnable {
  readonly label: string;
  readonly location?: LocationLink;
  readonly kind: "cargo";
  readonly args: {
    readonly cwd: string;
    readonly workspaceRoot: string;
    readonly cargoArgs: readonly string[];
    readonly executableArgs: readonly string[];
    readonly environment?: Readonly<Record<string, string>>;
  };
  /** The doctests that it is meant to run, whose names cannot stand among the arguments. */
  readonly doctests?: readonly string[];
}

/** A test binary. */
export interface TestTarget {
  /** Unique among all workspace folders, and the same from one answer to the next. */
  readonly id: string;
  readonly package: string;
  /** The package's folder, as in the `cwd` of its Runnables. */
  readonly folder: string;
  readonly kind: "lib" | "bin" | "test" | "bench" | "example" | "doc";
  readonly name: string;
  readonly tests: readonly Test[];
  /** Places that may hold tests which cannot be known from the source. */
  readonly gaps: readonly { readonly message: string; readonly location: Location }[];
}

export interface Test {
  /** As libtest prints it. */
  readonly name: string;
  readonly ignored: boolean;
  /** The test's own case, or else its name. */
  readonly location: Location;
  /** The function that a macro made it from, at its name. A plain test and that of a macro call have none. */
  readonly function?: { readonly name: string; readonly location: Location };
  /** One for each segment of the name, if a case stands behind any of them. */
  readonly segments?: readonly Segment[];
  /** Changes when the test's body or case is edited. */
  readonly codeHash?: string;
  /** Present under an unknown macro, which may remove or rename the test. */
  readonly certain?: false;
  /** What it needs, if the settings turn it off. Unless `canRun`, it is for another platform or the like. */
  readonly needs?: { readonly text: string; readonly canRun: boolean };
}

export interface Segment {
  /** With its arguments, as in `case_2 (text = "2m")`. */
  readonly label: string;
  /** Stays the same when other cases come and go. Two cases with the same arguments share it. */
  readonly key: string;
}

/** Which tests to list besides those that the settings turn on. */
export interface TestsQuery {
  readonly gated?: boolean;
  readonly doctests?: boolean;
}

/** The tests of all workspace folders. `errors` has what kept a project from being read. */
export interface WorkspaceTests {
  readonly targets: readonly TestTarget[];
  readonly errors: readonly string[];
}

/** Some tests of a target, or without `tests` all that are not ignored. `runner` overrides the setting. */
export interface TestSelection {
  readonly target: TestTarget["id"];
  readonly tests?: readonly string[];
  readonly runner?: Settings["runner"];
}

export interface FoundName {
  readonly name: string;
  readonly location: Location;
  readonly containerName?: string;
}

export interface HoverText {
  readonly range: Range;
  /** Each is our own words, a dividing line, or a block of text from the project. */
  readonly parts: readonly HoverPart[];
}

export type HoverPart =
  string | { readonly isRule: true } | { readonly language: string; readonly text: string };

export interface Hint {
  readonly position: Position;
  readonly label: string;
  readonly tooltip: string | undefined;
}

/** Tests that can be run from a place in a document. */
export interface RunAction {
  /** `case_2`, or `all 3 tests`. */
  readonly title: string;
  readonly range: Range;
  readonly testCount: number;
  /** Whether making its runnables takes long, so that a lens should get them only once it is shown. */
  readonly isSlow: boolean;
  readonly canDebug: boolean;
  /** Whether rust-analyzer has a lens of its own on this line. */
  readonly isInRustAnalyzer: boolean;
  /** They name every test, so they are made only when asked for. There are none for tests that cannot run here. */
  runnables(runner?: Settings["runner"]): Runnable[];
}

/** A finding of `check`, or a gap, which is a hint. */
export interface Marker extends Location {
  readonly severity: "error" | "warning" | "hint";
  /** The rule, or the gap's reason. */
  readonly code?: string;
  readonly message: string;
  /** Whether the setting `build` would close this gap. */
  readonly isClosedByBuild?: boolean;
  readonly related?: readonly { readonly message: string; readonly location: Location }[];
}

export interface Fix {
  readonly title: string;
  readonly marker: Marker;
  readonly edits: readonly (Location & { readonly text: string })[];
}

export interface ExpandQuery {
  readonly macros?: "tests" | "all";
  readonly steps?: number;
}
