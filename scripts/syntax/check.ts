// Checks that everycase accepts every .rs file under some folders that rustc parses:
// `npx tsx scripts/syntax/check.ts [--print] FOLDER...`. rustc is asked only about the files that we object to.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Edition } from "../../src/tokens/span.js";
import { loadJudge } from "./objections.js";

const EDITIONS: readonly Edition[] = [2021, 2024, 2018, 2015];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { print: { type: "boolean" } },
});
if (positionals.length === 0 || !positionals.every(existsSync)) {
  console.error("usage: npx tsx scripts/syntax/check.ts [--print] FOLDER...");
  process.exit(2);
}

const judge = await loadJudge();
const seen = new Set<string>();
const counts = { accepted: 0, "not Rust": 0, failed: 0 };
for (const folder of positionals) checkFolder(folder, 2021);
const summary = Object.entries(counts).map(([verdict, count]) => `${count} ${verdict}`);
console.log(`${seen.size} different files: ${summary.join(", ")}`);
process.exitCode = counts.failed > 0 ? 1 : 0;

function checkFolder(folder: string, inherited: Edition): void {
  const manifest = join(folder, "Cargo.toml");
  const written = existsSync(manifest) && /^edition *= *"(\d+)"/m.exec(readFileSync(manifest, "utf8"))?.[1];
  const edition = EDITIONS.find((year) => `${year}` === written) ?? inherited;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && entry.name !== ".git") checkFolder(path, edition);
    if (!entry.isFile() || !entry.name.endsWith(".rs")) continue;
    const text = readFileSync(path, "utf8");
    const hash = createHash("sha1").update(text).digest("base64");
    if (seen.size < seen.add(hash).size) counts[verdictOn(path, text, edition)]++;
  }
}

function verdictOn(path: string, text: string, likeliest: Edition): keyof typeof counts {
  for (const edition of new Set([likeliest, ...EDITIONS])) {
    const objections = judge(text, edition, values.print === true);
    if (objections.length === 0) return "accepted";
    if (!rustcParses(path, edition)) continue;
    for (const objection of objections) console.log(`${path}:${objection} (edition ${edition})`);
    return "failed";
  }
  return "not Rust";
}

function rustcParses(path: string, edition: Edition): boolean {
  const { error, status } = spawnSync("rustc", ["-Zparse-crate-root-only", `--edition=${edition}`, path], {
    env: { ...process.env, RUSTC_BOOTSTRAP: "1" },
    stdio: "ignore",
  });
  if (error) throw new Error(`cannot start rustc: ${error.message}`);
  return status === 0;
}
