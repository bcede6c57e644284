// The library in a browser or a web worker: all of it that needs no disk and no process.

import { type Library, libraryOn } from "./api/library.js";
import type { HostOptions } from "./api/types.js";
import { GRAMMAR_URL } from "./assets.js";
import { EverycaseError } from "./base/errors.js";
import { memoryFiles as filesInMemory } from "./base/files/memory.js";
import type { FileSource } from "./base/files/source.js";
import { resolve } from "./base/paths.js";
import type { Host } from "./service/host.js";
import { loadParser as loadFrom, type ParserSource } from "./syntax/tree-sitter.js";

export * from "./api/exports.js";

/** The parser's two WebAssembly modules, each as an address to fetch or as its bytes. */
export interface ParserFiles {
  readonly runtime?: string | URL | Uint8Array;
  readonly grammar?: string | URL | Uint8Array;
}

const library = libraryOn(browserHost);

export const list: Library["list"] = library.list;
export const listForNextest: Library["listForNextest"] = library.listForNextest;
export const expand: Library["expand"] = library.expand;
export const check: Library["check"] = library.check;
/** `base` must be a listing, since there is no git. */
export const diff: Library["diff"] = library.diff;
export const testsAt: Library["testsAt"] = library.testsAt;
export const openProject: Library["openProject"] = library.openProject;

/** Files by absolute path, for the option `files`. */
export function memoryFiles(contents: Readonly<Record<string, string | Uint8Array>>): FileSource {
  return filesInMemory(contents);
}

/** Needed only where the modules do not lie as they do in the package. Call it before any other function. */
export function loadParser(files: ParserFiles): Promise<void> {
  return loadFrom(parserSource(files));
}

function browserHost({ cwd = "/", files = filesInMemory({}), env = {} }: HostOptions): Host {
  const platform = { os: "linux", arch: "x64" };
  return { files, cwd: resolve("/", cwd), env, platform, parser: parserSource({}) };
}

function parserSource({ runtime, grammar }: ParserFiles): ParserSource {
  return {
    runtime: () => bytesOf(runtime ?? new URL("web-tree-sitter.wasm", import.meta.url)),
    grammar: () => bytesOf(grammar ?? GRAMMAR_URL),
    clock: () => performance.now(),
  };
}

async function bytesOf(file: string | URL | Uint8Array): Promise<Uint8Array> {
  if (file instanceof Uint8Array) return file;
  const response = await fetch(file);
  if (!response.ok)
    throw new EverycaseError(`cannot load the parser from ${file}: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
