import { basename, dirname, normalize } from "../paths.js";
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
    for (let path = file, folder = dirname(path); folder !== path; path = folder, folder = dirname(path)) {
      const known = folders.get(folder);
      const entries = known ?? new Map<string, FolderEntry>();
      entries.set(basename(path), { name: basename(path), kind: path === file ? "file" : "folder" });
      if (known) break;
      folders.set(folder, entries);
    }
  }
  return folders;
}
