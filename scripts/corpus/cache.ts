// Keeps what the real tools said, by a hash of all that they were given. The folder may be deleted at any time.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "./cases.js";
import { toolchain } from "./toolchain.js";

export const CACHE: string = join(REPOSITORY, ".cache", "corpus");

const underWay = new Map<string, Promise<unknown>>();

export function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

/** With `afresh`, whatever was kept for these inputs is replaced. */
export function cached<T>(inputs: unknown, compute: () => Promise<T>, afresh = false): Promise<T> {
  const path = join(CACHE, "results", `${hashOf([toolchain().version, inputs])}.json`);
  if (afresh) return compute().then((value) => store(path, value));
  if (existsSync(path)) return Promise.resolve(JSON.parse(readFileSync(path, "utf8")));
  if (!underWay.has(path)) {
    underWay.set(
      path,
      compute().then((value) => store(path, value)),
    );
  }
  return underWay.get(path) as Promise<T>;
}

/** Another process may be reading, so the file appears whole or not at all. */
function store<T>(path: string, value: T): T {
  mkdirSync(join(CACHE, "results"), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(value));
  renameSync(`${path}.${process.pid}`, path);
  return value;
}
