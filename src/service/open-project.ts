// A project that is open: the one place where results are remembered, and where a change makes them stale.
// Invariant: what is kept here is only a cache. Every answer is the one that a fresh start would give.

import { Analysis, type BuildRequest, type Request } from "../analysis/analysis.js";
import { EverycaseError } from "../base/errors.js";
import { RecordingFiles } from "../base/files/recording.js";
import type { FileSource } from "../base/files/source.js";
import { cached } from "../base/lazy.js";
import type { Uses } from "../base/reads.js";
import { ReadLog, recordingVariables } from "../base/reads.js";
import type { BuildWatcher } from "../build/builder.js";
import { BuildStore } from "../build/store.js";
import type { CargoHost, Crate } from "../cargo/model.js";
import type { CrateExpansion } from "../expand/model.js";
import { Session } from "../expand/session.js";
import { loadParser } from "../syntax/tree-sitter.js";
import type { Host } from "./host.js";
import { type Change, WatchedFiles } from "./watched-files.js";

/** A project that answers `once` keeps no expansion, and so needs far less memory than one that is `kept` open. */
export type Lifetime = "once" | "kept";

export class OpenProject {
  readonly files: FileSource;
  readonly #watched: WatchedFiles | undefined;
  readonly #analyses = new Map<string, Analysis>();
  /** One for each way of calling cargo. */
  readonly #builds = new Map<string, BuildStore>();
  #session: Session;
  /** Manifests, lockfiles, configuration and build scripts, and the variables that cargo would look at. */
  #readByCargo = new ReadLog();

  constructor(
    readonly host: Host,
    lifetime: Lifetime,
  ) {
    this.#watched = lifetime === "kept" ? new WatchedFiles(host.files, host.stamp) : undefined;
    this.files = this.#watched ?? host.files;
    this.#session = this.#newSession();
  }

  /** How many paths `followFiles` would look at. */
  get watchedPaths(): number {
    return this.#watched?.count ?? 0;
  }

  /** What reading the workspace has read so far. */
  usedByCargo(): Uses {
    return this.#readByCargo.uses();
  }

  hasUnsavedText(path: string): boolean {
    return this.#watched?.hasUnsavedText(path) ?? false;
  }

  /** Must have settled before anything is expanded. `analysis` tells which files are about to be read. */
  async loadParser(analysis?: Analysis): Promise<void> {
    const packages = analysis?.project?.selected;
    if (packages) await this.host.lookAhead?.start(packages.map(({ folder }) => folder));
    await loadParser(this.host.parser);
  }

  /** The project under one set of flags, as cargo would see it from `cwd`. Throws where cargo would refuse. */
  analysis(request: Request, cwd: string = this.host.cwd): Analysis {
    return cached(this.#analyses, JSON.stringify([cwd, request]), () => {
      const host: CargoHost = {
        cwd,
        platform: this.host.platform,
        files: new RecordingFiles(this.files, this.#readByCargo),
        env: recordingVariables(this.host.env, this.#readByCargo),
        built: request.build && this.#builds.get(JSON.stringify(request.build)),
      };
      return this.#watched
        ? new KeptAnalysis(this, host, request, this.#session)
        : new Analysis(host, request, this.#session);
    });
  }

  /** Call it before each question, so that the limit on the work of one run starts afresh. */
  startRequest(): void {
    if (this.#session.workload.refusals > 0) this.dropAnalyses();
    this.#session.startRequest();
  }

  /** Must have settled before an analysis with this `build` is asked for. It builds nothing yet. */
  async allowBuilds(build: BuildRequest): Promise<void> {
    const key = JSON.stringify(build);
    if (this.#builds.has(key)) return;
    const builder = await this.host.createBuilder?.(build);
    if (!builder) throw new EverycaseError("nothing can be built here, since no program can be started");
    this.#builds.set(key, new BuildStore(builder, build));
  }

  /** Whether an answer has needed a macro, a build script or a harness that has not been run yet. */
  get needsBuild(): boolean {
    return [...this.#builds.values()].some((store) => store.isPending);
  }

  /** Runs what `needsBuild` speaks of. Whatever was answered before must then be asked again. */
  async build({ onProgress = this.host.onBuildProgress, signal }: BuildWatcher): Promise<void> {
    for (const store of this.#builds.values())
      if (store.isPending) await store.settle({ onProgress, signal });
    // A build makes files and downloads sources, which earlier passes took to be absent.
    this.followFiles();
    this.#session = this.#newSession();
    this.dropAnalyses();
  }

  /** What was built rests on files that the engine never reads, so `followFiles` cannot tell when it is stale. */
  recheckBuilds(): void {
    for (const store of this.#builds.values()) store.refresh();
    if (this.#builds.size > 0) this.dropAnalyses();
  }

  close(): void {
    for (const store of this.#builds.values()) store.dispose();
    this.#builds.clear();
    this.dropAnalyses();
  }

  /** Looks again at every path that was read, and drops what has gone stale. Returns the paths that changed. */
  followFiles(): string[] {
    return this.#forget(this.#watched?.findChanges() ?? []);
  }

  /** Texts by path, which hide the files there. They replace those that were given before. */
  setUnsavedTexts(texts: ReadonlyMap<string, string>): void {
    this.#forget(this.#watched?.setUnsavedTexts(texts) ?? []);
  }

  /** Keeps only the files' texts and parses. */
  dropAnalyses(): void {
    this.#analyses.clear();
    this.#readByCargo = new ReadLog();
    this.#session.dependencies.clear();
  }

  #forget(changes: readonly Change[]): string[] {
    for (const { path, kind } of changes) {
      if (kind === "folder") this.#session = this.#newSession();
      const reachesOthers = this.#session.forget(path);
      if (kind !== "content" || this.#readByCargo.dependsOnContentOf(path)) this.dropAnalyses();
      for (const analysis of this.#analyses.values())
        (analysis as KeptAnalysis).drop((expansion) => reachesOthers || expansion.dependsOn(path));
    }
    return [...new Set(changes.map(({ path }) => path))];
  }

  #newSession(): Session {
    const { lookAhead } = this.host;
    return new Session(this.files, lookAhead && ((file) => lookAhead.surveyOf(file)));
  }
}

class KeptAnalysis extends Analysis {
  readonly #expansions = new Map<Crate, Map<string, CrateExpansion>>();

  constructor(
    private readonly owner: OpenProject,
    host: CargoHost,
    request: Request,
    session: Session,
  ) {
    super(host, request, session);
  }

  override with(changes: Request): Analysis {
    return this.owner.analysis({ ...this.request, ...changes }, this.host.cwd);
  }

  override expand(crate: Crate, options: Parameters<Analysis["expand"]>[1] = {}): CrateExpansion {
    const ofCrate = cached(this.#expansions, crate, () => new Map<string, CrateExpansion>());
    const { allBranches, allMacros, withoutTestCfg, focus, around } = options;
    const key = `${[allBranches, allMacros, withoutTestCfg].map(Boolean)} ${focus} ${around?.start} ${around?.end}`;
    return cached(ofCrate, key, () => super.expand(crate, options));
  }

  drop(isStale: (expansion: CrateExpansion) => boolean): void {
    for (const ofCrate of this.#expansions.values())
      for (const [key, expansion] of ofCrate) if (isStale(expansion)) ofCrate.delete(key);
  }
}
