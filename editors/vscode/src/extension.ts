import { commands, type ExtensionContext, tests } from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { TESTS_CHANGED } from "../../../src/lsp/protocol.js";
import { createClient } from "./client.js";
import { Expansions } from "./expansions.js";
import { Explorer } from "./explorer.js";
import { Runner } from "./runner.js";

let running: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const client = createClient(context, (runnables) => runner.runLens(runnables));
  const controller = tests.createTestController("everycase", "everycase");
  const explorer = new Explorer(client, controller);
  const runner: Runner = new Runner(client, controller, explorer);
  const expansions = new Expansions(client);
  const refresh = (): void => {
    explorer.refresh();
    expansions.refresh();
  };
  context.subscriptions.push(
    controller,
    runner,
    expansions,
    client.onNotification(TESTS_CHANGED, refresh),
    client.onDidChangeState(({ newState }) => newState === State.Running && refresh()),
    commands.registerCommand("everycase.showExpansion", () => expansions.show()),
    commands.registerCommand("everycase.restartServer", () => client.restart()),
  );
  running = client;
  await client.start();
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}
