// From a file to the crates that it is part of.

import { dirname, isWithin, normalize } from "../base/paths.js";
import type { Crate } from "../cargo/model.js";
import type { CrateExpansion, Problem } from "../expand/model.js";
import type { FoundTest } from "../inventory/model.js";
import type { SourceFile } from "../tokens/span.js";
import type { Analysis } from "./analysis.js";

export interface Located {
  readonly expansion: CrateExpansion;
  readonly file: SourceFile;
}

/**
 * The crates that hold a file, likeliest first, each expanded only as far as the file needs. The crates
 * that the flags select come before the other targets of the file's package.
 */
export function* cratesHolding(analysis: Analysis, path: string): Generator<Located> {
  const selected = analysis.testCrates().filter(({ purpose }) => purpose === "test");
  const { near, all } = likeliestFirst([...selected, ...ownCrates(analysis, path)], path);
  let isFound = false;
  // Only a `#[path]` or an `include!` off the likely way needs the second, complete pass.
  for (const focus of [path, undefined]) {
    for (const crate of isFound ? [] : focus ? near : all) {
      const expansion = analysis.expand(crate, { focus });
      const file = fileIn(expansion, path);
      isFound ||= file !== undefined;
      if (file) yield { expansion, file };
    }
  }
}

/** Each target once. `near` are those whose root's folder holds the file. */
export function likeliestFirst(crates: readonly Crate[], path: string): { near: Crate[]; all: Crate[] } {
  const unique = new Map(crates.map((crate) => [crate.target, crate]));
  const all = [...unique.values()].sort((left, right) => distance(left, path) - distance(right, path));
  return { near: all.filter((crate) => distance(crate, path) < Number.MAX_SAFE_INTEGER), all };
}

/** Every target of the package whose folder holds the file, whether or not `cargo test` would run it. */
export function ownCrates({ project }: Analysis, path: string): Crate[] {
  const pkg = project?.packageOf(path);
  return project && pkg ? pkg.targets.map((target) => project.crateOf(pkg, target)) : [];
}

export function fileIn(expansion: CrateExpansion, path: string): SourceFile | undefined {
  return expansion.files.find((file) => isFile(file, path));
}

export function isFile(file: SourceFile, path: string): boolean {
  return file.path === path || (file.path.includes("/.") && normalize(file.path) === path);
}

/** Whether a test or a problem comes from what is written in the file, even through a macro defined elsewhere. */
export function comesFrom(subject: FoundTest | Problem, path: string): boolean {
  const span = "site" in subject ? subject.site : subject.span;
  return (
    isFile(span.file, path) ||
    (subject.node !== undefined && isFile(subject.node.written.item.span.file, path))
  );
}

/** How many folders lie between a crate's root and the file. A lib wins a tie with a bin beside it. */
function distance({ target }: Crate, path: string): number {
  const root = normalize(target.path);
  if (root === path) return -1;
  const folder = dirname(root);
  return isWithin(folder, path) ? path.slice(folder.length).split("/").length : Number.MAX_SAFE_INTEGER;
}
