// In the package, this stands in for `main.ts`. It loads the program's bundle, and avoids compiling it anew at each
// start: with the bytecode that the build saved if this very Node.js made it, and else with Node.js's compile cache.

import { readFileSync, statSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Program from "./main.js";

const BUNDLE = fileURLToPath(new URL("cli.cjs", import.meta.url));
/** Describes the Node.js that saved the bytecode. */
const BYTECODE_MAKER = new URL("bytecode-maker.json", import.meta.url);
const PRINTS_RUST = ["expand", "lsp"];

export function main(args: readonly string[]): Promise<void> {
  const bytecode = readOwnBytecode(args);
  return (bytecode ? evaluate(compile(bytecode)) : loadThroughCompileCache()).main(args);
}

/** For the build. V8 compiles a function when it is first called, so the command decides what is saved. */
export async function saveBytecode(args: readonly string[]): Promise<void> {
  const script = compile();
  await evaluate(script).main(args);
  writeFileSync(bytecodeFor(args), script.createCachedData());
  writeFileSync(BYTECODE_MAKER, describeRuntime());
}

/**
 * V8's own check is not enough. It accepts bytecode from any build with the same version number, although Node.js
 * patches V8 without changing that number, and such bytecode calls the wrong built-in functions.
 */
function readOwnBytecode(args: readonly string[]): Buffer | undefined {
  try {
    const isOwn = readFileSync(BYTECODE_MAKER, "utf8") === describeRuntime();
    return isOwn ? readFileSync(bytecodeFor(args)) : undefined;
  } catch {
    return undefined;
  }
}

/** Two vendors' builds of one release have the same versions, so the executable's size and date count too. */
function describeRuntime(): string {
  const { platform, arch, versions, execPath } = process;
  const { size, mtimeMs } = statSync(execPath);
  return JSON.stringify({ platform, arch, versions, size, mtimeMs });
}

/** Loading bytecode takes time too, so `list` does not load the printer's, nor `expand` that for doctests. */
function bytecodeFor([command = ""]: readonly string[]): URL {
  return new URL(PRINTS_RUST.includes(command) ? "expand.bytecode" : "list.bytecode", import.meta.url);
}

function compile(cachedData?: Buffer): Script {
  // The build checks that the bundle is ASCII, which this reads many times faster than UTF-8.
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(BUNDLE, "latin1")}\n})`;
  return new Script(source, { filename: BUNDLE, cachedData });
}

function evaluate(script: Script): typeof Program {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, createRequire(BUNDLE), BUNDLE, dirname(BUNDLE));
  return bundle.exports as typeof Program;
}

function loadThroughCompileCache(): typeof Program {
  // Node.js has it since 22.8.
  const { enableCompileCache } = Module as { enableCompileCache?(): void };
  if (process.env.EVERYCASE_CACHE !== "off") enableCompileCache?.();
  return createRequire(BUNDLE)(BUNDLE);
}
