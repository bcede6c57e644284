import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { type Requests, RUN_COMMAND, type Runnable } from "../../../src/lsp/protocol.js";

/** The server is always the bundled one, on VS Code's own Node.js: no setting names a program. */
export function createClient(
  context: ExtensionContext,
  run: (runnables: readonly Runnable[]) => Promise<void>,
): LanguageClient {
  const server = { module: context.asAbsolutePath("out/server.mjs"), transport: TransportKind.stdio };
  return new LanguageClient("everycase", "everycase", server, {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "rust" })),
    middleware: {
      executeCommand: (command, args, next) => (command === RUN_COMMAND ? run(args) : next(command, args)),
    },
  });
}

export function ask<Method extends keyof Requests>(
  client: LanguageClient,
  method: Method,
  params: Requests[Method]["params"],
): Promise<Requests[Method]["result"]> {
  return client.sendRequest(method, params);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
