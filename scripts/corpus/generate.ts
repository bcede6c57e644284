// `npm run corpus:generate -- [CRATE…] [--count N] [--seed S]`: compares random uses with the real crates.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { EverycaseError } from "../../src/base/errors.js";
import { readCase } from "./cases.js";
import type { Generator } from "./generator.js";
import { Random } from "./random.js";
import { linesOf } from "./recording.js";
import { verifyRun } from "./round-trip.js";
import { checkEach, indent, runScript } from "./script.js";

/** The uses that are compiled as one crate. */
interface Batch {
  readonly name: string;
  readonly headers: readonly string[];
  readonly uses: readonly string[];
}

const GENERATORS = new URL("generators/", import.meta.url);
const USES_PER_BATCH = 50;

await runScript(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { count: { type: "string", default: "300" }, seed: { type: "string", default: "1" } },
  });
  const [count, seed] = [wholeNumber("--count", values.count), wholeNumber("--seed", values.seed)];
  for (const crate of chooseCrates(positionals)) {
    const { generator } = await import(new URL(`${crate}.ts`, GENERATORS).href);
    const batches = batchesOf(crate, generator, count, new Random(seed));
    const failed = await checkEach(batches, narrowedProblems);
    console.log(
      `${crate}: ${count} uses with seed ${seed}, ${batches.length - failed} of ${batches.length} crates agree`,
    );
  }
});

function wholeNumber(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new EverycaseError(`${flag} takes a whole number, not \`${text}\``);
  return Number(text);
}

function chooseCrates(names: readonly string[]): readonly string[] {
  const known = readdirSync(GENERATORS).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new EverycaseError(`there is no generator for ${unknown}, only for ${known.join(", ")}`);
  return names.length > 0 ? names : known;
}

function batchesOf(crate: string, generator: Generator, count: number, random: Random): Batch[] {
  const { deps, headers = [] } = generator;
  const total = Math.min(count, Math.max(deps.length, Math.ceil(count / USES_PER_BATCH)));
  return Array.from({ length: total }, (_, index) => {
    const set = deps[index % deps.length] ?? "";
    const length = Math.ceil((count - index) / total);
    const uses = Array.from({ length }, () => generator.use(random, set));
    return { name: `${crate}, crate ${index + 1}`, headers: [`//@ deps: ${set}`, ...headers], uses };
  });
}

/** Halves a failing batch for as long as one half fails alone. */
async function narrowedProblems(batch: Batch): Promise<string[]> {
  const problems = await problemsOf(batch);
  if (problems.length === 0) return [];
  const middle = batch.uses.length >> 1;
  for (const uses of middle > 0 ? [batch.uses.slice(0, middle), batch.uses.slice(middle)] : []) {
    const narrowed = await narrowedProblems({ ...batch, uses });
    if (narrowed.length > 0) return narrowed;
  }
  return [...problems, "as a case:", indent(sourceOf(batch))];
}

async function problemsOf(batch: Batch): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), "everycase-"));
  try {
    const path = join(folder, "uses.rs");
    writeFileSync(path, sourceOf(batch));
    for (const run of readCase(path, batch.name).runs) {
      const { outcome, problems } = await verifyRun(run);
      if ("errors" in outcome)
        return ["the generator wrote a use that does not compile:", ...linesOf(outcome)];
      if (problems.length > 0) return [...problems];
    }
    return [];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function sourceOf({ headers, uses }: Batch): string {
  return [...headers, ...uses.map((use, index) => `mod use_${index} {\n${use}\n}`), ""].join("\n");
}
