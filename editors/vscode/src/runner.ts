// Runs and debugs tests from the Explorer, the gutter and lenses.

import {
  type CancellationToken,
  type Disposable,
  type TestController,
  TestMessage,
  type TestRun,
  type TestRunProfile,
  TestRunProfileKind,
  TestRunRequest,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Runnable } from "../../../src/lsp/protocol.js";
import { ask, messageOf } from "./client.js";
import { debugTests } from "./debugger.js";
import { DEBUGGABLE, type Explorer, RUNNABLE, type Selection } from "./explorer.js";
import { runInto } from "./reporting.js";

export class Runner implements Disposable {
  readonly #profiles: Readonly<Record<"run" | "debug", TestRunProfile>>;
  readonly #stops = new Set<AbortController>();

  constructor(
    private readonly client: LanguageClient,
    private readonly controller: TestController,
    private readonly explorer: Explorer,
  ) {
    const handler = (request: TestRunRequest, token: CancellationToken): Promise<void> | void =>
      request.continuous ? this.#watch(request, token) : this.#runRequest(request);
    this.#profiles = {
      run: controller.createRunProfile("Run", TestRunProfileKind.Run, handler, true, RUNNABLE, true),
      debug: controller.createRunProfile("Debug", TestRunProfileKind.Debug, handler, true, DEBUGGABLE),
    };
  }

  async runLens(runnables: readonly Runnable[], mode: "run" | "debug"): Promise<void> {
    if (!mayRun()) return;
    // VS Code does this itself only for the runs that it starts.
    if (workspace.getConfiguration("testing").get("saveBeforeTest")) await workspace.saveAll();
    const selection = await this.explorer.selectLens(runnables);
    const items = Array.from(selection?.tests.values() ?? [], ({ item }) => item);
    const request = new TestRunRequest(items, undefined, this.#profiles[mode], false, false);
    await this.#inRun(request, async (run, signal) => {
      for (const runnable of runnables) await this.#start(request, run, runnable, selection, signal);
    });
  }

  dispose(): void {
    for (const stop of this.#stops) stop.abort();
  }

  /** Continuous run: the tests of a file run again each time that it is saved. */
  #watch({ include, exclude, profile }: TestRunRequest, token: CancellationToken): void {
    let queue = Promise.resolve();
    const listener = workspace.onDidSaveTextDocument(({ uri }) => {
      queue = queue.then(async () => {
        await this.explorer.refresh();
        const items = this.explorer.testsIn(uri, include);
        if (items.length > 0) await this.#runRequest(new TestRunRequest(items, exclude, profile, true));
      });
    });
    token.onCancellationRequested(() => listener.dispose());
  }

  async #runRequest(request: TestRunRequest): Promise<void> {
    if (!mayRun()) return;
    const selections = this.explorer.select(request.include, request.exclude);
    const isDebug = request.profile === this.#profiles.debug;
    await this.#inRun(request, async (run, signal) => {
      for (const { tests, skipped } of selections) {
        for (const { item } of tests.values()) run.enqueued(item);
        for (const item of skipped) run.skipped(item);
      }
      for (const selection of selections) {
        if (isDebug && selection.target.kind === "doc") continue;
        try {
          for (const runnable of await this.#runnablesOf(selection, isDebug))
            await this.#start(request, run, runnable, selection, signal);
        } catch (error) {
          run.errored(selection.item, new TestMessage(messageOf(error)));
        }
      }
    });
  }

  /** A whole target runs under the settings. Its tests that need more are then named. */
  async #runnablesOf({ target, tests, isWhole }: Selection, isDebug: boolean): Promise<Runnable[]> {
    const params = { target: target.id, runner: isDebug ? ("cargo" as const) : undefined };
    const named = [...tests.values()].filter(({ needs }) => needs || !isWhole).map(({ name }) => name);
    const hasOthers = isWhole && (named.length < tests.size || target.gaps.length > 0);
    return [
      ...(hasOthers ? await ask(this.client, "everycase/runnablesFor", params) : []),
      ...(named.length > 0
        ? await ask(this.client, "everycase/runnablesFor", { ...params, tests: named })
        : []),
    ];
  }

  async #start(
    { profile }: TestRunRequest,
    run: TestRun,
    runnable: Runnable,
    selection: Selection | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    if (profile !== this.#profiles.debug) await runInto(run, runnable, selection, signal);
    else if (!signal.aborted)
      await debugTests(runnable, run, signal).catch(
        (error) => void window.showErrorMessage(`everycase: ${messageOf(error)}`),
      );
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
