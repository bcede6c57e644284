// What the server offers beyond the Language Server Protocol. Editors rely on these names and shapes, so they
// only ever grow. Nothing is imported but types, so that a client can bundle this file alone.

import type { Position, Range, TextDocumentIdentifier } from "vscode-languageserver";
import type {
  ExpandQuery,
  Runnable,
  TestSelection,
  TestsQuery,
  WorkspaceTests,
} from "../api/editor-types.js";
import type { Expansion } from "../api/types.js";

export type { ExpandQuery, Runnable, Settings, Test, TestTarget } from "../api/editor-types.js";

/** The section of `workspace/configuration` that holds the settings. `initializationOptions` takes them too. */
export const SETTINGS_SECTION = "everycase";

/**
 * The command of lenses and code actions. Its arguments are Runnables, to be run in turn: one, unless the
 * names overflow a command line. A client may handle it; the server does under `workspace/executeCommand`.
 */
export const RUN_COMMAND = "everycase.run";

/** For a client that handles it and names it among its commands. Its argument is one Runnable, for `cargo test`. */
export const DEBUG_COMMAND = "everycase.debug";

/** The same. Its argument is an `ExpansionPlace`, whose expansion the client is to show with all macros. */
export const EXPAND_COMMAND = "everycase.expandMacro";

export interface ExpansionPlace {
  readonly uri: string;
  readonly range: Range;
}

/** The quick fix on a gap. The server turns `build` on until it ends; a client may store the setting instead. */
export const BUILD_COMMAND = "everycase.allowBuilds";

export interface Requests {
  /** As rust-analyzer answers it. */
  "experimental/runnables": {
    params: { readonly textDocument: TextDocumentIdentifier; readonly position?: Position | null };
    result: readonly Runnable[];
  };
  /** The tests of all workspace folders, with gated ones and doctests if asked. `errors` has what kept a project from being read. */
  "everycase/tests": {
    params: TestsQuery;
    result: WorkspaceTests;
  };
  /**
   * What runs exactly the named tests of a target, ignored or not, to be run in turn. Without `tests`, the
   * whole target less its ignored tests. `runner` overrides the setting.
   */
  "everycase/runnablesFor": {
    params: TestSelection;
    result: readonly Runnable[];
  };
  /** A document with its test macros expanded, or only what the first line of `range` stands for. */
  "everycase/expand": {
    params: { readonly textDocument: TextDocumentIdentifier; readonly range?: Range } & ExpandQuery;
    result: ExpandedText | { readonly error: string };
  };
}

export interface ExpandedText extends Pick<Expansion, "gaps" | "notes" | "unfinished"> {
  readonly text: string;
  /** For a whole document: the line of `text` that each of its lines leads to. */
  readonly lineMap?: readonly number[];
}

/** From the server, with no parameters, once edits pause: `everycase/tests` may now answer differently. */
export const TESTS_CHANGED = "everycase/testsChanged";
