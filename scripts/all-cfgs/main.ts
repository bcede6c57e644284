// tsx scripts/all-cfgs/main.ts FOLDER...
// For each workspace, checks the listing of all configurations against the ordinary listings of several.

import { listAllCfgs } from "../../src/analysis/all-cfgs.js";
import { Analysis } from "../../src/analysis/analysis.js";
import type { CargoOptions } from "../../src/cargo/options.js";
import { recipeFor } from "../../src/cargo/recipe.js";
import { ALWAYS } from "../../src/cfg/predicate.js";
import { nodeHost } from "../../src/node/host.js";
import { loadParser } from "../../src/node/parser.js";
import { compareWithOne } from "./compare.js";

const CONFIGURATIONS: readonly CargoOptions[] = [
  {},
  { allFeatures: true },
  { noDefaultFeatures: true, release: true },
  { allFeatures: true, target: "x86_64-pc-windows-msvc" },
  { target: "aarch64-apple-darwin" },
  { allFeatures: true, target: "i686-unknown-freebsd" },
];
const MOST_SHOWN = 4;

await loadParser();
for (const cwd of process.argv.slice(2)) {
  const analysis = new Analysis(nodeHost({ cwd }), { workspace: true });
  const all = [...listAllCfgs(analysis)];
  const conditional = all.flatMap(({ crate, tests }) =>
    tests.flatMap(({ condition }) => (condition === ALWAYS ? [] : recipeFor(crate, condition))),
  );
  const unbuildable = conditional.filter((recipe) => "impossible" in recipe).length;
  const total = all.reduce((sum, { tests }) => sum + tests.length, 0);
  console.log(
    `${cwd}: ${total} tests, ${conditional.length} with a condition, ${unbuildable} that no flags build`,
  );
  for (const options of CONFIGURATIONS) {
    const { listed, predicted } = compareWithOne(all, analysis.with(options));
    const differences = { missing: without(listed, predicted), extra: without(predicted, listed) };
    for (const [kind, entries] of Object.entries(differences)) {
      if (entries.length === 0) continue;
      console.log(`  ${JSON.stringify(options)}: ${entries.length} ${kind} of ${listed.length}`);
      for (const each of entries.slice(0, MOST_SHOWN)) console.log(`    ${each}`);
      process.exitCode = 1;
    }
  }
}

/** An entry that is there twice must be taken away twice. */
function without(entries: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const other of others) counts.set(other, (counts.get(other) ?? 0) + 1);
  return entries.filter((entry) => {
    const count = counts.get(entry) ?? 0;
    counts.set(entry, count - 1);
    return count <= 0;
  });
}
