// Tells the client what has changed, once the user pauses: first the open files, later the whole project.

import type { Connection, Diagnostic } from "vscode-languageserver";
import { cached } from "../api/basics.js";
import type { Client } from "./client.js";
import { diagnosticOf } from "./diagnostics.js";
import { TESTS_CHANGED } from "./protocol.js";

/** Milliseconds. */
const FILE_PAUSE = 150;
const PROJECT_PAUSE = 800;

export class Publisher {
  #timers: NodeJS.Timeout[] = [];
  #ofFiles = new Map<string, readonly Diagnostic[]>();
  #ofProject = new Map<string, Diagnostic[]>();
  /** What the client has for each URI, as JSON. */
  readonly #sent = new Map<string, string>();
  /** Counts changes, so that a late result can tell that it is stale. */
  #revision = 0;
  #isChecking = false;

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
  ) {}

  /** `edited`: a document that is owed diagnostics even if they are as before, since its text has moved. */
  schedule(edited?: string): void {
    this.stop();
    if (edited !== undefined) this.#sent.set(edited, "");
    const after = (pause: number, work: () => Promise<void>): NodeJS.Timeout =>
      setTimeout(() => work().catch((error) => this.client.logFailure(error)), pause).unref();
    this.#timers = [
      after(FILE_PAUSE, () => this.#checkFiles()),
      after(PROJECT_PAUSE, () => this.#checkProject()),
    ];
  }

  stop(): void {
    this.#revision++;
    for (const timer of this.#timers) clearTimeout(timer);
  }

  async #checkFiles(): Promise<void> {
    const project = await this.client.current();
    const revision = this.#revision;
    const found = new Map<string, readonly Diagnostic[]>();
    for (const uri of project.openSources) {
      try {
        found.set(uri, (await project.markers(uri)).map(diagnosticOf));
      } catch (error) {
        this.client.logFailure(error);
      }
      // Requests get their turn between files.
      await new Promise(setImmediate);
      if (revision !== this.#revision) return;
    }
    this.#ofFiles = found;
    this.client.buildIfNeeded();
    await this.#publish();
  }

  async #checkProject(): Promise<void> {
    await this.connection.sendNotification(TESTS_CHANGED);
    if (this.#isChecking) return;
    this.#isChecking = true;
    const revision = this.#revision;
    try {
      const state = await this.client.steadyState();
      const found =
        state.buffers.length === 0 ? [] : await this.client.background({ name: "projectMarkers", state });
      if (revision !== this.#revision) return this.schedule();
      this.#ofProject = new Map();
      for (const marker of found) cached(this.#ofProject, marker.uri, () => []).push(diagnosticOf(marker));
      await this.#publish();
    } finally {
      this.#isChecking = false;
    }
  }

  async #publish(): Promise<void> {
    const current = new Set([...this.#ofFiles.keys(), ...this.#ofProject.keys()]);
    const sending = [...new Set([...this.#sent.keys(), ...current])].map((uri) => {
      const diagnostics = [...(this.#ofFiles.get(uri) ?? []), ...(this.#ofProject.get(uri) ?? [])];
      const [before, now] = [this.#sent.get(uri), JSON.stringify(diagnostics)];
      if (current.has(uri)) this.#sent.set(uri, now);
      else this.#sent.delete(uri);
      const version = this.client.documents.get(uri)?.version;
      return before === now ? undefined : this.connection.sendDiagnostics({ uri, version, diagnostics });
    });
    await Promise.all(sending);
  }
}
