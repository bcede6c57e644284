import { ancestors, basename, dirname, normalize } from "../paths.js";
import type { FileSource, FolderEntry } from "./source.js";

/** Files held in memory by absolute path. They hide those of `beneath`, which supplies all others. */
export function memoryFiles(
  contents: Readonly<Record<string, string | Uint8Array>>,
  beneath?: FileSource,
): FileSource {
  const files = new Map(Object.entries(contents).map(([path, content]) => [normalize(path), content]));
  const folders = foldersOf(files.keys());
  return {
    read: (path) => files.get(normalize(path)) ?? beneath?.read(path),
    size: (path) => files.get(normalize(path))?.length ?? beneath?.size(path),
    list(path) {
      const own = folders.get(normalize(path));
      const others = beneath?.list(path);
      return own ? [...own.values(), ...(others ?? []).filter(({ name }) => !own.has(name))] : others;
    },
    realPath(path) {
      const tidy = normalize(path);
      return beneath?.realPath(path) ?? (files.has(tidy) || folders.has(tidy) ? tidy : undefined);
    },
  };
}

function foldersOf(paths: Iterable<string>): Map<string, Map<string, FolderEntry>> {
  const folders = new Map<string, Map<string, FolderEntry>>();
  for (const file of paths) {
    for (const path of ancestors(file).slice(0, -1)) {
      const entries = folders.get(dirname(path)) ?? new Map<string, FolderEntry>();
      entries.set(basename(path), { name: basename(path), kind: path === file ? "file" : "folder" });
      folders.set(dirname(path), entries);
    }
  }
  return folders;
}
