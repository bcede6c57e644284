// How rustc spells the path of each file, which is how rustdoc names its doctests. rustc joins paths and never
// tidies them, so a name keeps `..`, an absolute start, and on Windows both kinds of separator.

import {
  basename,
  dirname,
  fromPlatformPath,
  isAbsolute,
  isWindowsPath,
  join,
  relative,
} from "../../base/paths.js";
import type { Crate } from "../../cargo/model.js";

export class CompilerPaths {
  /** The paths that came from a string in the source, and the folders in such a string. */
  readonly #written = new Map<string, { readonly folder: string; readonly text: string }>();

  constructor(private readonly crate: Crate) {}

  /** The path that `text` names from `folder`. It is noted for `spell`. */
  join(folder: string, text: string): string {
    const path = join(folder, text);
    this.#written.set(path, { folder, text });
    const inner = /^(.+)[\\/]/.exec(text)?.[1];
    // The folder of an absolute path may also be reached in the usual way.
    if (inner && !startsAnew(folder, text)) this.#written.set(join(folder, inner), { folder, text: inner });
    return path;
  }

  /** Cargo starts rustc in the workspace root, and passes it a relative path if the package lies below that. */
  spell(path: string, workspaceRoot: string): string {
    const separator = isWindowsPath(workspaceRoot) ? "\\" : "/";
    const { target, package: pkg } = this.crate;
    const given = join(pkg.folder, target.writtenPath ?? relative(pkg.folder, target.path));
    const root = (given.startsWith(`${workspaceRoot}/`) ? given.slice(workspaceRoot.length + 1) : given)
      .split("/")
      .filter((part, index) => part !== "." && (part !== "" || index === 0));
    const below = (folder: string, name: string): string =>
      folder === "" ? name : folder + separator + name;
    const spelled = (each: string): string => {
      if (each === target.path) return root.join(separator);
      if (each === dirname(target.path)) return root.slice(0, -1).join(separator);
      const { folder, text } = this.#written.get(each) ?? { folder: dirname(each), text: basename(each) };
      // Such a path mostly starts with `CARGO_MANIFEST_DIR`, which cargo spells as the platform does.
      if (startsAnew(folder, text))
        return text.replace(pkg.folder, () => pkg.folder.replaceAll("/", separator));
      if (each === workspaceRoot) return "";
      return folder === each ? each.replace(/\/$/, "") : below(spelled(folder), text);
    };
    return spelled(path);
  }
}

function startsAnew(folder: string, text: string): boolean {
  return isAbsolute(isWindowsPath(folder) ? fromPlatformPath(text, "win32") : text);
}
