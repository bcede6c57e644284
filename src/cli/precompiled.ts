// In the package, this stands in for `main.ts`. It loads the bundle together with the bytecode that the build
// saved, which spares compiling it at each start. Another release of Node.js just ignores that bytecode.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import type * as Program from "./main.js";

const BUNDLE = new URL("cli.js", import.meta.url);
const PRINTS_RUST = ["expand", "lsp"];

export function main(args: readonly string[]): Promise<void> {
  return run(compile(args), args);
}

/** For the build. V8 compiles a function when it is first called, so the command decides what is saved. */
export async function saveBytecode(args: readonly string[]): Promise<void> {
  const script = compile(args);
  await run(script, args);
  writeFileSync(bytecodeFor(args), script.createCachedData());
}

/** Loading bytecode takes time too, so a listing goes without the printer's, and a printing without the doctests'. */
function bytecodeFor([command = ""]: readonly string[]): URL {
  return new URL(PRINTS_RUST.includes(command) ? "expand.bytecode" : "list.bytecode", BUNDLE);
}

function compile(args: readonly string[]): Script {
  const bytecode = bytecodeFor(args);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  // The build checks that the bundle is ASCII, which this reads many times faster than UTF-8.
  return new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE.href, cachedData });
}

function run(script: Script, args: readonly string[]): Promise<void> {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, createRequire(BUNDLE), BUNDLE.href);
  return (bundle.exports as typeof Program).main(args);
}
