/**
 * The engine's only view of the outside world. Paths are absolute and use `/`, also on Windows (`C:/a/b`).
 * They may hold `..`, which the source resolves as its file system would.
 */
export interface FileSource {
  /** A file's content, or `undefined` if there is no such file. Throws if it exists but cannot be read. */
  read(path: string): Uint8Array | string | undefined;
  /** A folder's entries in any order, or `undefined` if there is no such folder. */
  list(path: string): readonly FolderEntry[] | undefined;
  /** A file's size in bytes, or `undefined` if the path is not a file. Links are followed. */
  size(path: string): number | undefined;
  /** The path with links and `..` resolved, or `undefined` if nothing is there. */
  realPath(path: string): string | undefined;
  /** A text that is the same only while a file's content is, if the source can vouch for that without reading it. */
  version?(path: string): string | undefined;
}

export interface FolderEntry {
  readonly name: string;
  /** What the entry is once links are followed. A dangling link is `other`. */
  readonly kind: "file" | "folder" | "other";
}
