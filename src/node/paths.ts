import { fromPlatformPath } from "../base/paths.js";

/** Turns a path as this machine spells it into ours. */
export function fromNative(path: string): string {
  return fromPlatformPath(path, process.platform);
}
