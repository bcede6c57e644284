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
        showProgress("Reading", `${count} files`);
        due = now() + REDRAW_MILLISECONDS;
      }
      return files.read(path);
    },
  };
}

/** Replaces the last such line. One that wrapped could not be erased, so it is cut to the terminal's width. */
export function showProgress(verb: string, text: string): void {
  const line = `${verb.padStart(12)} ${text}`.slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(ERASE_LINE + line);
  isShown = true;
}

/** Must come before any other output. */
export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE_LINE);
  isShown = false;
}
