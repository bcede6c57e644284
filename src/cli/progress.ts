// The engine never yields, so no timer can fire while it works. Each file that it reads is a tick instead.

import type { FileSource } from "../api/exports.js";

const DELAY_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = "\r\x1b[K";

let isShown = false;

/** The same files, but once the work has taken a while, standard error counts those that are read. */
export function withProgress(files: FileSource, now: () => number = Date.now): FileSource {
  let due = now() + DELAY_MILLISECONDS;
  let count = 0;
  return {
    ...files,
    read(path) {
      count++;
      if (now() >= due) {
        process.stderr.write(`${ERASE_LINE}${"Reading".padStart(12)} ${count} files`);
        isShown = true;
        due = now() + REDRAW_MILLISECONDS;
      }
      return files.read(path);
    },
  };
}

/** Must come before any other output. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}
