// Runs one command, and turns its results into VS Code's verdicts and messages.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Location, Position, type TestItem, TestMessage, type TestRun, Uri, window } from "vscode";
import type { Runnable, Test } from "../../../src/lsp/protocol.js";
import type { Selection } from "./explorer.js";
import type { Message } from "./results/messages.js";
import { placementOf } from "./results/placement.js";
import { runTests } from "./results/run.js";
import type { Result } from "./results/tally.js";
import { namesIn } from "./tree.js";

export async function runInto(
  run: TestRun,
  runnable: Runnable,
  selection: Selection | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return;
  const named = namesIn(runnable);
  const all = [...(selection?.tests.values() ?? [])];
  const tests =
    named.length > 0
      ? named.flatMap((name) => selection?.tests.get(name) ?? [])
      : all.filter(({ needs }) => !needs);
  for (const { item } of tests) run.started(item);
  const root = runnable.args.workspaceRoot;
  await runTests(runnable, tests, signal, {
    output: (text) => run.appendOutput(text.replace(/\r?\n/g, "\r\n")),
    result: (result) => {
      const own = result.name === undefined ? undefined : selection?.tests.get(result.name);
      const test = result.state === "failed" ? own : undefined;
      const messages = result.messages.flatMap((each) =>
        test ? failureMessages(each, test, root) : placedMessage(each, root),
      );
      if (own) report(run, own.item, result, messages);
      // A failure with no item of its own must not leave the target looking green.
      else if (messages.length > 0 && selection) report(run, selection.item, result, messages);
      else if (messages.length > 0) window.showErrorMessage(`everycase: ${result.messages[0]?.text}`);
    },
  });
}

function report(run: TestRun, item: TestItem, result: Result, messages: TestMessage[]): void {
  // A message with no place is shown nowhere in the editor.
  for (const message of messages)
    message.location ??= item.uri && item.range && new Location(item.uri, item.range);
  const { state, milliseconds } = result;
  if (state === "passed") run.passed(item, milliseconds);
  else if (state === "skipped") run.skipped(item);
  else run[state](item, messages, milliseconds);
}

function failureMessages(message: Message, test: Test, root: string): TestMessage[] {
  const location = locationOf(message, root);
  const isInAttribute = location !== undefined && lineAt(location).trimStart().startsWith("#[");
  const { isOnCase, isAtPanic, expected, actual } = placementOf(message, test, isInAttribute);
  const at = (place: Location | undefined): TestMessage => {
    const shown =
      expected === undefined || actual === undefined
        ? new TestMessage(message.text)
        : TestMessage.diff(message.text, expected, actual);
    shown.location = place;
    return shown;
  };
  return [...(isOnCase ? [at(undefined)] : []), ...(isAtPanic ? [at(location)] : [])];
}

function placedMessage(message: Message, root: string): TestMessage {
  return Object.assign(new TestMessage(message.text), { location: locationOf(message, root) });
}

function locationOf({ place }: Message, root: string): Location | undefined {
  return (
    place && new Location(Uri.file(resolve(root, place.path)), new Position(place.line - 1, place.column - 1))
  );
}

/** As it was compiled, which is as it is on the disk. */
function lineAt({ uri, range }: Location): string {
  return existsSync(uri.fsPath) ? (readFileSync(uri.fsPath, "utf8").split("\n")[range.start.line] ?? "") : "";
}
