// What the server offers beyond the Language Server Protocol. Editors rely on these names and shapes, so they
// only ever grow. Nothing is imported but types, so that a client can bundle this file alone.

import type { Location, LocationLink, Position, Range, TextDocumentIdentifier } from "vscode-languageserver";

/** The section of `workspace/configuration` that holds the settings. `initializationOptions` takes them too. */
export const SETTINGS_SECTION = "everycase";

export interface Settings {
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  /** A target triple. */
  readonly target?: string | null;
  /** What a build script would set, as for `everycase list --cfg`. It is not passed to cargo. */
  readonly cfg?: readonly string[];
  readonly runner?: "cargo" | "nextest";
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
  };
}

/**
 * The command of lenses and code actions. Its arguments are Runnables, to be run in turn: one, unless the
 * names overflow a command line. A client may handle it; the server does under `workspace/executeCommand`.
 */
export const RUN_COMMAND = "everycase.run";

/** A test binary. */
export interface TestTarget {
  /** Unique among all workspace folders, and the same from one answer to the next. */
  readonly id: string;
  readonly package: string;
  /** The package's folder, as in the `cwd` of its Runnables. */
  readonly folder: string;
  readonly kind: "lib" | "bin" | "test" | "bench" | "example";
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
}

export interface Requests {
  /** As rust-analyzer answers it. */
  "experimental/runnables": {
    params: { readonly textDocument: TextDocumentIdentifier; readonly position?: Position | null };
    result: readonly Runnable[];
  };
  /** The tests of all workspace folders, without doctests. `errors` has what kept a project from being read. */
  "everycase/tests": {
    params: Record<string, never>;
    result: { readonly targets: readonly TestTarget[]; readonly errors: readonly string[] };
  };
  /**
   * What runs exactly the named tests of a target, ignored or not, to be run in turn. Without `tests`, the
   * whole target less its ignored tests. `runner` overrides the setting.
   */
  "everycase/runnablesFor": {
    params: {
      readonly target: TestTarget["id"];
      readonly tests?: readonly string[];
      readonly runner?: Settings["runner"];
    };
    result: readonly Runnable[];
  };
  /** A document with its test macros expanded, or only what the first line of `range` stands for. */
  "everycase/expand": {
    params: { readonly textDocument: TextDocumentIdentifier; readonly range?: Range };
    result: { readonly text: string } | { readonly error: string };
  };
}

/** From the server, with no parameters, once edits pause: `everycase/tests` may now answer differently. */
export const TESTS_CHANGED = "everycase/testsChanged";
