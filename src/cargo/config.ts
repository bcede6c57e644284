// Cargo's configuration: its files, the `CARGO_*` variables and `--config`.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { ancestors, dirname, join, resolve } from "../base/paths.js";
import type { CargoHost, Environment } from "./model.js";
import { parseToml, readToml, type Table } from "./toml.js";

/** A table of one configuration file or one `--config`. */
export interface Layer {
  readonly table: Table;
  /** Where its relative paths start. */
  readonly base: string;
}

export function cargoHomeOf({ cwd, env }: CargoHost): string | undefined {
  if (env.CARGO_HOME) return resolve(cwd, env.CARGO_HOME);
  const home = cwd.startsWith("/") ? env.HOME || env.USERPROFILE : env.USERPROFILE || env.HOME;
  return home ? resolve(cwd, home, ".cargo") : undefined;
}

export function loadConfig(host: CargoHost, assignments: readonly string[]): Config {
  const home = cargoHomeOf(host);
  const folders = new Set(ancestors(host.cwd).map((folder) => join(folder, ".cargo")));
  if (home) folders.add(home);
  const fromFiles = [...folders].reverse().flatMap((folder) => {
    const table =
      readToml(host.files, join(folder, "config")) ?? readToml(host.files, join(folder, "config.toml"));
    return table ? withIncludes(host.files, table, []) : [];
  });
  return new Config(
    host.env,
    fromFiles,
    assignments.flatMap((assignment) => readArgument(host, assignment)),
  );
}

/** Each list of layers is weakest first. Variables beat files, and `--config` beats both. */
export class Config {
  constructor(
    readonly env: Environment,
    private readonly fromFiles: readonly Layer[] = [],
    private readonly fromArguments: readonly Layer[] = [],
  ) {}

  /** The table at `path` in each layer, weakest first. */
  layers(...path: readonly string[]): Layer[] {
    return descend([...this.fromFiles, ...this.fromArguments], path);
  }

  /** The strongest layer that sets `key` in the table at `path`. */
  holder(path: readonly string[], key: string): Layer | undefined {
    return this.layers(...path).findLast(({ table }) => table.has(key));
  }

  /** The strongest value. That of a variable is always a string. */
  value(path: readonly string[], key: string): unknown {
    const isArgument = descend(this.fromArguments, path).some(({ table }) => table.has(key));
    return (isArgument ? undefined : this.#variable(path, key)) ?? this.holder(path, key)?.table.value(key);
  }

  /** A string or an array of strings. The arrays of several files add up. A variable is one string. */
  strings(path: readonly string[], key: string): string[] {
    const strongest = this.value(path, key);
    if (typeof strongest === "string") return [strongest];
    return this.layers(...path).flatMap(({ table }) =>
      typeof table.value(key) === "string" ? [] : (table.strings(key) ?? []),
    );
  }

  /** A list of flags. Arrays add up, while a string, which is split at spaces, replaces the strings before it. */
  flags(path: readonly string[], key: string): string[] {
    const holders = this.layers(...path).filter(({ table }) => table.has(key));
    const strongest = holders.at(-1)?.table.value(key);
    const written =
      typeof strongest === "string"
        ? splitFlags(strongest)
        : holders.flatMap(({ table }) => table.strings(key) ?? []);
    return [...written, ...splitFlags(this.#variable(path, key) ?? "")];
  }

  #variable(path: readonly string[], key: string): string | undefined {
    return this.env[["CARGO", ...path, key].join("_").toUpperCase().replace(/[-.]/g, "_")];
  }
}

export function splitFlags(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function descend(layers: readonly Layer[], path: readonly string[]): Layer[] {
  return layers.map(({ table, base }) => ({ table: table.at(path), base }));
}

function readArgument({ files, cwd }: CargoHost, argument: string): Layer[] {
  const file = argument === "" ? undefined : readToml(files, resolve(cwd, argument));
  if (file) return withIncludes(files, file, []);
  if (!argument.includes("=")) {
    throw new EverycaseError(
      `--config \`${argument}\` is neither a file nor an assignment such as \`a.b = 1\``,
    );
  }
  return [{ table: parseToml(argument, `--config \`${argument}\``), base: cwd }];
}

function withIncludes(files: FileSource, table: Table, outer: readonly string[]): Layer[] {
  const { path } = table.document;
  const included = table.tables("include", "path").flatMap((entry) => {
    const target = resolve(dirname(path), entry.requiredString("path"));
    if (target === path || outer.includes(target)) throw entry.error(`${target} includes itself`);
    const inner = readToml(files, target);
    if (!inner && !entry.boolean("optional")) throw entry.error(`the included file ${target} does not exist`);
    return inner ? withIncludes(files, inner, [...outer, path]) : [];
  });
  return [...included, { table, base: dirname(dirname(path)) }];
}
