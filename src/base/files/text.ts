import { EverycaseError, messageOf } from "../errors.js";
import { LIMITS, spellLimit } from "../limits.js";
import type { FileSource } from "./source.js";

/** A file exists, but its text cannot be had. */
export class FileError extends EverycaseError {
  constructor(
    readonly path: string,
    /** Completes the sentence "the file …". */
    readonly problem: string,
    readonly line: number = 1,
  ) {
    super(`${path}:${line}: the file ${problem}`);
  }
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** A file's text, with any byte-order mark kept, or `undefined` if there is no such file. Throws `FileError`. */
export function readText(files: FileSource, path: string): string | undefined {
  const size = files.size(path);
  if (size === undefined) return undefined;
  if (size > LIMITS.fileSize) {
    throw new FileError(path, `is larger than the limit of ${spellLimit("fileSize")}`);
  }
  let content: Uint8Array | string | undefined;
  try {
    content = files.read(path);
  } catch (error) {
    throw new FileError(path, `cannot be read: ${messageOf(error)}`);
  }
  return typeof content === "object" ? decodeText(content, path) : content;
}

/** Decodes as rustc and cargo do: UTF-8 or nothing. */
export function decodeText(bytes: Uint8Array, path: string): string {
  if (looksLikeUtf16(bytes)) throw new FileError(path, "is UTF-16; save it as UTF-8");
  try {
    return utf8.decode(bytes);
  } catch {
    throw new FileError(
      path,
      "is not valid UTF-8, perhaps a legacy code page; save it as UTF-8",
      firstInvalidLine(bytes),
    );
  }
}

export function withoutByteOrderMark(text: string): string {
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

function looksLikeUtf16([first, second]: Uint8Array): boolean {
  const hasMark = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  return hasMark || (second !== undefined && (first === 0) !== (second === 0));
}

function firstInvalidLine(bytes: Uint8Array): number {
  const lossy = new TextDecoder().decode(bytes);
  return lossy.slice(0, lossy.indexOf("\ufffd")).split("\n").length;
}
