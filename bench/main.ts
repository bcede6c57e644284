// Times everycase beside its peers. docs/figures.md has the method.

import { existsSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { runScript } from "../scripts/corpus/script.js";
import { EverycaseError } from "../src/base/errors.js";
import { Checkout } from "./checkout.js";
import { formatLine, formatTable } from "./report.js";
import type { CheckoutRow, Comparison, Row, Settings } from "./row.js";
import { buildAgain, cargoExpand, clean, edit, firstBuild, nextest } from "./rows/cargo.js";
import { firstHover, hover } from "./rows/hover.js";
import { addedTest, again, check, diff, expand, workspace } from "./rows/parse.js";
import { compareSizes, manyFunctions, scaling } from "./rows/scaling.js";
import { removeScratchFolders } from "./scratch.js";

/** In the order in which they run: the clean build warms the target folder for those after it. */
const CHECKOUT_ROWS: Readonly<Record<string, CheckoutRow>> = {
  workspace,
  again,
  "added-test": addedTest,
  diff,
  check,
  expand,
  hover,
  "first-hover": firstHover,
  clean,
  edit,
  nextest,
  "cargo-expand": cargoExpand,
  build: firstBuild,
  "build-again": buildAgain,
};
const ROW_NAMES = [...Object.keys(CHECKOUT_ROWS), "long-file", "scaling"];

interface Options extends Settings {
  readonly rows: readonly string[];
}

const program = new Command("npm run bench --")
  .usage("[options] [CHECKOUT [cargo flags] [+ CHECKOUT [cargo flags]]...]")
  .argument("[words...]")
  .passThroughOptions()
  .option("--rows <NAMES>", "what to measure, separated by commas", readRows, ROW_NAMES)
  .option("--runs <N>", "runs of each command that compiles nothing", readCount, 9)
  .option("--cargo-runs <N>", "runs of each command that compiles after an edit", readCount, 3)
  .option("--clean-runs <N>", "runs of the clean build", readCount, 1)
  .option("--cli <PATH>", "the build to measure", "dist/everycase.cjs")
  .parse();

const results = new Map<Row, Comparison[]>();
process.on("exit", removeScratchFolders).on("SIGINT", () => process.exit(130));
await runScript(() => run(program.args, program.opts<Options>()));
for (const [row, comparisons] of results) console.log(formatTable(row, comparisons));

async function run(words: readonly string[], options: Options): Promise<void> {
  const settings = { ...options, cli: resolve(options.cli) };
  if (!existsSync(settings.cli)) throw new EverycaseError(`${options.cli} is missing; run \`npm run build\``);
  const checkouts = readCheckouts(words, settings.cli);
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(1)}`;
  console.log(`${machine}; Node.js ${process.versions.node}. Median time and peak memory.\n`);
  for (const checkout of checkouts) {
    for (const [name, row] of Object.entries(CHECKOUT_ROWS)) {
      if (!options.rows.includes(name)) continue;
      // One row that fails costs no other.
      await runScript(async () => record(name, row, await row.compare(checkout, settings)));
    }
    removeScratchFolders();
  }
  if (options.rows.includes("long-file"))
    record("long-file", hover, await hover.compare(manyFunctions(settings.cli), settings));
  if (!options.rows.includes("scaling")) return;
  for await (const comparison of compareSizes(settings)) record("scaling", scaling, comparison);
}

function record(name: string, row: Row, comparison: Comparison | undefined): void {
  console.error(`${name}: ${comparison ? formatLine(row, comparison) : "skipped, as it is not installed"}`);
  if (comparison) results.set(row, [...(results.get(row) ?? []), comparison]);
}

function readCheckouts(words: readonly string[], cli: string): Checkout[] {
  const [folder, ...rest] = words;
  if (folder === undefined) return [];
  if (!existsSync(join(folder, "Cargo.toml"))) throw new EverycaseError(`${folder} has no Cargo.toml`);
  const end = rest.includes("+") ? rest.indexOf("+") : rest.length;
  return [new Checkout(folder, rest.slice(0, end), cli), ...readCheckouts(rest.slice(end + 1), cli)];
}

function readRows(text: string): string[] {
  const names = text.split(",");
  if (names.every((name) => ROW_NAMES.includes(name))) return names;
  throw new InvalidArgumentError(`The rows are ${ROW_NAMES.join(", ")}.`);
}

function readCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number above 0.");
}
