// Files in the cache. Another run may read one at any moment, and this run may be killed at any moment.

import { randomUUID } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Empty if it cannot be read. */
export function textOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** A file that is missing or damaged is simply not there. */
export function load<T>(path: string): T | undefined {
  try {
    return JSON.parse(textOf(path)) ?? undefined;
  } catch {
    return undefined;
  }
}

export function save(path: string, value: unknown): void {
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, JSON.stringify(value));
  try {
    renameSync(draft, path);
  } catch {
    // Windows refuses while another run reads the old one. That is out of date, and will be seen to be.
    remove(draft);
  }
}

/** The copy is never seen in part. False if the original is not there, or the copy cannot be made. */
export function copyWhole(original: string, copy: string): boolean {
  const draft = `${copy}.${randomUUID()}`;
  try {
    mkdirSync(dirname(copy), { recursive: true });
    copyFileSync(original, draft);
    renameSync(draft, copy);
    return true;
  } catch {
    remove(draft);
    return false;
  }
}

export function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // What is in use now is removed another time.
  }
}
