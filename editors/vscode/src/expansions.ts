// Read-only documents that show a source file with its test macros expanded, and follow it as it is edited.

import { posix } from "node:path";
import { Disposable, EventEmitter, Uri, ViewColumn, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ask, messageOf } from "./client.js";

const SCHEME = "everycase-expansion";

export class Expansions implements Disposable {
  readonly #changes = new EventEmitter<Uri>();
  readonly #registration: Disposable;

  constructor(private readonly client: LanguageClient) {
    this.#registration = workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: this.#changes.event,
      provideTextDocumentContent: (uri) => this.#textOf(uri.query),
    });
  }

  async show(): Promise<void> {
    const source = window.activeTextEditor?.document;
    if (source?.languageId !== "rust" || source.uri.scheme === SCHEME) {
      window.showInformationMessage("everycase: open a Rust source file to see its expansion.");
      return;
    }
    const { dir, name } = posix.parse(source.uri.path);
    const path = posix.join("/", dir, `${name}.expanded.rs`);
    const uri = Uri.from({ scheme: SCHEME, path, query: source.uri.toString() });
    await window.showTextDocument(uri, {
      viewColumn: ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }

  /** All of them, since a macro or a feature can be changed in any file. */
  refresh(): void {
    for (const { uri } of workspace.textDocuments) if (uri.scheme === SCHEME) this.#changes.fire(uri);
  }

  dispose(): void {
    Disposable.from(this.#registration, this.#changes).dispose();
  }

  async #textOf(uri: string): Promise<string> {
    const answer = await ask(this.client, "everycase/expand", { textDocument: { uri } }).catch((error) => ({
      error: messageOf(error),
    }));
    return "text" in answer ? answer.text : `error: ${answer.error}`.replace(/^/gm, "// ");
  }
}
