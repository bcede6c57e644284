// Drives the language server over standard input and output, as an editor does. Edits stay in its buffer.

import type { Readable, Writable } from "node:stream";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection, type MessageConnection } from "vscode-languageserver/node";
import { EverycaseError } from "../../src/base/errors.js";
import type { Checkout, TestFile } from "../checkout.js";
import { interleave, quantile, type Sample, start } from "../measure.js";
import type { CheckoutRow } from "../row.js";
import { STOCK, stockParse } from "./parse.js";

const LONG_FILE_LINES = 2000;
const EDITS = 60;
const MILLISECONDS_BETWEEN_EDITS = 20;

/** Gives the milliseconds that count. `began` is when the server was started. */
type Script = (editor: Editor, began: number) => Promise<number>;

export const firstHover = hoverRow("First hover, from the start of the server", async (editor, began) => {
  await editor.hover();
  return performance.now() - began;
});

export const hover = hoverRow(`Hover after an edit, 95th percentile of ${EDITS}`, async (editor) => {
  await editor.hover();
  const times: number[] = [];
  while (times.length < EDITS) {
    await pause(MILLISECONDS_BETWEEN_EDITS);
    const began = performance.now();
    await editor.addLine();
    await editor.hover();
    times.push(performance.now() - began);
  }
  return quantile(times, 0.95);
});

function hoverRow(title: string, script: Script): CheckoutRow {
  return {
    title,
    sides: ["everycase lsp", STOCK],
    ratio: "share",
    async compare(checkout, { runs }) {
      const file = checkout.testFileOf(LONG_FILE_LINES);
      const ours = { runs, run: () => session(checkout, file, script) };
      const sides = await interleave(ours, stockParse(runs, file.path));
      return { subject: `${checkout.name}: ${file.label}`, ...sides };
    },
  };
}

async function session(checkout: Checkout, file: TestFile, script: Script): Promise<Sample> {
  const began = performance.now();
  const { child, sample } = start(checkout.everycase(["lsp"]), "pipe");
  const editor = new Editor(createMessageConnection(child.stdout as Readable, child.stdin as Writable), file);
  const work = async (): Promise<number> => {
    try {
      await editor.open(checkout.folder);
      return await script(editor, began);
    } finally {
      await editor.close();
    }
  };
  const [milliseconds, { megabytes }] = await Promise.all([work(), sample]);
  return { milliseconds, megabytes };
}

class Editor {
  readonly #uri: string;
  #version = 1;

  constructor(
    private readonly connection: MessageConnection,
    private readonly file: TestFile,
  ) {
    this.#uri = pathToFileURL(file.path).href;
    connection.listen();
  }

  async open(folder: string): Promise<void> {
    const rootUri = pathToFileURL(folder).href;
    await this.connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
    await this.connection.sendNotification("initialized", {});
    const textDocument = { uri: this.#uri, languageId: "rust", version: this.#version, text: this.file.text };
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  async addLine(): Promise<void> {
    const end = { line: Number.MAX_SAFE_INTEGER, character: 0 };
    await this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.#uri, version: ++this.#version },
      contentChanges: [{ range: { start: end, end }, text: `\nconst _: u32 = ${this.#version};` }],
    });
  }

  /** An empty answer would be quick, and prove nothing. */
  async hover(): Promise<void> {
    const { line, column } = this.file.test;
    const params = { textDocument: { uri: this.#uri }, position: { line: line - 1, character: column - 1 } };
    if (await this.connection.sendRequest("textDocument/hover", params)) return;
    throw new EverycaseError(`${this.file.path}:${line}: the server has no hover here`);
  }

  async close(): Promise<void> {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    this.connection.dispose();
  }
}
