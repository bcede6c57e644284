import { memoryFiles } from "../../src/base/files/memory.js";
import { resolve } from "../../src/base/paths.js";
import { loadProject, type Project } from "../../src/cargo/index.js";
import type { Crate, Environment } from "../../src/cargo/model.js";
import type { CargoOptions } from "../../src/cargo/options.js";

/** Texts by path. A relative path starts at the root, which is `/w` unless the set-up says otherwise. */
export type Files = Record<string, string>;

export interface Setup extends CargoOptions {
  readonly root?: string;
  readonly cwd?: string;
  readonly env?: Environment;
  /** Receives the path of each file that is read. */
  readonly reads?: string[];
}

export const LINUX = "x86_64-unknown-linux-gnu";
export const WINDOWS = "x86_64-pc-windows-msvc";
export const CACHE = "/home/.cargo/registry/src/index-0123456789abcdef";

export function load(texts: Files, { root = "/w", cwd = "", env, reads, ...options }: Setup = {}): Project {
  const source = memoryFiles(
    Object.fromEntries(Object.entries(texts).map(([path, text]) => [resolve(root, path), text])),
  );
  const read = (path: string): ReturnType<typeof source.read> => {
    reads?.push(path);
    return source.read(path);
  };
  const host = { files: { ...source, read }, cwd: resolve(root, cwd), env: { HOME: "/home", ...env } };
  return loadProject(host, { target: LINUX, ...options });
}

/** A package with a lib. `rest` follows the keys of `[package]`. */
export function lib(folder: string, name: string, rest = "", version = "1.0.0"): Files {
  return {
    [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${rest}`,
    [`${folder}/src/lib.rs`]: "",
  };
}

export function downloaded(name: string, version: string, rest = ""): Files {
  return lib(`${CACHE}/${name}-${version}`, name, rest, version);
}

export function empty(...paths: readonly string[]): Files {
  return Object.fromEntries(paths.map((path) => [path, ""]));
}

/** A Cargo.lock in cargo's layout. Keys are `name version`, and `path name version` for a local package. */
export function lock(packages: Readonly<Record<string, readonly string[]>>): Files {
  const entries = Object.entries(packages).map(([id, dependencies]) => {
    const [name, version] = id.split(" ").slice(-2);
    const source = id.startsWith("path ") ? "" : 'source = "registry+https://registry.example/index"\n';
    const list = dependencies.map((dependency) => ` "${dependency}",\n`).join("");
    return `\n[[package]]\nname = "${name}"\nversion = "${version}"\n${source}${list && `dependencies = [\n${list}]\n`}`;
  });
  return { "Cargo.lock": `version = 4\n${entries.join("")}` };
}

export function firstCrate(files: Files, setup?: Setup): Crate {
  const [crate] = load(files, setup).testCrates(false);
  if (!crate) throw new Error("the fixture has no crate to test");
  return crate;
}

/** What would run, each as `kind name`. */
export function runs(files: Files, setup?: Setup, hasFilter = false): string[] {
  return load(files, setup)
    .testCrates(hasFilter)
    .map(({ purpose, target }) => `${purpose === "doctest" ? "doc" : target.kind} ${target.name}`);
}

export function sorted(names: Iterable<string> | undefined): string {
  return [...(names ?? ["(absent)"])].sort().join(" ");
}
