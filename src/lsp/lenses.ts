// The ways to run tests from the text: lenses, and code actions for editors that have no lenses.

import type { CodeAction, CodeLens, Command, Position } from "vscode-languageserver";
import type { Outline } from "./outline.js";
import { offsetAt, rangeOf } from "./positions.js";
import { RUN_COMMAND } from "./protocol.js";
import { type Offer, offersAt, offersIn, runnablesOf } from "./runnables.js";
import type { Workspace } from "./workspace.js";

const RUST_ANALYZER_COMMAND = "rust-analyzer.runSingle";
/** The variation selector keeps the triangle from being drawn as an emoji. */
const LENS_VERB = "▶\ufe0e Run";
/** A lens for more tests than this gets its command, which names them all, only when it is shown. */
const MOST_NAMES_AT_ONCE = 200;

export interface RunContext {
  readonly workspace: Workspace;
  readonly outline: Outline;
  /** The commands that the client says it handles. */
  readonly clientCommands: readonly string[];
}

export function codeLenses(context: RunContext, uri: string): CodeLens[] {
  return offersIn(context.outline).map((offer) => {
    const range = rangeOf(offer.mark);
    return offer.tests.length > MOST_NAMES_AT_ONCE
      ? { range, data: { uri, title: offer.title } }
      : { range, command: commandOf(context, offer, LENS_VERB) };
  });
}

export function resolveLens(context: RunContext, lens: CodeLens): CodeLens {
  const start = offsetAt(context.outline.file, lens.range.start);
  const offer = offersAt(context.outline, lens.range.start).find(
    ({ mark, title }) => mark.start === start && title === lens.data.title,
  );
  return offer ? { ...lens, command: commandOf(context, offer, LENS_VERB) } : lens;
}

export function runActions(context: RunContext, position: Position): CodeAction[] {
  return offersAt(context.outline, position).map((offer) => {
    const command = commandOf(context, offer, "Run");
    return { title: command.title, command };
  });
}

function commandOf({ workspace, outline, clientCommands }: RunContext, offer: Offer, verb: string): Command {
  const runnables = runnablesOf(workspace, outline, offer);
  const isBorrowed =
    runnables.length === 1 &&
    clientCommands.includes(RUST_ANALYZER_COMMAND) &&
    !clientCommands.includes(RUN_COMMAND);
  return {
    title: `${verb} ${offer.title}`,
    command: isBorrowed ? RUST_ANALYZER_COMMAND : RUN_COMMAND,
    arguments: runnables,
  };
}
