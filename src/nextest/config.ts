// The parts of .config/nextest.toml that choose tests.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { join } from "../base/paths.js";
import { parsePlatformKey } from "../cargo/cfg-text.js";
import { readToml, type Table } from "../cargo/toml.js";
import type { Predicate } from "../cfg/predicate.js";
import { WrittenFilter } from "./written-filter.js";

export interface NextestConfig {
  readonly profiles: ReadonlyMap<string, ProfileConfig>;
  readonly testGroups: readonly string[];
  /** Every filterset in the file. */
  readonly filters: readonly WrittenFilter[];
}

export interface ProfileConfig {
  readonly defaultFilter: WrittenFilter | undefined;
  readonly overrides: readonly Rule[];
  readonly scripts: readonly Rule[];
}

/** A triple or a condition. */
export type PlatformSpec = string | Predicate;

/** An entry of `overrides` or `scripts`. */
export interface Rule {
  readonly filter: WrittenFilter | undefined;
  readonly defaultFilter: WrittenFilter | undefined;
  readonly host: PlatformSpec | undefined;
  readonly target: PlatformSpec | undefined;
  readonly testGroup: string | undefined;
}

/** Empty if the workspace has no such file. A file that is named by `path` must exist. */
export function readNextestConfig(files: FileSource, workspaceRoot: string, path?: string): NextestConfig {
  const top = readToml(files, path ?? join(workspaceRoot, ".config/nextest.toml"));
  if (!top && path !== undefined) throw new EverycaseError(`${path}: there is no such file`);
  const tables = top?.table("profile");
  const profiles = new Map(tables?.keys().map((name) => [name, readProfile(tables.table(name))]));
  const filters = [...profiles.values()].flatMap(({ defaultFilter, overrides, scripts }) =>
    [defaultFilter, ...[...overrides, ...scripts].map((rule) => rule.filter ?? rule.defaultFilter)].filter(
      (filter) => filter !== undefined,
    ),
  );
  return { profiles, testGroups: top?.table("test-groups").keys() ?? [], filters };
}

function readProfile(table: Table): ProfileConfig {
  return {
    defaultFilter: readFilter(table, "default-filter"),
    overrides: table.tables("overrides").map(readRule),
    scripts: table.tables("scripts").map(readRule),
  };
}

function readRule(table: Table): Rule {
  if (table.has("filter") && table.has("default-filter"))
    throw table.error("`filter` and `default-filter` cannot be used together");
  if (!table.has("filter") && !table.has("platform"))
    throw table.error(`this entry needs \`platform\`${table.has("default-filter") ? "" : " or `filter`"}`);
  const both = table.holdsTable("platform") ? table.table("platform") : undefined;
  return {
    filter: readFilter(table, "filter"),
    defaultFilter: readFilter(table, "default-filter"),
    host: both && readPlatform(both, "host"),
    target: both ? readPlatform(both, "target") : readPlatform(table, "platform"),
    testGroup: table.string("test-group"),
  };
}

function readFilter(table: Table, key: "filter" | "default-filter"): WrittenFilter | undefined {
  return table.has(key) ? new WrittenFilter(table, key) : undefined;
}

function readPlatform(table: Table, key: string): PlatformSpec | undefined {
  const spec = table.string(key);
  return spec === undefined ? undefined : parsePlatformKey(table, spec.trim());
}
