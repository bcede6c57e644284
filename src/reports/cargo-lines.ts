// The lines that cargo prints around the output of each test binary.

import { type Binary, detached } from "./model.js";

const FINISHED = /^\s*Finished .*target\(s\) in /;
const DOCTESTS = /^\s*Doc-tests ([\w-]+)$/;
/** Old releases print no crate root, or not even `unittests`. */
const RUNNING = /^\s*Running (?:unittests )?(?:(.+\.rs) )?\((.+)\)$|^\s*Running ([^\s`]+)$/;
const RUNNING_VERBOSE = /^\s*Running `(.*)`$/;
/** In a command line, the first word that names a file of cargo's with its hash. */
const EXECUTABLE = /[\\/]([\w-]+)-[\da-f]{16}(\.\w+)?['"]?(?: |$)/;
const COMPILER = /(?:^|[\\/ ])(?:rustc|rustdoc|clippy-driver)(?:\.exe)?['"]? /;

/** Whether cargo has built everything, so that what follows belongs to a new command. */
export function startsCommand(text: string): boolean {
  return FINISHED.test(text);
}

/** The binary that the line announces. */
export function announcedBinary(text: string): Binary | undefined {
  const documented = DOCTESTS.exec(text)?.[1];
  if (documented) return { kind: "doctests", crate: crateOf(documented) };
  const [, root, path, lonePath] = RUNNING.exec(text) ?? [];
  const command = path ?? lonePath ?? RUNNING_VERBOSE.exec(text)?.[1];
  const [, name, extension] = (command && !COMPILER.test(command) && EXECUTABLE.exec(command)) || [];
  if (!name) return undefined;
  return {
    kind: "executable",
    crate: crateOf(name),
    root: root && detached(root.replaceAll("\\", "/")),
    isForWindows: extension === ".exe",
  };
}

function crateOf(name: string): string {
  return detached(name.replaceAll("-", "_"));
}
