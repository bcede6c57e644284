// A project under one set of cargo's flags, ready to have any of its crates expanded.

import { EverycaseError } from "../base/errors.js";
import { dirname, relative } from "../base/paths.js";
import { findManifest, loadProject, standaloneCrate } from "../cargo/index.js";
import type { CargoHost, Crate, Package, Project } from "../cargo/model.js";
import type { CargoOptions } from "../cargo/options.js";
import { type ExpansionOptions, expandCrate } from "../expand/index.js";
import type { CrateExpansion } from "../expand/model.js";
import { Session } from "../expand/session.js";
import { type DeclaredMacros, readDeclaredMacros } from "../expand/unknown/declared-macros.js";
import { takeInventory } from "../inventory/index.js";
import type { Inventory } from "../inventory/model.js";
import type { Edition } from "../tokens/span.js";
import { settingsTables } from "./settings.js";

export interface Request extends CargoOptions {
  /** An absolute, normalized path. Its package is the one selected; outside any it is a crate root. */
  readonly file?: string;
  /** Takes `file` as a crate root even inside a package. */
  readonly standalone?: boolean;
  readonly edition?: Edition;
  /** Present only if the user allows the project's code to be built and run. */
  readonly build?: BuildRequest;
}

export interface BuildRequest {
  readonly harnesses: boolean;
  readonly locked?: boolean;
  readonly offline?: boolean;
  readonly frozen?: boolean;
}

export class Analysis {
  /** Absent for a file outside any package. */
  readonly project: Project | undefined;
  /** The folder that paths are reported from. */
  readonly root: string;
  readonly #loneCrate: Crate | undefined;
  readonly #declared = new Map<Package, DeclaredMacros>();

  /** The parser must have been loaded. A `session` may outlive the analysis, and so keep its parses. */
  constructor(
    readonly host: CargoHost,
    readonly request: Request,
    readonly session: Session = new Session(host.files),
  ) {
    const { file, edition = 2021 } = request;
    this.project = file === undefined ? loadProject(host, request) : projectOfFile(host, request, file);
    this.root = this.project?.workspace.root ?? host.cwd;
    this.#loneCrate =
      this.project || !file
        ? undefined
        : standaloneCrate(file, edition, request, host.env, request.doc ? "doctest" : "test", host.platform);
  }

  /** The same project under other flags. */
  with(changes: Request): Analysis {
    return new Analysis(this.host, { ...this.request, ...changes }, this.session);
  }

  /** What `cargo test` runs, in order. `hasFilter`: a test name stands before `--`. */
  testCrates(hasFilter = false): readonly Crate[] {
    return this.#loneCrate ? [this.#loneCrate] : (this.project?.testCrates(hasFilter) ?? []);
  }

  expand(crate: Crate, options: Omit<ExpansionOptions, "standalone" | "declared"> = {}): CrateExpansion {
    const standalone = this.#loneCrate !== undefined;
    return expandCrate(this.session, crate, {
      ...options,
      standalone,
      declared: this.#declaredIn(crate.package),
    });
  }

  inventory(expansion: CrateExpansion, showsIgnored = true): Inventory {
    const { package: pkg, target } = expansion.crate;
    const listingHarnesses = target.harness ? [] : this.#listingHarnesses(pkg);
    return takeInventory(expansion, this.root, { listingHarnesses, showsIgnored });
  }

  relative(path: string): string {
    return relative(this.root, path);
  }

  #listingHarnesses(pkg: Package): string[] {
    const tables = this.project ? settingsTables(this.host.files, this.project.workspace, pkg) : [];
    return tables.flatMap(({ values, place }) => {
      const names = values["listing-harnesses"] ?? [];
      if (Array.isArray(names) && names.every((name) => typeof name === "string")) return names;
      throw new EverycaseError(
        `${place(["listing-harnesses"])}: \`listing-harnesses\` must be a list of target names`,
      );
    });
  }

  #declaredIn(pkg: Package): DeclaredMacros | undefined {
    if (!this.project) return undefined;
    const declared =
      this.#declared.get(pkg) ??
      new Map(
        settingsTables(this.host.files, this.project.workspace, pkg).flatMap(({ values, place }) => [
          ...readDeclaredMacros(
            values.macros,
            (key) => place(key ? ["macros", key] : ["macros"]),
            this.session.registry,
          ),
        ]),
      );
    this.#declared.set(pkg, declared);
    return declared;
  }
}

function projectOfFile(host: CargoHost, request: Request, file: string): Project | undefined {
  if (request.standalone) return undefined;
  if (request.manifestPath !== undefined) return loadProject(host, request);
  const manifestPath = findManifest(host.files, dirname(file));
  if (manifestPath === undefined) return undefined;
  const project = loadProject(host, { ...request, manifestPath });
  return project.packageOf(file) ? project : undefined;
}
