// What the server offers beyond the Language Server Protocol. Editors rely on these names and shapes, so they
// only ever grow. Nothing is imported but types, so that a client can bundle this file alone.

import type { Position, Range, TextDocumentIdentifier } from "vscode-languageserver";
import type { Runnable, TestSelection, WorkspaceTests } from "../api/editor-types.js";
import type { Expansion } from "../api/types.js";

export type { Runnable, Settings, Test, TestTarget } from "../api/editor-types.js";

/** The section of `workspace/configuration` that holds the settings. `initializationOptions` takes them too. */
export const SETTINGS_SECTION = "everycase";

/**
 * The command of lenses and code actions. Its arguments are Runnables, to be run in turn: one, unless the
 * names overflow a command line. A client may handle it; the server does under `workspace/executeCommand`.
 */
export const RUN_COMMAND = "everycase.run";

export interface Requests {
  /** As rust-analyzer answers it. */
  "experimental/runnables": {
    params: { readonly textDocument: TextDocumentIdentifier; readonly position?: Position | null };
    result: readonly Runnable[];
  };
  /** The tests of all workspace folders, without doctests. `errors` has what kept a project from being read. */
  "everycase/tests": {
    params: Record<string, never>;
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
    params: { readonly textDocument: TextDocumentIdentifier; readonly range?: Range };
    result: ({ readonly text: string } & Pick<Expansion, "gaps" | "notes">) | { readonly error: string };
  };
}

/** From the server, with no parameters, once edits pause: `everycase/tests` may now answer differently. */
export const TESTS_CHANGED = "everycase/testsChanged";
