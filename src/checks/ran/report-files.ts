// From the paths of `--ran` to files.

import { compareBytes } from "../../base/byte-order.js";
import { EverycaseError } from "../../base/errors.js";
import type { FileSource } from "../../base/files/source.js";
import { join } from "../../base/paths.js";
import type { ReportFile } from "./gather.js";

/** A file, or all files below a folder. `chunksOf` reads a file that may be too large to hold. */
export function reportFilesAt(
  files: FileSource,
  path: string,
  chunksOf: (path: string) => Iterable<string | Uint8Array> = (each) => whole(files, each),
): ReportFile[] {
  const fileAt = (name: string, isInFolder: boolean): ReportFile => ({
    name,
    isInFolder,
    chunks: () => chunksOf(name),
  });
  // A link may lead back up.
  const entered = new Set<string | undefined>();
  const below = (folder: string): ReportFile[] => {
    if (entered.size === entered.add(files.realPath(folder)).size) return [];
    return (files.list(folder) ?? [])
      .toSorted((left, right) => compareBytes(left.name, right.name))
      .flatMap(({ name, kind }) => {
        if (kind === "folder") return below(join(folder, name));
        return kind === "file" ? fileAt(join(folder, name), true) : [];
      });
  };
  return files.list(path) ? below(path) : [fileAt(path, false)];
}

function* whole(files: FileSource, path: string): Generator<string | Uint8Array> {
  const contents = files.read(path);
  if (contents === undefined) throw new EverycaseError("there is no such file or folder");
  yield contents;
}
