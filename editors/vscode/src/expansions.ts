// Read-only documents that show a source file with its macros expanded. They follow its edits and its cursor.

import { posix } from "node:path";
import {
  Disposable,
  EventEmitter,
  Range,
  Selection,
  StatusBarAlignment,
  type TextEditor,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ExpandedText, ExpandQuery } from "../../../src/lsp/protocol.js";
import { ask, messageOf } from "./client.js";

const SCHEME = "everycase-expansion";
/** Stepping back from the full expansion has to find the last step. It gives up after these. */
const MOST_STEPS = 64;

export class Expansions implements Disposable {
  readonly #changes = new EventEmitter<Uri>();
  readonly #status = window.createStatusBarItem(StatusBarAlignment.Right);
  readonly #listeners: readonly Disposable[];
  /** By the URI of the source. */
  readonly #lineMaps = new Map<string, readonly number[] | undefined>();
  #query: ExpandQuery = {};

  constructor(private readonly client: LanguageClient) {
    this.#status.command = "everycase.toggleAllMacros";
    this.#listeners = [
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.#changes.event,
        provideTextDocumentContent: (uri) => this.#textOf(uri.query),
      }),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.#follow(textEditor)),
      window.onDidChangeVisibleTextEditors(() => this.#showStatus()),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.scheme === SCHEME)
          for (const editor of window.visibleTextEditors) this.#follow(editor);
      }),
    ];
  }

  async show(query: ExpandQuery = this.#query): Promise<void> {
    const editor = window.activeTextEditor;
    const source = editor?.document;
    if (!editor || source?.languageId !== "rust" || source.uri.scheme === SCHEME) {
      window.showInformationMessage("everycase: open a Rust source file to see its expansion.");
      return;
    }
    this.#change(query);
    const { dir, name } = posix.parse(source.uri.path);
    const path = posix.join("/", dir, `${name}.expanded.rs`);
    const uri = Uri.from({ scheme: SCHEME, path, query: source.uri.toString() });
    await window.showTextDocument(uri, {
      viewColumn: ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
    this.#follow(editor);
  }

  toggleAllMacros(): void {
    this.#change({ macros: this.#query.macros === "all" ? "tests" : "all" });
  }

  /** From the full expansion, a step forward starts again with the first round. */
  async step(by: 1 | -1): Promise<void> {
    const { macros, steps } = this.#query;
    const source = this.#views()[0]?.document.uri.query;
    const isUnfinished = async (count: number): Promise<boolean> =>
      source !== undefined && "unfinished" in (await this.#ask(source, { macros, steps: count }));
    let next = Math.max((steps ?? 0) + by, 0);
    if (steps === undefined && by < 0) while (next < MOST_STEPS && (await isUnfinished(next + 1))) next++;
    this.#change({ macros, steps: (await isUnfinished(next)) ? next : undefined });
  }

  /** All of them, since a macro or a feature can be changed in any file. */
  refresh(): void {
    for (const { uri } of workspace.textDocuments) if (uri.scheme === SCHEME) this.#changes.fire(uri);
  }

  dispose(): void {
    Disposable.from(...this.#listeners, this.#changes, this.#status).dispose();
  }

  #change(query: ExpandQuery): void {
    this.#query = query;
    this.#showStatus();
    this.refresh();
  }

  #showStatus(): void {
    const { macros, steps } = this.#query;
    this.#status.text = `$(unfold) ${macros === "all" ? "All macros" : "Test macros"}${steps === undefined ? "" : `, step ${steps}`}`;
    if (this.#views().length > 0) this.#status.show();
    else this.#status.hide();
  }

  #views(): TextEditor[] {
    return window.visibleTextEditors.filter(({ document }) => document.uri.scheme === SCHEME);
  }

  #follow({ document, selection }: TextEditor): void {
    const source = document.uri.toString();
    const line = this.#lineMaps.get(source)?.[selection.active.line];
    if (line === undefined) return;
    for (const view of this.#views().filter((each) => each.document.uri.query === source)) {
      view.selection = new Selection(line, 0, line, 0);
      view.revealRange(new Range(line, 0, line, 0), TextEditorRevealType.InCenter);
    }
  }

  #ask(uri: string, query: ExpandQuery): Promise<ExpandedText | { readonly error: string }> {
    return ask(this.client, "everycase/expand", { textDocument: { uri }, ...query }).catch((error) => ({
      error: messageOf(error),
    }));
  }

  async #textOf(uri: string): Promise<string> {
    const answer = await this.#ask(uri, this.#query);
    this.#lineMaps.set(uri, "text" in answer ? answer.lineMap : undefined);
    return "text" in answer ? answer.text : `error: ${answer.error}`.replace(/^/gm, "// ");
  }
}
