import { closeSync, openSync, readSync } from "node:fs";
import { EverycaseError, messageOf } from "../base/errors.js";

const CHUNK_SIZE = 64 * 1024;

/** A file of any size, or a pipe, piece by piece. Each piece is overwritten by the next. */
export function* fileChunks(path: string): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_SIZE);
  const descriptor = explained(() => openSync(path, "r"));
  try {
    for (;;) {
      const length = explained(() => readSync(descriptor, buffer));
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

function explained<T>(access: () => T): T {
  try {
    return access();
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === "ENOENT";
    throw new EverycaseError(
      isMissing ? "there is no such file or folder" : `it cannot be read: ${messageOf(error)}`,
    );
  }
}
