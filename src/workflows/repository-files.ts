import type { FileSource } from "../base/files/source.js";
import { join } from "../base/paths.js";

/** Each folder below `root` that has a file of this name, but for hidden folders, build output and other repositories. */
export function foldersHolding(files: FileSource, root: string, fileName: string): string[] {
  const found: string[] = [];
  const visited = new Set<string | undefined>();
  const pending = [root];
  for (const folder of pending) {
    // Links can lead back to a folder above.
    if (visited.size === visited.add(files.realPath(folder)).size) continue;
    const entries = files.list(folder) ?? [];
    if (folder !== root && entries.some(({ name }) => name === ".git" || name === "CACHEDIR.TAG")) continue;
    for (const { name, kind } of entries) {
      if (kind === "file" && name === fileName) found.push(folder);
      if (kind === "folder" && !name.startsWith(".") && name !== "node_modules")
        pending.push(join(folder, name));
    }
  }
  return found.sort();
}
