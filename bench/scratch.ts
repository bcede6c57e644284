import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let root: string | undefined;

/** A new, empty folder, which is gone when the benchmark ends. */
export function scratchFolder(): string {
  root ??= mkdtempSync(join(tmpdir(), "everycase-bench-"));
  return mkdtempSync(join(root, "run-"));
}

export function removeScratchFolders(): void {
  if (root) rmSync(root, { recursive: true, force: true });
  root = undefined;
}
