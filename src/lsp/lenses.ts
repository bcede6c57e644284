// The ways to run tests from the text: lenses, and code actions for editors that have no lenses.

import type { CodeAction, CodeLens, Command, Position } from "vscode-languageserver";
import type { EditorProject } from "../api/editor.js";
import type { RunAction } from "../api/editor-types.js";
import { RUN_COMMAND } from "./protocol.js";

const RUST_ANALYZER_COMMAND = "rust-analyzer.runSingle";
/** The variation selector keeps the triangle from being drawn as an emoji. */
const LENS_VERB = "▶\ufe0e Run";
/** A lens for more tests than this gets its command, which names them all, only when it is shown. */
const MOST_NAMES_AT_ONCE = 200;

export interface RunContext {
  readonly project: EditorProject;
  /** The commands that the client says it handles. */
  readonly clientCommands: readonly string[];
}

export function codeLenses(context: RunContext, uri: string): CodeLens[] {
  return context.project.runActions(uri).map((action) => {
    const { range, title, testCount } = action;
    return testCount > MOST_NAMES_AT_ONCE
      ? { range, data: { uri, title } }
      : { range, command: commandOf(context, action, LENS_VERB) };
  });
}

export function resolveLens(context: RunContext, lens: CodeLens): CodeLens {
  const { line, character } = lens.range.start;
  const action = context.project
    .runActions(lens.data.uri, lens.range.start)
    .find(
      ({ range: { start }, title }) =>
        start.line === line && start.character === character && title === lens.data.title,
    );
  return action ? { ...lens, command: commandOf(context, action, LENS_VERB) } : lens;
}

export function runCodeActions(context: RunContext, uri: string, position: Position): CodeAction[] {
  return context.project.runActions(uri, position).map((action) => {
    const command = commandOf(context, action, "Run");
    return { title: command.title, command };
  });
}

function commandOf({ clientCommands }: RunContext, action: RunAction, verb: string): Command {
  const runnables = action.runnables();
  const isBorrowed =
    runnables.length === 1 &&
    clientCommands.includes(RUST_ANALYZER_COMMAND) &&
    !clientCommands.includes(RUN_COMMAND);
  return {
    title: `${verb} ${action.title}`,
    command: isBorrowed ? RUST_ANALYZER_COMMAND : RUN_COMMAND,
    arguments: runnables,
  };
}
