// Which file a `mod` item means.

import { LIMITS } from "../../base/limits.js";
import { dirname, isWithin, join, normalize } from "../../base/paths.js";
import type { Attribute } from "../../syntax/attribute.js";
import type { ModuleItem } from "../../syntax/item.js";
import { stringValue } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { nameOf, unsealed } from "../../tokens/token.js";
import type { CompilerPaths } from "./compiler-paths.js";

/** Where the `mod` items of one place look for their files. */
export interface Folders {
  /** For a plain `mod name;`. */
  readonly children: string;
  /** For a `#[path]`. */
  readonly paths: string;
  /** The files that are open here, innermost first. */
  readonly open: OpenFile | undefined;
}

interface OpenFile {
  readonly path: string;
  readonly outer: OpenFile | undefined;
}

export interface ModuleLocation {
  /** The files that may hold it, of which exactly one must exist. An inline module has none. */
  readonly candidates: readonly string[];
  /** The folder of its own file modules. */
  readonly children: string;
}

export function locateModule(
  item: ModuleItem,
  path: Attribute | undefined,
  around: Folders,
  paths: CompilerPaths,
): ModuleLocation {
  if (path) {
    const value = stringValue(unsealed(path.value ?? [])[0]);
    if (value === undefined) throw new Refusal(path.span, "`path` takes a string literal");
    const target = paths.join(around.paths, value);
    return item.body ? { candidates: [], children: target } : rootLocation(target);
  }
  const name = nameOf(item.name);
  const children = join(around.children, name);
  if (item.body) return { candidates: [], children };
  if (/\W/.test(name))
    throw new Refusal(item.name.span, "a file module with a non-ASCII name needs a `#[path]`");
  return { candidates: [`${children}.rs`, join(children, "mod.rs")], children };
}

/** A crate root, and any file that is reached by `#[path]` or `include!`, keeps its children beside it. */
export function rootLocation(file: string): ModuleLocation {
  return { candidates: [file], children: dirname(file) };
}

export function inlineFolders({ children }: ModuleLocation, around: Folders): Folders {
  return { children, paths: children, open: around.open };
}

/** Refuses a file that is already open, since it would contain itself. */
export function fileFolders(
  file: string,
  children: string,
  around: Folders | undefined,
  site: Span,
): Folders {
  const path = normalize(file);
  let depth = 0;
  for (let open = around?.open; open; open = open.outer) {
    if (open.path === path) throw new Refusal(site, "this file is reached from inside itself");
    if (++depth >= LIMITS.nesting) {
      throw new Refusal(site, `files nest deeper than the limit of ${LIMITS.nesting}`, "limit");
    }
  }
  return { children, paths: dirname(file), open: { path, outer: around?.open } };
}

/** Whether the way to `file` is likely to lead through this module. A `#[path]` further in can lead anywhere. */
export function leadsTo({ candidates, children }: ModuleLocation, file: string): boolean {
  if (candidates.length === 0 || isWithin(normalize(children), file)) return true;
  return candidates.some((candidate) => normalize(candidate) === file);
}
