// The ways to run tests from the text: lenses, and code actions for editors that have no lenses.

import type { CodeAction, CodeLens, Command, Position } from "vscode-languageserver";
import type { EditorProject } from "../api/editor.js";
import type { RunAction } from "../api/editor-types.js";
import { DEBUG_COMMAND, RUN_COMMAND } from "./protocol.js";

/** The variation selector keeps the triangle from being drawn as an emoji. */
const LENS_VERB = "▶\ufe0e Run";

export interface RunContext {
  readonly project: EditorProject;
  /** The commands that the client says it handles. */
  readonly clientCommands: readonly string[];
}

export function codeLenses(context: RunContext, uri: string): CodeLens[] {
  const { lenses = "all" } = context.project.state.settings;
  const actions = lenses === "off" ? [] : context.project.runActions(uri);
  const taken = new Set(
    lenses === "complement"
      ? actions.filter((each) => each.isInRustAnalyzer).map(({ range }) => range.start.line)
      : [],
  );
  return actions
    .filter(({ range }) => !taken.has(range.start.line))
    .flatMap((action): CodeLens[] => {
      const { range, title, isSlow } = action;
      if (isSlow) return [{ range, data: { uri, title } }];
      return [runCommand(context, action, LENS_VERB), ...debugCommands(context, action, "Debug")].map(
        (command) => ({ range, command }),
      );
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
  return action ? { ...lens, command: runCommand(context, action, LENS_VERB) } : lens;
}

/** `isInvoked`: the user has asked for them, and not only moved the cursor. */
export function runCodeActions(
  context: RunContext,
  uri: string,
  position: Position,
  isInvoked: boolean,
): CodeAction[] {
  return context.project
    .runActions(uri, position, isInvoked)
    .filter(({ isSlow }) => isInvoked || !isSlow)
    .flatMap((action) => [
      runCommand(context, action, "Run"),
      ...debugCommands(context, action, `Debug ${action.title}`),
    ])
    .flatMap((command) => (command.command === "" ? [] : { title: command.title, command }));
}

/** A test that cannot run here gets a lens that only says so. */
function runCommand({ clientCommands }: RunContext, action: RunAction, verb: string): Command {
  const runnables = action.runnables();
  if (runnables.length === 0) return { title: action.title, command: "" };
  const borrowed = "rust-analyzer.runSingle";
  const isBorrowed =
    runnables.length === 1 && clientCommands.includes(borrowed) && !clientCommands.includes(RUN_COMMAND);
  return {
    title: `${verb} ${action.title}`,
    command: isBorrowed ? borrowed : RUN_COMMAND,
    arguments: runnables,
  };
}

function debugCommands({ clientCommands }: RunContext, action: RunAction, title: string): Command[] {
  const command = [DEBUG_COMMAND, "rust-analyzer.debugSingle"].find((name) => clientCommands.includes(name));
  const runnables = command && action.canDebug ? action.runnables("cargo") : [];
  return command && runnables.length === 1 ? [{ title, command, arguments: runnables }] : [];
}
