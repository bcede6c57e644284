// What the committed parser was built from, so that a machine without Rust can tell when it is stale.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const WASM = join(ROOT, "wasm/rust.wasm");
export const STAMP = join(ROOT, "grammar/build.sha256");
export const SCANNER = "node_modules/tree-sitter-rust/src/scanner.c";

const STAMPED_FILES = [
  "grammar/build.ts",
  "grammar/generator/Cargo.toml",
  "grammar/generator/src/main.rs",
  "grammar/grammar.js",
  "node_modules/tree-sitter-rust/grammar.js",
  SCANNER,
  "wasm/rust.wasm",
];

/** The hashes of the build's inputs and of its output, in the format of `sha256sum`. */
export function currentStamp(): string {
  return STAMPED_FILES.map((path) => `${sha256(join(ROOT, path))}  ${path}\n`).join("");
}

function sha256(path: string): string {
  return createHash("sha256").update(readFileSync(path)).digest("hex");
}
