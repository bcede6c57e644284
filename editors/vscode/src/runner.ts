// Runs tests from the Explorer and from lenses, and reports to VS Code.

import { resolve } from "node:path";
import {
  type Disposable,
  Location,
  Position,
  type TestController,
  type TestItem,
  TestMessage,
  type TestRun,
  type TestRunProfile,
  TestRunProfileKind,
  TestRunRequest,
  Uri,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Runnable } from "../../../src/lsp/protocol.js";
import { ask, messageOf } from "./client.js";
import { type Explorer, RUNNABLE, type Selection } from "./explorer.js";
import type { Message } from "./results/messages.js";
import { runTests } from "./results/run.js";
import type { Result } from "./results/tally.js";
import { namesIn } from "./tree.js";

export class Runner implements Disposable {
  readonly #profile: TestRunProfile;
  readonly #stops = new Set<AbortController>();

  constructor(
    private readonly client: LanguageClient,
    private readonly controller: TestController,
    private readonly explorer: Explorer,
  ) {
    const handler = (request: TestRunRequest): Promise<void> => this.#runRequest(request);
    this.#profile = controller.createRunProfile("Run", TestRunProfileKind.Run, handler, true, RUNNABLE);
  }

  async runLens(runnables: readonly Runnable[]): Promise<void> {
    if (!mayRun()) return;
    // VS Code does this itself only for the runs that it starts.
    if (workspace.getConfiguration("testing").get("saveBeforeTest")) await workspace.saveAll();
    const selection = await this.explorer.selectLens(runnables);
    const items = Array.from(selection?.tests.values() ?? [], ({ item }) => item);
    const request = new TestRunRequest(items, undefined, this.#profile, false, false);
    await this.#inRun(request, async (run, signal) => {
      for (const runnable of runnables) await runInto(run, runnable, selection, signal);
    });
  }

  dispose(): void {
    for (const stop of this.#stops) stop.abort();
  }

  async #runRequest(request: TestRunRequest): Promise<void> {
    if (!mayRun()) return;
    const selections = this.explorer.select(request.include, request.exclude);
    await this.#inRun(request, async (run, signal) => {
      for (const { tests } of selections) for (const { item } of tests.values()) run.enqueued(item);
      for (const selection of selections) {
        const tests = selection.isWhole ? undefined : [...selection.tests.keys()];
        try {
          const params = { target: selection.target.id, tests };
          for (const runnable of await ask(this.client, "everycase/runnablesFor", params))
            await runInto(run, runnable, selection, signal);
        } catch (error) {
          run.errored(selection.item, new TestMessage(messageOf(error)));
        }
      }
    });
  }

  async #inRun(
    request: TestRunRequest,
    work: (run: TestRun, signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const run = this.controller.createTestRun(request);
    const stop = new AbortController();
    this.#stops.add(stop);
    run.token.onCancellationRequested(() => stop.abort());
    try {
      await work(run, stop.signal);
    } finally {
      this.#stops.delete(stop);
      run.end();
    }
  }
}

/** Cargo runs the project's build scripts and macros, and the programs that its configuration names. */
function mayRun(): boolean {
  if (!workspace.isTrusted) window.showWarningMessage("everycase: tests run only in a trusted workspace.");
  return workspace.isTrusted;
}

async function runInto(
  run: TestRun,
  runnable: Runnable,
  selection: Selection | undefined,
  signal: AbortSignal,
): Promise<void> {
  if (signal.aborted) return;
  const named = namesIn(runnable);
  const names = named.length > 0 ? named : [...(selection?.tests.keys() ?? [])];
  const tests = names.flatMap((name) => selection?.tests.get(name) ?? []);
  for (const { item } of tests) run.started(item);
  await runTests(runnable, tests, signal, {
    output: (text) => run.appendOutput(text.replace(/\r?\n/g, "\r\n")),
    result: (result) => {
      const own = result.name === undefined ? undefined : selection?.tests.get(result.name)?.item;
      const messages = result.messages.map((each) => toTestMessage(each, runnable.args.workspaceRoot));
      if (own) report(run, own, result, messages);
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

function toTestMessage({ text, place }: Message, root: string): TestMessage {
  const message = new TestMessage(text);
  if (!place) return message;
  const uri = Uri.file(resolve(root, place.path));
  message.location = new Location(uri, new Position(place.line - 1, place.column - 1));
  return message;
}
