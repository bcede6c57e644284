// The code actions that run no test.

import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver/node";
import { diagnosticOf } from "./diagnostics.js";
import type { RunContext } from "./lenses.js";
import { BUILD_COMMAND, EXPAND_COMMAND } from "./protocol.js";

export function expandActions(
  { project, clientCommands }: RunContext,
  uri: string,
  range: Range,
): CodeAction[] {
  const name = clientCommands.includes(EXPAND_COMMAND) ? project.macroAt(uri, range.start) : undefined;
  const title = `Show the expansion of ${name}!`;
  return name === undefined
    ? []
    : [{ title, command: { title, command: EXPAND_COMMAND, arguments: [{ uri, range }] } }];
}

/** One offer, however many gaps the lines have. */
export async function buildFixes(
  { project }: RunContext,
  uri: string,
  { start, end }: Range,
): Promise<CodeAction[]> {
  const gaps = (await project.gaps(uri)).filter(
    ({ isClosedByBuild, range }) =>
      isClosedByBuild && range.start.line <= end.line && start.line <= range.end.line,
  );
  const title = "Let everycase build and run this project's macros and build scripts";
  const command = { title, command: BUILD_COMMAND };
  return gaps.length === 0
    ? []
    : [{ title, kind: CodeActionKind.QuickFix, diagnostics: gaps.map(diagnosticOf), command }];
}
