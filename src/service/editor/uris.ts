// Between the client's URIs and the engine's paths.

import { URI } from "vscode-uri";
import { fromPlatformPath, isWithin, normalize } from "../../base/paths.js";

/** Where a buffer that is no file, such as an untitled one, is taken to lie. Each has a folder of its own. */
const NO_FILE = "/.everycase-buffers";

export function pathOf(uri: string): string {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== "file") return `${NO_FILE}/${encodeURIComponent(uri)}/lib.rs`;
  if (/^\/[a-z]:\//i.test(path)) return normalize(fromPlatformPath(path.slice(1), "win32"));
  return normalize(authority && authority !== "localhost" ? `//${authority}${path}` : path);
}

export function uriOf(path: string): string {
  return URI.file(path).toString();
}

export function isRealFile(path: string): boolean {
  return !isWithin(NO_FILE, path);
}
