import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { createConnection, createProtocolConnection } from "vscode-languageserver/node";
import { EditorProject } from "../../src/api/editor.js";
import { doJob } from "../../src/lsp/jobs.js";
import { serve } from "../../src/lsp/server.js";
import { nodeHost } from "../../src/node/host.js";
import { onDisk } from "../support/cli.js";

export const DEPENDENCIES = `//- Cargo.toml
[dev-dependencies]
rstest = "0.26"
test-case = "3"
test-casing = "0.1"
crossroads = "0.1"
`;

export const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/** A client of a server that lives in this process, on a fixture that is written to the disk. */
export async function connect(fixture, options = {}) {
  const client = await initialize(startServer(), onDisk(fixture), options);
  onTestFinished(() => client.request("shutdown"));
  return client;
}

/** The client's end of a connection on which nothing has been sent yet. */
export function startServer() {
  const [up, down] = [new PassThrough(), new PassThrough()];
  const [project, other] = [1, 2].map(() => new EditorProject(nodeHost({ env: { CARGO_HOME: "/nowhere" } })));
  serve(createConnection(up, down), { project, background: (job) => doJob(other, job) });
  return createProtocolConnection(down, up);
}

export async function initialize(
  connection,
  root,
  { capabilities = {}, settings, folders = [""], answers = {} } = {},
) {
  const client = new Client(connection, root);
  connection.onNotification((method, params) => client.received.push({ method, params }));
  connection.onRequest((method, params) => {
    client.received.push({ method, params });
    return answers[method]?.(params) ?? null;
  });
  connection.listen();
  await client.request("initialize", {
    processId: null,
    capabilities,
    initializationOptions: settings,
    workspaceFolders: folders.map((name) => ({ name, uri: client.uri(name) })),
  });
  await client.notify("initialized", {});
  return client;
}

class Client {
  received = [];
  #texts = new Map();
  #version = 0;

  constructor(connection, root) {
    this.connection = connection;
    this.root = root;
  }

  uri(name) {
    return name.includes(":") ? name : pathToFileURL(join(this.root, name)).href;
  }

  request(...message) {
    return this.connection.sendRequest(...message);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** Opens a file, or gives it another text. */
  async edit(name, text = readFileSync(join(this.root, name), "utf8")) {
    const textDocument = { uri: this.uri(name), version: ++this.#version };
    const isOpen = this.#texts.has(name);
    this.#texts.set(name, text);
    await (isOpen
      ? this.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] })
      : this.notify("textDocument/didOpen", { textDocument: { ...textDocument, languageId: "rust", text } }));
  }

  async ask(method, name, params = {}) {
    if (!this.#texts.has(name)) await this.edit(name);
    return this.request(method, { textDocument: { uri: this.uri(name) }, ...params });
  }

  /** Where a piece of text first starts. */
  async position(name, piece) {
    if (!this.#texts.has(name)) await this.edit(name);
    const text = this.#texts.get(name);
    if (!text.includes(piece)) throw new Error(`${name} has no \`${piece}\``);
    const lines = text.slice(0, text.indexOf(piece)).split(/\r\n|\r|\n/);
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  async hover(piece, name = "src/lib.rs") {
    const hover = await this.ask("textDocument/hover", name, { position: await this.position(name, piece) });
    return hover?.contents.value;
  }

  /** Each as `LINE title`, with lines from 1. */
  async lenses(name = "src/lib.rs") {
    const lenses = await this.ask("textDocument/codeLens", name);
    return lenses.map(
      ({ range, command }) => `${range.start.line + 1} ${command.title.replace(/^\S+ /, "")}`,
    );
  }

  async commandLines(piece, name = "src/lib.rs") {
    const position = await this.position(name, piece);
    return (await this.ask("experimental/runnables", name, { position })).map(commandLine);
  }

  sent(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** The last that were published. */
  diagnostics(name = "src/lib.rs") {
    return this.sent("textDocument/publishDiagnostics").findLast(({ uri }) => uri === this.uri(name))
      ?.diagnostics;
  }
}

export function commandLine({ args }) {
  return [...args.cargoArgs, "--", ...args.executableArgs].join(" ");
}

export function eventually(assertion) {
  return vi.waitFor(assertion, { timeout: 60_000, interval: 20 });
}
