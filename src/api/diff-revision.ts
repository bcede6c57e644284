// The work tree and a git revision, listed under the same flags.

import { EverycaseError } from "../base/errors.js";
import type { Revision } from "../base/files/revision.js";
import type { FileSource } from "../base/files/source.js";
import { dirname, relative } from "../base/paths.js";
import type { Builder } from "../build/builder.js";
import { scopedStore } from "../cache/store.js";
import { cargoHomeOf } from "../cargo/config.js";
import { findManifest } from "../cargo/index.js";
import { type FormerProject, formerProjects } from "../diff/former-projects.js";
import { notCompared } from "../diff/not-compared.js";
import { type Host, resolveUserPath } from "../service/host.js";
import { list, listingOf } from "./list.js";
import { answer, type OpenProject, usingOnce } from "./open.js";
import type { DiffOptions, Listing, NotCompared, TargetListing } from "./types.js";

export interface Listings {
  readonly before: Listing;
  readonly after: Listing;
}

const DECIDES_TESTS = /\.rs$|\/Cargo\.toml$/;

export class RevisionPair {
  private constructor(
    private readonly host: Host,
    private readonly name: string,
    private readonly revision: Revision,
    /** As a real path, since git knows no other. */
    private readonly manifestPath: string,
  ) {}

  static async open(project: OpenProject, name: string, options: DiffOptions): Promise<RevisionPair> {
    const { host, files } = project;
    const { cwd, env } = host;
    const written = options.manifestPath
      ? resolveUserPath(host, options.manifestPath)
      : findManifest(files, cwd);
    const manifestPath = written && files.realPath(written);
    if (!manifestPath) {
      // Listing says what is wrong.
      await list(project, options);
      throw new EverycaseError("`diff` needs a Cargo.toml");
    }
    const request = {
      revision: name,
      folder: dirname(manifestPath),
      files,
      cwd,
      env,
      cargoHome: cargoHomeOf(host),
    };
    const revision = host.openRevision?.(request);
    if (!revision)
      throw new EverycaseError("there is no git here, so `diff` needs a listing to compare with");
    return new RevisionPair(host, name, revision, manifestPath);
  }

  /** What the project `present` of the other methods must read. */
  get workTree(): FileSource {
    return this.revision.workTree;
  }

  async list(present: OpenProject, options: DiffOptions): Promise<Listings> {
    try {
      const after = await list(present, options);
      return { before: await this.#listRevision(options), after };
    } finally {
      // A missing object explains any other failure, and spoils any result.
      this.revision.requireAllRead();
    }
  }

  /** Lists all configurations of the packages that have changed. It only gives a hint, so it never fails `diff`. */
  async notCompared(present: OpenProject, options: DiffOptions, compared: Listings): Promise<NotCompared[]> {
    const choosesPackages = [
      options.package,
      options.exclude,
      options.bin,
      options.test,
      options.example,
      options.bench,
    ].some((names) => names?.length);
    if (options.allCfgs && (choosesPackages || options.workspace)) return [];
    try {
      const project = await answer(present, options, (analysis) => analysis.project);
      const changed = project ? this.revision.changedFiles(DECIDES_TESTS) : [];
      const selected = new Set(project?.selected.map(({ name }) => name));
      const owners = new Set(changed.flatMap((path) => project?.packageOf(path)?.name ?? []));
      const wanted = [...owners].filter((name) => (selected.has(name) ? !options.allCfgs : !choosesPackages));
      if (!project || wanted.length === 0) return [];
      const selection = choosesPackages ? {} : { package: wanted, workspace: undefined };
      const withoutBuild = { build: false, buildHarnesses: false };
      const all = await this.list(present, {
        ...options,
        ...selection,
        ...withoutBuild,
        features: undefined,
        allCfgs: true,
      });
      const root = this.workTree.realPath(project.workspace.root) ?? project.workspace.root;
      return notCompared(
        [
          { compared: compared.before, all: all.before },
          { compared: compared.after, all: all.after },
        ],
        new Set(changed.map((path) => relative(root, path))),
        selected,
      );
    } catch (error) {
      if (error instanceof EverycaseError) return [];
      throw error;
    }
  }

  async #listRevision(options: DiffOptions): Promise<Listing> {
    const targets: (readonly TargetListing[])[] = [];
    try {
      for (const former of formerProjects(this.revision, this.host, {
        ...options,
        manifestPath: this.manifestPath,
      }))
        targets.push((await this.#listFormer(former)).targets);
    } catch (error) {
      throw error instanceof EverycaseError
        ? new EverycaseError(`at \`${this.name}\`: ${error.message}`)
        : error;
    }
    return listingOf(targets.flat());
  }

  /** Cargo can build only what is on the disk, so the revision is checked out if it turns out to need a build. */
  async #listFormer({ host: { files, cwd }, flags, move }: FormerProject): Promise<Listing> {
    const answers = this.host.answers && scopedStore(this.host.answers, "revision");
    const inMemory: Host = { ...this.host, files, cwd, answers, createBuilder: async () => NO_BUILDER };
    try {
      return await usingOnce(inMemory, (project) => list(project, flags));
    } catch (error) {
      if (!(error instanceof NeedsCheckout)) throw error;
    }
    return this.revision.checkOut(move, (checkout) => {
      const onDisk: Host = { ...this.host, files: checkout.files, cwd: checkout.pathOf(cwd) };
      const manifestPath = flags.manifestPath && checkout.pathOf(flags.manifestPath);
      return usingOnce(onDisk, (project) => list(project, { ...flags, manifestPath }));
    });
  }
}

class NeedsCheckout extends Error {}

const NO_BUILDER: Builder = {
  recall: () => undefined,
  answer: () => Promise.reject(new NeedsCheckout()),
  refresh() {},
  dispose() {},
};
