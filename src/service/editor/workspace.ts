// The folders, buffers and settings of an editor, and the analyses that its settings ask for.

import type { Analysis, BuildRequest, Request } from "../../analysis/analysis.js";
import { crateName } from "../../base/crate-name.js";
import type { FileSource } from "../../base/files/source.js";
import { dirname, isWithin } from "../../base/paths.js";
import { requestedFeatures } from "../../cargo/feature-flags.js";
import { findManifest } from "../../cargo/index.js";
import type { Package, Project } from "../../cargo/model.js";
import type { Host } from "../host.js";
import { OpenProject } from "../open-project.js";
import type { AnalysisWith } from "../suites.js";
import type { EditorState, Settings } from "./model.js";
import { isRealFile, pathOf, uriOf } from "./uris.js";

export const BUILD: BuildRequest = { harnesses: false };

export class Workspace {
  readonly project: OpenProject;
  readonly files: FileSource;
  #state: EditorState = { folders: [], settings: {}, buffers: [] };
  #uris = new Map<string, string>();

  constructor(host: Host) {
    this.project = new OpenProject(host, "kept");
    this.files = this.project.files;
  }

  /** Counts the changes on the disk and to the settings. */
  revision = 0;

  get state(): EditorState {
    return this.#state;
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
    if (JSON.stringify(state.settings) !== JSON.stringify(this.settings)) {
      this.project.dropAnalyses();
      this.revision++;
    }
    this.#state = state;
    const buffers = state.buffers.map((buffer) => ({ ...buffer, path: pathOf(buffer.uri) }));
    this.#uris = new Map(buffers.map(({ path, uri }) => [path, uri]));
    this.project.startRequest();
    const onDisk = looksAtDisk ? this.project.followFiles() : [];
    this.project.setUnsavedTexts(new Map(buffers.map(({ path, text }) => [path, text])));
    if (onDisk.length > 0) {
      this.revision++;
      this.project.recheckBuilds();
    }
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
    const { features, allFeatures, noDefaultFeatures, target, cfg, build } = this.settings;
    return {
      features,
      allFeatures,
      noDefaultFeatures,
      target: target ?? undefined,
      cfg,
      build: build ? BUILD : undefined,
    };
  }

  #analysis(cwd: string, request: Request): Analysis {
    return this.project.analysis(request, cwd);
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
