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
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { EverycaseError, messageOf } from "../base/errors.js";
import { VERSION } from "../base/version.js";
import { Editor, type Engine } from "./editor.js";
import { execute, readRunnables } from "./execute.js";
import { expansionOf } from "./expansion.js";
import { hover } from "./hover.js";
import { inlayHints } from "./inlay-hints.js";
import { codeLenses, type RunContext, resolveLens, runActions } from "./lenses.js";
import { outlineOf } from "./outline.js";
import { type Requests, RUN_COMMAND } from "./protocol.js";
import { unlessRefused } from "./refusals.js";
import { offersAt, offersIn, runnablesOf } from "./runnables.js";
import { isStringList } from "./settings.js";
import { runnablesFor } from "./test-targets.js";
import { pathOf } from "./uris.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  codeLensProvider: { resolveProvider: true },
  codeActionProvider: true,
  inlayHintProvider: true,
  workspaceSymbolProvider: true,
  executeCommandProvider: { commands: [RUN_COMMAND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  experimental: { runnables: { kinds: ["cargo"] } },
};

export function serve(connection: Connection, engine: Engine): void {
  const editor = new Editor(connection, engine);
  connection.onInitialize((params) => {
    editor.initialize(params);
    return { capabilities: CAPABILITIES, serverInfo: { name: "everycase", version: VERSION } };
  });
  serveDocuments(connection, editor);
  serveExtensions(connection, editor);
  connection.onWorkspaceSymbol(async ({ query }) =>
    editor.background({ name: "symbols", state: await editor.state(), query }),
  );
  connection.onExecuteCommand(({ command, arguments: values }) => {
    const runnables = command === RUN_COMMAND ? readRunnables(values) : undefined;
    if (!runnables) throw new ResponseError(ErrorCodes.InvalidParams, `there is no command \`${command}\``);
    // The answer does not wait for the run, since some editors freeze until it comes.
    execute(connection, runnables).catch((error) => editor.logFailure(error));
    return null;
  });
  connection.listen();
}

function serveDocuments(connection: Connection, editor: Editor): void {
  connection.onHover(({ textDocument, position }) => {
    const formats = editor.capabilities.textDocument?.hover?.contentFormat;
    const kind =
      formats && !formats.includes(MarkupKind.Markdown) ? MarkupKind.PlainText : MarkupKind.Markdown;
    return inDocument(editor, textDocument.uri, null, ({ outline }) => hover(outline, position, kind));
  });
  connection.onCodeLens(({ textDocument: { uri } }) =>
    inDocument(editor, uri, [], (context) => codeLenses(context, uri)),
  );
  connection.onCodeLensResolve(
    async (lens): Promise<CodeLens> =>
      lens.command ? lens : inDocument(editor, lens.data.uri, lens, (context) => resolveLens(context, lens)),
  );
  connection.languages.inlayHint.on(({ textDocument, range }) =>
    inDocument(editor, textDocument.uri, [], ({ outline }) => inlayHints(outline, range)),
  );
  connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }) => {
    const runs = only ? [] : await inDocument(editor, uri, [], (context) => runActions(context, range.start));
    if (only && !only.includes(CodeActionKind.QuickFix)) return [];
    const { quickFixes } = await import("./diagnostics.js");
    const workspace = await editor.current();
    return [...unlessRefused(() => quickFixes(workspace, pathOf(uri), range)), ...runs];
  });
}

function serveExtensions(connection: Connection, editor: Editor): void {
  const on = <Method extends keyof Requests>(
    method: Method,
    answer: (params: Requests[Method]["params"]) => Promise<Requests[Method]["result"]>,
  ): void => {
    connection.onRequest(
      method,
      (params: Requests[Method]["params"]): Promise<unknown> =>
        answer(params).catch((error) => new ResponseError(LSPErrorCodes.RequestFailed, messageOf(error))),
    );
  };
  on("experimental/runnables", async ({ textDocument, position }) =>
    inDocument(editor, textDocument.uri, [], ({ workspace, outline }) =>
      (position ? offersAt(outline, position) : offersIn(outline)).flatMap((offer) =>
        runnablesOf(workspace, outline, offer),
      ),
    ),
  );
  on("everycase/tests", async () => editor.background({ name: "tests", state: await editor.state() }));
  on("everycase/runnablesFor", async (params) => runnablesFor(await editor.current(), params));
  on("everycase/expand", async ({ textDocument, range }) => {
    try {
      return { text: expansionOf(await editor.current(), pathOf(textDocument.uri), range) };
    } catch (error) {
      if (error instanceof EverycaseError) return { error: error.message };
      throw error;
    }
  });
}

/** Editors ask these things unbidden, so a failure is no error to them: a diagnostic or the log tells of it. */
async function inDocument<T>(
  editor: Editor,
  uri: string,
  nothing: T,
  answer: (context: RunContext) => T,
): Promise<T> {
  try {
    const workspace = await editor.current();
    const outline = outlineOf(workspace, pathOf(uri));
    const named: unknown = editor.capabilities.experimental?.commands?.commands;
    return outline
      ? answer({ workspace, outline, clientCommands: isStringList(named) ? named : [] })
      : nothing;
  } catch (error) {
    if (!(error instanceof EverycaseError)) editor.logFailure(error);
    return nothing;
  }
}
