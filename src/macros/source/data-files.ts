// Generated code can also be copied from a file, or be written by another program.

import type { FileSource } from "../../base/files/source.js";
import { rustFilesIn } from "../../base/files/walk.js";
import { basename, dirname, resolve } from "../../base/paths.js";
import type { Crate } from "../../cargo/model.js";
import type { OutputText } from "./output-text.js";
import { textOrNothing } from "./screen.js";
import { holdsTestAttribute, type Sign } from "./signs.js";

const FILE_NAME = /^[\w./-]+\.(?!md$|toml$)\w+$/;
const FOLDER_NAME = /^[\w/-]*\w[\w/-]*$/;
const INTERPRETER = /^(?:python3?|perl|ruby|node|sh|bash)$|\.(?:py|pl|rb|sh)$/;

/** A string that names a file with a test in it, as that of `include_str!("template.rs")` does. */
export function copiedTestSign({ paths }: OutputText, crate: Crate, files: FileSource): Sign | undefined {
  const named = paths.find(({ value, token }) => {
    // One of the crate's own modules is no template. The string rather names a file to be written.
    const isModule = token.span.file.text.includes(`mod ${basename(value).replace(/\.rs$/, "")};`);
    if (!FILE_NAME.test(value) || isModule) return false;
    const places = [dirname(token.span.file.path), crate.package.folder].map((folder) =>
      resolve(folder, `./${value}`),
    );
    return places.some(
      (path) => path !== token.span.file.path && holdsTestAttribute(textOrNothing(files, path)),
    );
  });
  return named && { what: `reads \`${named.value}\`, which holds a test attribute`, span: named.token.span };
}

/** Whether a build script starts a generator in another language, or names a folder that has tests to copy. */
export function mayGetCodeElsewhere({ paths }: OutputText, script: Crate, files: FileSource): boolean {
  return paths.some(({ value }) => {
    if (INTERPRETER.test(value)) return true;
    if (!FOLDER_NAME.test(value)) return false;
    const folder = resolve(script.package.folder, `./${value}`);
    return rustFilesIn(files, folder).some((path) => holdsTestAttribute(textOrNothing(files, path)));
  });
}
