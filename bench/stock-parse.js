// The peer: parses a file, or every .rs file below a folder, with the stock grammar and Node's default flags.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Language, Parser } from "web-tree-sitter";

/** @returns {string[]} */
function filesBelow(/** @type {string} */ folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "target" || entry.name === ".git" ? [] : filesBelow(path);
    return entry.isFile() && path.endsWith(".rs") ? path : [];
  });
}

await Parser.init();
const grammar = createRequire(import.meta.url).resolve("tree-sitter-rust/tree-sitter-rust.wasm");
const parser = new Parser().setLanguage(await Language.load(grammar));
const subject = process.argv[2] ?? ".";
for (const path of subject.endsWith(".rs") ? [subject] : filesBelow(subject)) {
  parser.parse(readFileSync(path, "utf8"))?.delete();
}
