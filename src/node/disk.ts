import { isAscii } from "node:buffer";
import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import type { FileSource, FolderEntry } from "../base/files/source.js";
import { join } from "../base/paths.js";
import { fromNative } from "./paths.js";

/** Milliseconds. FAT keeps times to two seconds, so within this a second edit may leave them the same. */
const LONGEST_TICK = 2_500;

/** The files of this machine. */
export const diskFiles: FileSource = {
  read(path) {
    const stats = stat(path);
    // A device or a named pipe might never end. Nor might a file of the kernel's, which claims to be empty.
    if (!stats?.isFile()) return undefined;
    return stats.size === 0 ? "" : asText(readFileSync(path));
  },
  list: (path) =>
    unlessMissing(() =>
      readdirSync(path, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        kind: kindOf(entry.isSymbolicLink() ? stat(join(path, entry.name)) : entry),
      })),
    ),
  size(path) {
    const stats = stat(path);
    return stats?.isFile() ? stats.size : undefined;
  },
  realPath: (path) => unlessMissing(() => fromNative(realpathSync.native(path))),
  version(path) {
    const stats = stat(path);
    const isSettled = stats?.isFile() && Date.now() - Math.max(stats.mtimeMs, stats.ctimeMs) > LONGEST_TICK;
    return isSettled ? stampOf(stats as Stats) : undefined;
  },
};

/** Changes whenever the file or folder at the path does. */
export function stampOnDisk(path: string): string | undefined {
  const stats = stat(path);
  return stats && stampOf(stats);
}

function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Nearly all source is ASCII, which needs no decoding. A NUL may be a sign of UTF-16, which the caller reports. */
function asText(bytes: Buffer): Uint8Array | string {
  return isAscii(bytes) && bytes[0] !== 0 && bytes[1] !== 0 ? bytes.toString("latin1") : bytes;
}

function stat(path: string): Stats | undefined {
  return unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
}

function kindOf(entry: Stats | Dirent | undefined): FolderEntry["kind"] {
  if (entry?.isFile()) return "file";
  return entry?.isDirectory() ? "folder" : "other";
}

function unlessMissing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
