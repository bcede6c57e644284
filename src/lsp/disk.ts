import { statSync } from "node:fs";
import { diskFiles } from "../node/disk.js";
import type { Disk } from "./editor-files.js";

export const stampedDisk: Disk = {
  ...diskFiles,
  stamp(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    } catch {
      return undefined;
    }
  },
};
