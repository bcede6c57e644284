import { join } from "../paths.js";
import type { FileSource } from "./source.js";

/** Every `.rs` file below a folder, but for those in hidden folders, build output and other packages. */
export function rustFilesIn(files: FileSource, root: string): string[] {
  const found: string[] = [];
  const visited = new Set<string | undefined>();
  const pending = [root];
  for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
    // Links can lead back to a folder above.
    if (visited.size === visited.add(files.realPath(folder)).size) continue;
    const entries = files.list(folder) ?? [];
    const isForeign = entries.some(({ name }) => name === "Cargo.toml" || name === "CACHEDIR.TAG");
    if (isForeign && folder !== root) continue;
    for (const { name, kind } of entries) {
      if (kind === "file" && name.endsWith(".rs")) found.push(join(folder, name));
      if (kind === "folder" && !name.startsWith(".") && name !== "node_modules")
        pending.push(join(folder, name));
    }
  }
  return found;
}
