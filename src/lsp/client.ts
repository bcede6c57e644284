// The client's side of things, kept current: its documents, folders and settings, and what it can do.

import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type InitializeParams,
  MessageType,
  ResponseError,
  TextDocuments,
  WatchKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../api/basics.js";
import type { EditorProject } from "../api/editor.js";
import type { EditorState } from "../api/editor-types.js";
import type { Background } from "./background.js";
import { showMessage } from "./execute.js";
import { SETTINGS_SECTION, type Settings } from "./protocol.js";
import { Publisher } from "./publisher.js";
import { RUST_ANALYZER_SECTION, readSettings, withRustAnalyzers } from "./settings.js";

export interface Engine {
  readonly project: EditorProject;
  readonly background: Background;
}

/** Up to this many paths are looked at again before every request. More are at most once in `DISK_PAUSE` ms. */
const FEW_PATHS = 400;
const DISK_PAUSE = 1_000;
const REFRESH_PAUSE = 150;
const WATCHERS = [
  { globPattern: "**/*.{rs,toml,lock,yml,yaml}" },
  // Any file may be a case of `#[files]`, and a folder that is moved gets one event for all that is in it.
  { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
];
const CHURN = /\/(?:target\/(?:[^/]+\/)?(?:debug|release|tmp|nextest)|\.git|node_modules)\//;

export class Client {
  readonly documents = new TextDocuments(TextDocument);
  readonly background: Background;
  capabilities: ClientCapabilities = {};
  #phase: "new" | "running" | "shut down" = "new";
  readonly #publisher: Publisher;
  #folders: readonly string[] = [];
  #initialSettings: Settings = {};
  #settings: Promise<Settings> = Promise.resolve({});
  #lookedAtDisk = Number.NEGATIVE_INFINITY;
  #isBuilding = false;
  #refreshTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly engine: Engine,
  ) {
    this.background = engine.background;
    this.#publisher = new Publisher(connection, this);
    this.documents.onDidChangeContent(({ document }) => {
      if (this.#phase === "running") this.#publisher.schedule(document.uri);
    });
    this.documents.onDidSave(() => this.#surroundingsChanged());
    this.documents.onDidClose(() => this.#surroundingsChanged());
    this.documents.listen(connection);
    connection.onInitialized(() => this.#subscribe());
    connection.onShutdown(() => {
      this.checkRunning();
      this.#phase = "shut down";
      this.#publisher.stop();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      if (changes.some(({ uri }) => !CHURN.test(uri))) this.#surroundingsChanged();
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      this.#configure(settings);
      this.#surroundingsChanged();
    });
  }

  initialize({
    capabilities,
    workspaceFolders,
    rootUri,
    initializationOptions: options,
  }: InitializeParams): void {
    if (this.#phase !== "new")
      throw new ResponseError(ErrorCodes.InvalidRequest, "`initialize` has been sent before");
    this.#phase = "running";
    this.capabilities = capabilities;
    this.#folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.#initialSettings = this.#read(options?.[SETTINGS_SECTION] ?? options);
    this.#settings = Promise.resolve(this.#initialSettings);
  }

  /** Throws the error that the protocol sets for a request before `initialize` or after `shutdown`. */
  checkRunning(): void {
    if (this.#phase === "new")
      throw new ResponseError(ErrorCodes.ServerNotInitialized, "`initialize` must come first");
    if (this.#phase === "shut down")
      throw new ResponseError(ErrorCodes.InvalidRequest, "the server has been shut down");
  }

  /** What the background process is given: without the edits that are held back. */
  async steadyState(): Promise<EditorState> {
    return (await this.current()).state;
  }

  /** Turns the setting `build` on until the server ends. */
  allowBuilds(): null {
    this.#initialSettings = { ...this.#initialSettings, build: true };
    this.#settings = this.#settings.then((settings) => ({ ...settings, build: true }));
    this.#surroundingsChanged();
    return null;
  }

  /** No answer waits for a build. When one ends, the client is told to ask again. */
  buildIfNeeded(): void {
    const { project } = this.engine;
    if (this.#isBuilding || !project.needsBuild || this.#phase !== "running") return;
    this.#isBuilding = true;
    const build = async (): Promise<void> => {
      const progress = await this.connection.window.createWorkDoneProgress();
      progress.begin("everycase");
      await project.build(({ message }) => progress.report(message)).finally(() => progress.done());
      this.#surroundingsChanged();
    };
    build()
      .catch((error) => showMessage(this.connection, MessageType.Error, `everycase: ${messageOf(error)}`))
      .catch(() => {})
      .finally(() => {
        this.#isBuilding = false;
      });
  }

  async #state(): Promise<EditorState> {
    const settings = await this.#settings;
    await this.engine.project.prepare(settings);
    const buffers = this.documents.all().map((document) => ({ uri: document.uri, text: document.getText() }));
    return { folders: this.#folders, settings, buffers };
  }

  /** The project, brought up to date with the buffers and the disk. */
  async current(): Promise<EditorProject> {
    const { project } = this.engine;
    const state = await this.#state();
    const looksAtDisk =
      project.watchedPaths <= FEW_PATHS || performance.now() - this.#lookedAtDisk > DISK_PAUSE;
    if (project.follow(state, looksAtDisk)) this.#surroundingsChanged();
    if (looksAtDisk) this.#lookedAtDisk = performance.now();
    return project;
  }

  logFailure(error: unknown): void {
    this.connection.console.error(`everycase failed, which is a bug; please report it: ${messageOf(error)}`);
  }

  #subscribe(): void {
    const { workspace } = this.capabilities;
    const { client } = this.connection;
    // A client that declines is still served, since the disk is looked at anyway.
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration)
      client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }).catch(() => {});
    if (workspace?.didChangeConfiguration?.dynamicRegistration)
      client
        .register(DidChangeConfigurationNotification.type, {
          section: [SETTINGS_SECTION, RUST_ANALYZER_SECTION],
        })
        .catch(() => {});
    if (workspace?.workspaceFolders) {
      this.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.#folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
        this.#folders = [...kept, ...added.map(({ uri }) => uri)];
        this.#surroundingsChanged();
      });
    }
    this.#configure(undefined);
  }

  /** Some clients send their settings, and others only say that it is time to ask for them. */
  #configure(sent: Readonly<Record<string, unknown>> | undefined): void {
    const canAsk = this.capabilities.workspace?.configuration === true;
    const sectionOf = (name: string): Promise<unknown> =>
      !sent?.[SETTINGS_SECTION] && canAsk
        ? this.connection.workspace.getConfiguration(name).catch(() => undefined)
        : Promise.resolve(sent?.[name]);
    this.#settings = Promise.all([SETTINGS_SECTION, RUST_ANALYZER_SECTION].map(sectionOf)).then(
      ([own, theirs]) => withRustAnalyzers({ ...this.#initialSettings, ...this.#read(own) }, theirs),
    );
  }

  #read(given: unknown): Settings {
    const { settings, faults } = readSettings(given);
    for (const fault of faults)
      showMessage(this.connection, MessageType.Warning, `everycase: ${fault}`).catch(() => {});
    return settings;
  }

  /** A client asks again by itself only for the document that is being edited. */
  #surroundingsChanged(): void {
    this.#lookedAtDisk = Number.NEGATIVE_INFINITY;
    this.#publisher.schedule();
    clearTimeout(this.#refreshTimer);
    this.#refreshTimer = setTimeout(() => this.#askForRefresh().catch(() => {}), REFRESH_PAUSE).unref();
  }

  async #askForRefresh(): Promise<void> {
    const { codeLens, inlayHint } = this.capabilities.workspace ?? {};
    await Promise.all([
      codeLens?.refreshSupport && this.connection.sendRequest("workspace/codeLens/refresh"),
      inlayHint?.refreshSupport && this.connection.languages.inlayHint.refresh(),
    ]);
  }
}
