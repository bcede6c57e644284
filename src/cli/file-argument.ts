import { decodeText } from "../api/basics.js";
import type { FileOptions } from "../api/types.js";

export function isFileArgument(argument: string): boolean {
  return argument === "-" || argument.endsWith(".rs");
}

/** Splits `FILE:LINE`. A column after the line, as editors and rustc add, is dropped. */
export function splitLine(argument: string): { readonly file: string; readonly line: number } | undefined {
  const [, file, line] = /^(.*\.rs|-):(\d+)(?::\d+)?$/s.exec(argument) ?? [];
  return file === undefined ? undefined : { file, line: Number(line) };
}

/** `-` is standard input: a crate root whose modules lie in the current folder. */
export async function fileOptions(argument: string | undefined): Promise<FileOptions> {
  if (argument !== "-") return { file: argument };
  const bytes = Buffer.concat(await process.stdin.toArray());
  return { source: decodeText(bytes, "standard input") };
}
