// In the package, this stands in for `main.ts`. It loads the bundle together with the bytecode that the build
// saved, which spares compiling it at each start. Another release of Node.js just ignores that bytecode.

import { createRequire } from "node:module";
import { Script } from "node:vm";
import type * as Program from "./main.js";

const BUNDLE = new URL("cli.js", import.meta.url);
const BYTECODE = new URL("cli.bytecode", import.meta.url);

const requireBuiltin = createRequire(BUNDLE);
// An `import` would also load all that the module offers lazily.
const { existsSync, readFileSync, writeFileSync }: typeof import("node:fs") = requireBuiltin("node:fs");

export function main(args: readonly string[]): Promise<void> {
  return load(compile()).main(args);
}

/** For the build. V8 compiles a function when it is first called, so the commands decide what is saved. */
export async function saveBytecode(commands: readonly (readonly string[])[]): Promise<void> {
  const script = compile();
  const program = load(script);
  for (const args of commands) await program.main(args);
  writeFileSync(BYTECODE, script.createCachedData());
}

function compile(): Script {
  const cachedData = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  // The build checks that the bundle is ASCII, which this reads many times faster than UTF-8.
  return new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE.href, cachedData });
}

function load(script: Script): typeof Program {
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, requireBuiltin, BUNDLE.href);
  return bundle.exports as typeof Program;
}
