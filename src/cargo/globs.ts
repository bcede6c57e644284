// Cargo's patterns: `*`, `?`, `[a-z]`, `[!a]` and, in paths, `**`.

import { EverycaseError } from "../base/errors.js";
import type { FileSource } from "../base/files/source.js";
import { ancestors, dirname, isWithin, join, relative, resolve } from "../base/paths.js";
import { wildcardMatcher } from "../base/wildcard.js";

export function isGlob(text: string): boolean {
  return /[*?[\]]/.test(text);
}

export function nameMatcher(pattern: string): (name: string) => boolean {
  return wildcardMatcher(pattern, (message) => new EverycaseError(`\`${pattern}\`: ${message}`));
}

/** The folders that a pattern matches, or `undefined` if it matches nothing at all, not even a file. */
export function matchingFolders(files: FileSource, base: string, pattern: string): string[] | undefined {
  const whole = resolve(base, pattern);
  // The folders that lead to `base` are not patterns, whatever their names hold.
  const start =
    ancestors(whole).find((folder) => isWithin(folder, base) || dirname(folder) === folder) ?? base;
  let paths = [start];
  for (const segment of relative(start, whole).split("/")) {
    paths = distinct(
      files,
      paths.flatMap((folder) => step(files, folder, segment)),
    );
  }
  const folders = paths.filter((path) => files.list(path) !== undefined);
  return folders.length > 0 || paths.some((path) => files.size(path) !== undefined) ? folders : undefined;
}

/** Links and `**` lead to one place in many ways, which would multiply with each segment. */
function distinct(files: FileSource, paths: readonly string[]): string[] {
  const seen = new Set<string>();
  return paths.filter((path) => seen.size < seen.add(files.realPath(path) ?? path).size);
}

function step(files: FileSource, folder: string, segment: string): string[] {
  if (!isGlob(segment)) return [join(folder, segment)];
  if (segment === "**") return foldersBelow(files, folder);
  const matches = nameMatcher(segment);
  return (files.list(folder) ?? []).filter(({ name }) => matches(name)).map(({ name }) => join(folder, name));
}

/** `top` and every folder below it, outer ones first. A link back to one of them is not followed. */
export function foldersBelow(files: FileSource, top: string): string[] {
  const folders = [top];
  const seen = new Set([files.realPath(top)]);
  for (const folder of folders) {
    for (const { name, kind } of files.list(folder) ?? []) {
      if (kind !== "folder" || name === ".git") continue;
      const real = files.realPath(join(folder, name));
      if (!seen.has(real)) folders.push(join(folder, name));
      seen.add(real);
    }
  }
  return folders;
}
