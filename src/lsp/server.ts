// Binds each request to the code that answers it.
// Invariant: only this folder knows protocol types, and whatever a request throws, the server goes on.

import {
  CodeActionKind,
  type CodeLens,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ServerCapabilities,
  SymbolKind,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { CodeActionTriggerKind } from "vscode-languageserver/node";
import { EverycaseError, messageOf, VERSION } from "../api/basics.js";
import { buildFixes, expandActions } from "./actions.js";
import { Client, type Engine } from "./client.js";
import { quickFix } from "./diagnostics.js";
import { execute, readRunnables } from "./execute.js";
import { hoverOf } from "./hover.js";
import { codeLenses, type RunContext, resolveLens, runCodeActions } from "./lenses.js";
import { BUILD_COMMAND, type Requests, RUN_COMMAND } from "./protocol.js";
import { isStringList } from "./settings.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  codeLensProvider: { resolveProvider: true },
  codeActionProvider: true,
  inlayHintProvider: true,
  workspaceSymbolProvider: true,
  executeCommandProvider: { commands: [RUN_COMMAND, BUILD_COMMAND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  experimental: { runnables: { kinds: ["cargo"] } },
};

export function serve(connection: Connection, engine: Engine): void {
  const client = new Client(connection, engine);
  connection.onInitialize((params) => {
    client.initialize(params);
    return { capabilities: CAPABILITIES, serverInfo: { name: "everycase", version: VERSION } };
  });
  serveDocuments(connection, client);
  serveExtensions(connection, client);
  connection.onWorkspaceSymbol(async ({ query }) => {
    client.checkRunning();
    const found = await client.background({ name: "search", state: await client.steadyState(), query });
    return found.map((test) => ({ ...test, kind: SymbolKind.Function }));
  });
  connection.onExecuteCommand(({ command, arguments: values }) => {
    client.checkRunning();
    if (command === BUILD_COMMAND) return client.allowBuilds();
    const runnables = command === RUN_COMMAND ? readRunnables(values) : undefined;
    if (!runnables) throw new ResponseError(ErrorCodes.InvalidParams, `there is no command \`${command}\``);
    // The answer does not wait for the run, since some editors freeze until it comes.
    execute(connection, runnables).catch((error) => client.logFailure(error));
    return null;
  });
  connection.listen();
}

function serveDocuments(connection: Connection, client: Client): void {
  connection.onHover(({ textDocument: { uri }, position }) => {
    const formats = client.capabilities.textDocument?.hover?.contentFormat;
    const kind =
      formats && !formats.includes(MarkupKind.Markdown) ? MarkupKind.PlainText : MarkupKind.Markdown;
    return quietly(client, null, ({ project }) => {
      const text = project.hover(uri, position);
      return text ? hoverOf(text, kind) : null;
    });
  });
  connection.onCodeLens(({ textDocument: { uri } }) =>
    quietly(client, [], (context) => codeLenses(context, uri)),
  );
  connection.onCodeLensResolve(
    (lens): Promise<CodeLens> =>
      quietly(client, lens, (context) => (lens.command ? lens : resolveLens(context, lens))),
  );
  connection.languages.inlayHint.on(({ textDocument: { uri }, range }) =>
    quietly(client, [], ({ project }) =>
      project.hints(uri, range).map((hint) => ({ ...hint, paddingLeft: true })),
    ),
  );
  connection.onCodeAction(({ textDocument: { uri }, range, context: { only, triggerKind } }) =>
    quietly(client, [], async (context) => {
      if (only && !only.includes(CodeActionKind.QuickFix)) return [];
      const isInvoked = triggerKind !== CodeActionTriggerKind.Automatic;
      const others = only
        ? []
        : [...runCodeActions(context, uri, range.start, isInvoked), ...expandActions(context, uri, range)];
      const fixes = [
        ...(await context.project.fixes(uri, range)).map(quickFix),
        ...(await buildFixes(context, uri, range)),
      ];
      return [...fixes, ...others];
    }),
  );
}

function serveExtensions(connection: Connection, client: Client): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    answer: (params: Requests[Method]["params"]) => Promise<Requests[Method]["result"]>,
  ): void => {
    connection.onRequest(method, (params: Requests[Method]["params"]): Promise<unknown> => {
      client.checkRunning();
      return answer(params).catch(
        (error) => new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error)),
      );
    });
  };
  on("experimental/runnables", async ({ textDocument: { uri }, position }) =>
    quietly(client, [], ({ project }) =>
      project.runActions(uri, position ?? undefined, true).flatMap((action) => action.runnables()),
    ),
  );
  on("everycase/tests", async (query) =>
    client.background({ name: "tests", state: await client.steadyState(), query }),
  );
  on("everycase/runnablesFor", async (params) => (await client.current()).runnablesFor(params));
  on("everycase/expand", async ({ textDocument, range, macros, steps }) => {
    try {
      const { code, version, complete, ...others } = (await client.current()).expand(
        textDocument.uri,
        range?.start,
        { macros, steps },
      );
      return { text: code, ...others };
    } catch (error) {
      if (error instanceof EverycaseError) return { error: error.message };
      throw error;
    }
  });
}

/** Editors ask these things unbidden, so a failure is no error to them: a diagnostic or the log tells of it. */
async function quietly<T>(
  client: Client,
  nothing: T,
  answer: (context: RunContext) => T | Promise<T>,
): Promise<T> {
  client.checkRunning();
  try {
    const named: unknown = client.capabilities.experimental?.commands?.commands;
    return await answer({
      project: await client.current(),
      clientCommands: isStringList(named) ? named : [],
    });
  } catch (error) {
    if (!(error instanceof EverycaseError)) client.logFailure(error);
    return nothing;
  } finally {
    client.buildIfNeeded();
  }
}
