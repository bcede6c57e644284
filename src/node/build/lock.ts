// Runs that build in the same folder take turns.

import { randomUUID } from "node:crypto";
import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { BuildWatcher } from "../../build/builder.js";
import { load, remove } from "./saved-files.js";
import { statOf } from "./stamps.js";

interface Owner {
  readonly host: string;
  readonly pid: number;
  readonly id: string;
}

const LOCK_FILE = "lock";
const HEARTBEAT_MILLISECONDS = 2000;
/** Its process number may have been given to another, or belong to another machine. */
const SILENCE_MILLISECONDS = 60_000;
/** For an owner to write its name, or to end its work if another has just cleared its lock. */
const MOMENT_MILLISECONDS = 2000;

/** It makes the folder if that is missing, as it is once the cache has been cleared. */
export async function withLock<T>(folder: string, watcher: BuildWatcher, work: () => Promise<T>): Promise<T> {
  let unlock = tryLock(folder);
  for (let tries = 0; !unlock; tries++) {
    if (tries === 5)
      watcher.onProgress?.({ kind: "plan", message: "Waiting for another build of this project" });
    await sleep(100, undefined, { signal: watcher.signal });
    unlock = tryLock(folder);
  }
  const heartbeat = setInterval(() => touch(join(folder, LOCK_FILE)), HEARTBEAT_MILLISECONDS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    unlock();
  }
}

/** Returns the function that gives the lock up, or `undefined` if another run has it. */
export function tryLock(folder: string): (() => void) | undefined {
  const path = join(folder, LOCK_FILE);
  const me: Owner = { host: hostname(), pid: process.pid, id: randomUUID() };
  mkdirSync(folder, { recursive: true });
  if (!take(path, me) && !(clearIfAbandoned(path, me) && take(path, me))) return undefined;
  return () => {
    if (load<Owner>(path)?.id === me.id) remove(path);
  };
}

export function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The cache has been cleared meanwhile.
  }
}

function take(path: string, owner: Owner): boolean {
  try {
    writeFileSync(path, JSON.stringify(owner), { flag: "wx" });
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EEXIST" || code === "ENOENT") return false;
    throw error;
  }
}

/** One waiter at a time may do this, or the second would clear the lock that the first has then taken. */
function clearIfAbandoned(path: string, me: Owner): boolean {
  const turn = `${path}.clearing`;
  if (ageOf(turn) > MOMENT_MILLISECONDS) remove(turn);
  if (!isAbandoned(path) || !take(turn, me)) return false;
  if (isAbandoned(path)) remove(path);
  remove(turn);
  return true;
}

function isAbandoned(path: string): boolean {
  const owner = load<Owner>(path);
  if (!owner) return ageOf(path) > MOMENT_MILLISECONDS;
  return ageOf(path) > SILENCE_MILLISECONDS || (owner.host === hostname() && !isAlive(owner.pid));
}

function ageOf(path: string): number {
  const stats = statOf(path);
  return stats ? Date.now() - stats.mtimeMs : 0;
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
