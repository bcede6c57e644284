// All that the server keeps between requests. It is only ever a cache: every answer follows from the editor's
// state and the disk, so `update` must drop whatever a change could touch, and should drop no more.

import { Analysis, type Request } from "../analysis/analysis.js";
import { crateName } from "../base/crate-name.js";
import type { FileSource } from "../base/files/source.js";
import { cached } from "../base/lazy.js";
import { dirname, isWithin, normalize } from "../base/paths.js";
import { requestedFeatures } from "../cargo/feature-flags.js";
import { findManifest } from "../cargo/index.js";
import type { Crate, Environment, Package, Project } from "../cargo/model.js";
import type { ExpansionOptions } from "../expand/index.js";
import type { CrateExpansion } from "../expand/model.js";
import { Session } from "../expand/session.js";
import type { AnalysisWith } from "../service/run.js";
import { type Change, type Disk, EditorFiles } from "./editor-files.js";
import type { Settings } from "./protocol.js";
import { isRealFile, pathOf, uriOf } from "./uris.js";

/** Plain data, so that it can be sent to another process. */
export interface EditorState {
  /** URIs. */
  readonly folders: readonly string[];
  readonly settings: Settings;
  readonly buffers: readonly { readonly uri: string; readonly text: string }[];
}

export class Workspace {
  readonly files: EditorFiles;
  #state: EditorState = { folders: [], settings: {}, buffers: [] };
  #uris = new Map<string, string>();
  #session: Session;
  readonly #analyses = new Map<string, CachingAnalysis>();
  /** Manifests, lockfiles, configuration and build scripts. */
  readonly #readByCargo = new Set<string>();

  constructor(
    disk: Disk,
    private readonly env: Environment,
  ) {
    this.files = new EditorFiles(disk);
    this.#session = new Session(this.files);
  }

  get settings(): Settings {
    return this.#state.settings;
  }

  get folders(): string[] {
    return this.#state.folders.map(pathOf).filter(isRealFile);
  }

  /** The paths of the open buffers that hold Rust. */
  get openSources(): string[] {
    return [...this.#uris.keys()].filter((path) => path.endsWith(".rs"));
  }

  /** The same, less those outside the folders, which are mostly sources of dependencies. */
  get ownSources(): string[] {
    const { folders } = this;
    return this.openSources.filter(
      (path) => folders.length === 0 || folders.some((folder) => isWithin(folder, path)),
    );
  }

  /** An open buffer keeps the spelling that the client gave it. */
  uriOf(path: string): string {
    return this.#uris.get(path) ?? uriOf(path);
  }

  /** Returns whether anything that was read from the disk has changed there. */
  update(state: EditorState, looksAtDisk = true): boolean {
    if (JSON.stringify(state.settings) !== JSON.stringify(this.settings)) this.#dropAnalyses();
    this.#state = state;
    const buffers = state.buffers.map((buffer) => ({ ...buffer, path: pathOf(buffer.uri) }));
    this.#uris = new Map(buffers.map(({ path, uri }) => [path, uri]));
    const onDisk = looksAtDisk ? this.files.diskChanges() : [];
    const inBuffers = this.files.setBuffers(new Map(buffers.map(({ path, text }) => [path, text])));
    for (const change of [...onDisk, ...inBuffers]) this.#forget(change);
    return onDisk.length > 0;
  }

  /** The package that holds a file, or else the file as a crate of its own. Throws where cargo would refuse. */
  analysesOfFile(path: string): AnalysisWith {
    const pkg = this.packageOf(path);
    if (pkg) return this.analysesOfPackage(pkg.manifestPath);
    const features = requestedFeatures(this.#flags()).filter((feature) => !feature.includes("/"));
    return () => this.#analysis(dirname(path), { ...this.#flags(), features, file: path, standalone: true });
  }

  /** As `cargo test --package` in its folder would see it. Features that it lacks are meant for others. */
  analysesOfPackage(manifestPath: string): AnalysisWith {
    const project = this.projectAt(manifestPath);
    const pkg = project.packageOf(manifestPath) as Package;
    const own = requestedFeatures(this.#flags()).flatMap(
      (feature) => featureFor(project, pkg, feature) ?? [],
    );
    const isAlone = project.selected.length === 1 && project.selected[0] === pkg;
    return (required) =>
      this.#analysis(pkg.folder, {
        ...this.#flags(),
        features: [...new Set([...own, ...required])],
        manifestPath,
        package: isAlone ? undefined : [pkg.name],
      });
  }

  packageOf(path: string): Package | undefined {
    const manifestPath = isRealFile(path) ? findManifest(this.files, dirname(path)) : undefined;
    return manifestPath === undefined ? undefined : this.projectAt(manifestPath).packageOf(path);
  }

  projectAt(manifestPath: string): Project {
    const request = { ...this.#flags(), features: [], manifestPath };
    return this.#analysis(dirname(manifestPath), request).project as Project;
  }

  #flags(): Request {
    const { features, allFeatures, noDefaultFeatures, target, cfg } = this.settings;
    return { features, allFeatures, noDefaultFeatures, target: target ?? undefined, cfg };
  }

  #analysis(cwd: string, request: Request): Analysis {
    return cached(this.#analyses, JSON.stringify(request), () => {
      const files = notingReads(this.files, this.#readByCargo);
      return new CachingAnalysis({ files, cwd, env: this.env }, request, this.#session);
    });
  }

  #forget({ path, kind }: Change): void {
    if (kind === "folder") this.#session = new Session(this.files);
    const reachesOthers = this.#session.forget(path);
    if (kind !== "content" || this.#readByCargo.has(path)) this.#dropAnalyses();
    for (const analysis of this.#analyses.values())
      analysis.drop((expansion) => reachesOthers || expansion.dependsOn(path));
  }

  #dropAnalyses(): void {
    this.#analyses.clear();
    this.#readByCargo.clear();
    this.#session.dependencies.clear();
  }
}

class CachingAnalysis extends Analysis {
  readonly #expansions = new Map<string, CrateExpansion>();

  override expand(
    crate: Crate,
    options: Pick<ExpansionOptions, "focus" | "allBranches"> = {},
  ): CrateExpansion {
    const { package: pkg, target, purpose } = crate;
    const key = [pkg.name, target.kind, target.name, purpose, options.allBranches, options.focus].join(" ");
    return cached(this.#expansions, key, () => super.expand(crate, options));
  }

  drop(isStale: (expansion: CrateExpansion) => boolean): void {
    for (const [key, expansion] of this.#expansions) if (isStale(expansion)) this.#expansions.delete(key);
  }
}

/** `name`, `package/name` or `dependency/name` as the package's own command line takes it, if it does. */
function featureFor(project: Project, pkg: Package, feature: string): string | undefined {
  const [owner = "", name] = feature.split("/");
  if (name === undefined) return pkg.features.has(owner) ? owner : undefined;
  if (owner === pkg.name) return name;
  const key = crateName(owner);
  const isDependency = pkg.targets.some((target) =>
    project.crateOf(pkg, target).declaredDependencies.has(key),
  );
  return isDependency ? feature : undefined;
}

function notingReads(files: FileSource, paths: Set<string>): FileSource {
  return {
    read(path) {
      paths.add(normalize(path));
      return files.read(path);
    },
    list: (path) => files.list(path),
    size: (path) => files.size(path),
    realPath: (path) => files.realPath(path),
  };
}
