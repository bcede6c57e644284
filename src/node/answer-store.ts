// Keeps answers as files in the cache folder: a line with a checksum, and then JSON.

import { createHash, randomUUID } from "node:crypto";
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { AnswerStore } from "../cache/store.js";
import { cacheFolder } from "./cache-folder.js";

/** The bundler puts in a hash of the sources. Run from source, no answer outlives its process. */
declare const EVERYCASE_BUILD: string | undefined;
const BUILD = typeof EVERYCASE_BUILD === "string" ? EVERYCASE_BUILD : String(Math.random());

const ANSWERS_FOLDER = "answers";
export const ANSWER_LIMITS = { count: 500, bytes: 256 * 2 ** 20, bytesEach: 64 * 2 ** 20 } as const;
/** Only files with such names are ever removed. */
const OWN_NAME = /^[0-9a-f]{40}(?:\.[0-9a-f-]{36})?$/;

export interface KeptAnswer {
  readonly path: string;
  readonly bytes: number;
  /** In milliseconds since 1970. */
  readonly lastUse: number;
}

/** `undefined` under `EVERYCASE_CACHE=off`. */
export function answerStore(env: Readonly<Record<string, string | undefined>>): AnswerStore | undefined {
  const cache = harmless(() => cacheFolder(env));
  if (cache === undefined) return undefined;
  const folder = join(cache, ANSWERS_FOLDER);
  // Another Node.js may have other Unicode tables.
  const nameOf = (key: string): string => digest("hex", BUILD, process.version, key);
  return {
    hash: (content) => digest("base64url", content),
    load: (key) => harmless(() => (isPrivate(folder) ? load(folder, nameOf(key)) : undefined)),
    save(key, value) {
      harmless(() => {
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        if (!isPrivate(folder)) return;
        save(folder, nameOf(key), Buffer.from(JSON.stringify(value)));
        trim(cache);
      });
    },
  };
}

/** The one that was used last comes first. */
export function keptAnswers(cache: string): KeptAnswer[] {
  const folder = join(cache, ANSWERS_FOLDER);
  return (harmless(() => readdirSync(folder)) ?? [])
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = OWN_NAME.test(name) ? harmless(() => lstatSync(path)) : undefined;
      return stats?.isFile() ? { path, bytes: stats.size, lastUse: stats.mtimeMs } : [];
    })
    .sort((left, right) => right.lastUse - left.lastUse);
}

export function removeAnswer({ path }: KeptAnswer): boolean {
  return harmless(() => rmSync(path, { force: true }) === undefined) === true;
}

function load(folder: string, name: string): unknown {
  const path = join(folder, name);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > 2 * ANSWER_LIMITS.bytesEach) return undefined;
  const content = readFileSync(path);
  const lineEnd = content.indexOf("\n");
  const body = content.subarray(lineEnd + 1);
  if (content.toString("latin1", 0, lineEnd) !== digest("hex", name, body)) return undefined;
  harmless(() => utimesSync(path, new Date(), new Date()));
  return JSON.parse(body.toString());
}

/** A rename is all or nothing, so neither a second run nor a killed one can show half a file. */
function save(folder: string, name: string, body: Buffer): void {
  if (body.length > ANSWER_LIMITS.bytesEach) return;
  const draft = join(folder, `${name}.${randomUUID()}`);
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(`${digest("hex", name, body)}\n`), body]), {
      mode: 0o600,
    });
    renameSync(draft, join(folder, name));
  } catch {
    rmSync(draft, { force: true });
  }
}

function trim(cache: string): void {
  let bytes = 0;
  for (const [index, answer] of keptAnswers(cache).entries()) {
    bytes += answer.bytes;
    if (index >= ANSWER_LIMITS.count || bytes > ANSWER_LIMITS.bytes) removeAnswer(answer);
  }
}

/** Someone who could write there could plant a listing. On Windows the user's profile guards the folder. */
function isPrivate(folder: string): boolean {
  const stats = lstatSync(folder);
  return (
    stats.isDirectory() && (!process.getuid || (stats.uid === process.getuid() && (stats.mode & 0o077) === 0))
  );
}

function digest(encoding: "hex" | "base64url", ...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha1");
  for (const part of parts) hash.update(part);
  return hash.digest(encoding);
}

function harmless<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
