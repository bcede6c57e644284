// The dependency tables of a manifest.

import { cached } from "../base/lazy.js";
import { dirname, resolve } from "../base/paths.js";
import type { Predicate } from "../cfg/predicate.js";
import { parsePlatformKey } from "./cfg-text.js";
import type { Table } from "./toml.js";

/** Where a dependency comes from. */
export interface Origin {
  /** The manifest's key, by which features speak of it. */
  readonly key: string;
  readonly packageName: string;
  /** Whether `package =` is given, which makes the key the crate's name in the source. */
  readonly renamed: boolean;
  readonly requirement: string | undefined;
  readonly folder: string | undefined;
  readonly git: string | undefined;
  /** With `git`: such as `tag=v1`, as in a lockfile. It is empty for the default branch. */
  readonly gitReference: string;
  readonly registry: string | undefined;
  /** The table that holds the key. */
  readonly table: Table;
}

export interface Declaration extends Origin {
  readonly kind: "normal" | "dev" | "build";
  /** A triple or a condition, from `[target.PLATFORM.dependencies]`. */
  readonly platform: string | Predicate | undefined;
  readonly optional: boolean;
  readonly defaultFeatures: boolean;
  readonly features: readonly string[];
}

interface Entry extends Pick<Declaration, "optional" | "features" | "defaultFeatures"> {
  readonly origin: Origin;
}

const inheritedEntries = new WeakMap<Table, Map<string, Entry>>();

const SECTIONS = [
  ["normal", "dependencies"],
  ["dev", "dev-dependencies"],
  ["build", "build-dependencies"],
] as const;

/** `workspace` gives the `[workspace]` table to inherit from, or throws an error at the place passed to it. */
export function readDeclarations(manifest: Table, workspace: (asker: Table) => Table): Declaration[] {
  const declarations: Declaration[] = [];
  const readSections = (owner: Table, platform: Declaration["platform"]): void => {
    for (const [kind, section] of SECTIONS) {
      const table = owner.table(owner.spelling(section));
      for (const key of table.keys()) {
        const { origin, optional, features, defaultFeatures } = readEntry(table, key, workspace);
        if (kind === "dev" && optional)
          throw table.error(`the dev-dependency \`${key}\` cannot be optional`, key);
        const { packageName, renamed, requirement, folder, git, gitReference, registry } = origin;
        declarations.push({
          key,
          packageName,
          renamed,
          requirement,
          folder,
          git,
          gitReference,
          registry,
          table: origin.table,
          optional,
          features,
          defaultFeatures,
          kind,
          platform,
        });
      }
    }
  };
  const platforms = manifest.table("target");
  readSections(manifest, undefined);
  for (const key of platforms.keys()) readSections(platforms.table(key), parsePlatformKey(platforms, key));
  return declarations;
}

/** Reads `key = "1"` or `key = { .. }`. A relative path starts at `base`. */
export function readOrigin(table: Table, key: string, base: string = dirname(table.document.path)): Origin {
  const details = detailsOf(table, key);
  const path = details?.string("path");
  const reference = ["branch", "tag", "rev"].find((kind) => details?.has(kind));
  return {
    key,
    packageName: details?.string("package") ?? key,
    renamed: details?.has("package") ?? false,
    requirement: details ? details.string("version") : table.string(key),
    folder: path === undefined ? undefined : resolve(base, path),
    git: details?.string("git"),
    gitReference: reference ? `${reference}=${details?.string(reference)}` : "",
    registry: details?.string("registry") ?? details?.string("registry-index"),
    table,
  };
}

function readEntry(table: Table, key: string, workspace: (asker: Table) => Table): Entry {
  const own = detailsOf(table, key);
  const optional = own?.boolean("optional") ?? false;
  const features = own?.strings("features") ?? [];
  if (!own?.boolean("workspace")) {
    return {
      origin: readOrigin(table, key),
      optional,
      features,
      defaultFeatures: defaultFeaturesOf(own) ?? true,
    };
  }
  const shared = workspace(own).table("dependencies");
  if (!shared.has(key)) {
    throw own.error(`\`${key}\` is not in \`workspace.dependencies\` of ${shared.document.path}`);
  }
  const inherited = inheritedEntry(shared, key);
  return {
    origin: inherited.origin,
    optional,
    features: inherited.features.concat(features),
    defaultFeatures: inherited.defaultFeatures || defaultFeaturesOf(own) === true,
  };
}

/** Many members inherit the same entry, so it is read once. */
function inheritedEntry(shared: Table, key: string): Entry {
  return cached(
    cached(inheritedEntries, shared, () => new Map()),
    key,
    (): Entry => {
      const details = detailsOf(shared, key);
      return {
        origin: readOrigin(shared, key),
        optional: false,
        features: details?.strings("features") ?? [],
        defaultFeatures: defaultFeaturesOf(details) !== false,
      };
    },
  );
}

function detailsOf(table: Table, key: string): Table | undefined {
  return typeof table.value(key) === "string" ? undefined : table.table(key);
}

function defaultFeaturesOf(details: Table | undefined): boolean | undefined {
  return details?.boolean(details.spelling("default-features"));
}
