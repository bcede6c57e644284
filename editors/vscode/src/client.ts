import { ConfigurationTarget, type ExtensionContext, extensions, workspace } from "vscode";
import { LanguageClient, type StaticFeature, TransportKind } from "vscode-languageclient/node";
import {
  BUILD_COMMAND,
  DEBUG_COMMAND,
  EXPAND_COMMAND,
  type Requests,
  RUN_COMMAND,
  type Runnable,
  SETTINGS_SECTION,
  type Settings,
} from "../../../src/lsp/protocol.js";

/** Tells the server which commands the extension handles. */
const OWN_COMMANDS: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commands: { commands: [RUN_COMMAND, DEBUG_COMMAND, EXPAND_COMMAND] } };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** The server is always the bundled one, on VS Code's own Node.js: no setting names a program. */
export function createClient(
  context: ExtensionContext,
  run: (runnables: readonly Runnable[]) => Promise<void>,
): LanguageClient {
  const server = { module: context.asAbsolutePath("out/server.mjs"), transport: TransportKind.stdio };
  const client: LanguageClient = new LanguageClient("everycase", "everycase", server, {
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "rust" })),
    middleware: {
      executeCommand(command, args, next) {
        if (command === RUN_COMMAND) return run(args);
        return command === BUILD_COMMAND ? allowBuilds() : next(command, args);
      },
      workspace: {
        // Settings that were sent along would not pass through `forServer`, so the server is told to ask.
        didChangeConfiguration: () => askForSettings(client),
        async configuration(params, token, next) {
          const sections = await next(params, token);
          if (!Array.isArray(sections)) return sections;
          return sections.map((each, index) =>
            params.items[index]?.section === SETTINGS_SECTION ? forServer(each) : each,
          );
        },
      },
    },
  });
  client.registerFeature(OWN_COMMANDS);
  return client;
}

export function askForSettings(client: LanguageClient): Promise<void> {
  return client.sendNotification("workspace/didChangeConfiguration", { settings: null });
}

/** By default a case gets no lens if it has a button in the gutter. Nothing is built in a folder that is not trusted. */
function forServer(given: Omit<Settings, "lenses"> & { readonly lenses?: string }): object {
  const hasGutter = workspace.getConfiguration("testing").get("gutterEnabled") !== false;
  const beside = extensions.getExtension("rust-lang.rust-analyzer") ? "complement" : "all";
  const lenses = given.lenses !== "auto" ? given.lenses : hasGutter ? "off" : beside;
  return { ...given, lenses, build: given.build && workspace.isTrusted };
}

async function allowBuilds(): Promise<void> {
  await workspace.getConfiguration(SETTINGS_SECTION).update("build", true, ConfigurationTarget.Workspace);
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
