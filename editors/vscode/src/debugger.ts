// Starts tests under whichever debugger is installed.

import { debug, extensions, type TestRun, Uri, workspace } from "vscode";
import type { Runnable } from "../../../src/lsp/protocol.js";
import { configurationOf, DEBUGGERS, launchOf } from "./results/launch.js";

/** Settles when the session has ended. */
export async function debugTests(runnable: Runnable, run: TestRun, signal: AbortSignal): Promise<void> {
  const installed = extensions.all.flatMap(({ packageJSON }) => packageJSON.contributes?.debuggers ?? []);
  const type = DEBUGGERS.find((each) => installed.some((other: { type?: string }) => other.type === each));
  if (!type) throw new Error("debugging needs one of the extensions CodeLLDB, LLDB DAP and C/C++");
  const launch = await launchOf(runnable, signal, (text) => run.appendOutput(text.replace(/\r?\n/g, "\r\n")));
  const configuration = configurationOf(type, runnable.label, launch);
  let end = (): void => {};
  const ended = new Promise<void>((resolve) => {
    end = resolve;
  });
  const listener = debug.onDidTerminateDebugSession(({ name }) => name === configuration.name && end());
  signal.addEventListener("abort", () => debug.stopDebugging().then(end, end));
  try {
    if (await debug.startDebugging(workspace.getWorkspaceFolder(Uri.file(launch.cwd)), configuration))
      await ended;
  } finally {
    listener.dispose();
  }
}
