// Builds wasm/rust.wasm from grammar.js. With --check, builds it aside and compares the bytes.

import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { currentStamp, ROOT, SCANNER, STAMP, WASM } from "./inputs.js";

// Inside the project, because the generator has Node.js resolve grammar.js's import.
const GENERATOR = join(ROOT, ".cache/grammar/generator");
const PARSER = join(ROOT, ".cache/grammar/parser");

// Two steps, because a linking clang runs wasm-opt if it finds one, and the bytes would depend on the machine.
const COMPILE = "--target=wasm32-wasi -O2 -fPIC -fvisibility=hidden -Isrc -c src/parser.c src/scanner.c";
const LINK =
  "--shared --experimental-pic --no-entry --allow-undefined --strip-all --export=tree_sitter_rust parser.o scanner.o -o rust.wasm";

function main(options: readonly string[]): void {
  if (options.some((option) => option !== "--check")) fail("usage: npm run grammar:build [-- --check]");
  const built = build();
  if (options.length === 0) {
    writeFileSync(WASM, built);
    writeFileSync(STAMP, currentStamp());
    console.log(`Wrote wasm/rust.wasm (${built.length} bytes).`);
  } else if (built.equals(readFileSync(WASM))) {
    console.log("wasm/rust.wasm is what grammar/ builds.");
  } else {
    fail(
      "wasm/rust.wasm differs from what grammar/ builds; run `npm run grammar:build` and commit the result",
    );
  }
}

function build(): Buffer {
  cpSync(join(ROOT, "grammar/generator"), GENERATOR, { recursive: true });
  rmSync(PARSER, { recursive: true, force: true });
  mkdirSync(join(PARSER, "src"), { recursive: true });
  copyFileSync(join(ROOT, "grammar/grammar.js"), join(PARSER, "grammar.js"));
  copyFileSync(join(ROOT, SCANNER), join(PARSER, "src/scanner.c"));
  run("cargo", ["run", "--quiet", "--manifest-path", join(GENERATOR, "Cargo.toml")]);
  run("clang-19", COMPILE.split(" "));
  run("wasm-ld-19", LINK.split(" "));
  return readFileSync(join(PARSER, "rust.wasm"));
}

function run(program: string, programArguments: readonly string[]): void {
  const { error, status } = spawnSync(program, programArguments, { cwd: PARSER, stdio: "inherit" });
  if (error)
    fail(`cannot start ${program} (${error.message}); the build needs Rust, clang-19, lld-19 and wasi-libc`);
  if (status !== 0) fail(`${program} failed`);
}

function fail(message: string): never {
  console.error(`error: ${message}`);
  process.exit(1);
}

main(process.argv.slice(2));
