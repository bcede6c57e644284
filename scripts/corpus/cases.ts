// Finds the cases of test-corpus/ and unfolds their headers into runs.

import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { EverycaseError } from "../../src/base/errors.js";
import { environmentOf, type Header, parseHeaders, splitWords, valuesOf, wordsOf } from "./headers.js";

export const REPOSITORY: string = fileURLToPath(new URL("../..", import.meta.url));
export const CORPUS: string = join(REPOSITORY, "test-corpus");
export const SETS: string = join(CORPUS, "deps");

export interface Case {
  /** `GROUP/NAME`, or the path of an input from outside the corpus. */
  readonly name: string;
  readonly path: string;
  /** One file, a folder around a `lib.rs`, or a folder with a manifest of its own. */
  readonly shape: "file" | "folder" | "workspace";
  readonly runs: readonly Run[];
}

/** One case under one dependency set, edition and command line. */
export interface Run {
  /** The run's key in the recording. */
  readonly label: string;
  readonly path: string;
  readonly shape: Case["shape"];
  /** The folder of the dependency set. */
  readonly set: string | undefined;
  readonly edition: string;
  /** What follows `cargo test`. Without any, rustc is called directly, as for `cargo test --lib`. */
  readonly args: readonly string[] | undefined;
  readonly env: Readonly<Record<string, string>>;
  readonly headers: readonly Header[];
}

/** The cases whose name holds one of the filters. A filter that is a path outside the corpus is a case itself. */
export function findCases(filters: readonly string[] = []): Case[] {
  const inside = (filter: string): string =>
    existsSync(filter) ? relative(CORPUS, resolve(filter)) : filter;
  const isOutside = (filter: string): boolean => /[./]/.test(filter) && inside(filter).startsWith("..");
  const parts = filters
    .filter((filter) => !isOutside(filter))
    .map((filter) => withoutExtension(filter.includes("/") ? inside(filter) : filter));
  const chosen = casePaths()
    .map((path) => ({ path, name: withoutExtension(relative(CORPUS, path).replaceAll("\\", "/")) }))
    .filter(({ name }) => filters.length === 0 || parts.some((part) => name.includes(part)));
  const outside = filters.filter(isOutside).map((name) => ({ name, path: resolve(name) }));
  const cases = [...chosen, ...outside].map(({ path, name }) => readCase(path, name));
  if (cases.length === 0) throw new EverycaseError(`no case matches ${filters.join(", ")}`);
  return cases;
}

export function readCase(path: string, name: string): Case {
  const shape = shapeOf(path);
  const headerFile = shape === "file" ? path : join(path, shape === "folder" ? "lib.rs" : "Cargo.toml");
  if (!existsSync(headerFile)) throw new EverycaseError(`${path} holds neither lib.rs nor Cargo.toml`);
  return { name, path, shape, runs: runsOf(path, shape, readHeaders(headerFile)) };
}

export function readHeaders(path: string): Header[] {
  return parseHeaders(readFileSync(path, "utf8"), path);
}

export function withoutExtension(path: string): string {
  return path.replace(/\.rs$/, "");
}

function casePaths(): string[] {
  const entries = (folder: string): string[] => readdirSync(folder).map((name) => join(folder, name));
  return entries(CORPUS)
    .filter((group) => group !== SETS && statSync(group).isDirectory())
    .flatMap(entries)
    .filter((path) => path.endsWith(".rs") || statSync(path).isDirectory())
    .sort();
}

function shapeOf(path: string): Case["shape"] {
  if (statSync(path).isFile()) return "file";
  return existsSync(join(path, "Cargo.toml")) ? "workspace" : "folder";
}

function runsOf(path: string, shape: Case["shape"], all: readonly Header[]): Run[] {
  return orAbsent(wordsOf(all, "deps")).flatMap((setName) =>
    orAbsent(wordsOf(all, "edition")).flatMap((edition) => {
      const headers = all.filter(
        ({ scope }) => scope.length === 0 || scope.some((word) => word === setName || word === edition),
      );
      const set = setName && join(SETS, setName);
      const env = environmentOf([...(set ? setHeaders(set, path) : []), ...headers]);
      return orAbsent(valuesOf(headers, "run")).map((line) => ({
        label: [setName, edition, line].filter(Boolean).join(" ") || "default",
        args: line === undefined && shape !== "workspace" ? undefined : splitWords(line ?? ""),
        edition: edition ?? "2021",
        path,
        shape,
        set,
        env,
        headers,
      }));
    }),
  );
}

function setHeaders(set: string, casePath: string): Header[] {
  const manifest = join(set, "Cargo.toml");
  if (!existsSync(manifest)) throw new EverycaseError(`${casePath}: there is no dependency set ${manifest}`);
  return readHeaders(manifest);
}

function orAbsent(values: readonly string[]): readonly (string | undefined)[] {
  return values.length > 0 ? values : [undefined];
}
