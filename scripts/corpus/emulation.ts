// What everycase makes of a staged run. It needs no Rust, and sees no downloaded source.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Expansion, Gap, Listing, ListOptions } from "../../src/api/types.js";
import { EverycaseError } from "../../src/base/errors.js";
import { expand, formatListing, list } from "../../src/index.js";
import { fromNative } from "../../src/node/paths.js";
import { lexText } from "../../src/tokens/lexer.js";
import { optionsOf, splitCommandLine } from "./arguments.js";
import { hashOf } from "./cache.js";
import { valuesOf } from "./headers.js";
import { flatten } from "./masks.js";
import { maskStage, type Stage, stagedFiles } from "./stage.js";

export interface StageExpansion {
  /** The new text of each file that changed, by its path below the root. */
  readonly files: ReadonlyMap<string, string>;
  readonly notes: Expansion["notes"];
  /** Stays the same when only the layout changes. */
  readonly hash: string;
}

export function listStage(stage: Stage): Promise<Listing> {
  return list(stageOptions(stage));
}

export function printListing(listing: Listing, stage: Stage): string[] {
  return formatListing(listing, { terse: optionsOf(splitCommandLine(stage.run.args)).terse }).split("\n");
}

export function gapsOf(listing: Listing): Gap[] {
  return listing.targets.flatMap((target) => target.gaps);
}

/** Expands every Rust file. One that holds no listed test may be mere data, so it may be refused. */
export async function expandStage(stage: Stage, listing: Listing): Promise<StageExpansion> {
  const crates = listing.targets.filter((target) => target.kind !== "doc");
  const used = new Set(crates.flatMap(({ file, tests }) => [file, ...tests.map((test) => test.file)]));
  const files = new Map<string, string>();
  const macros = valuesOf(stage.run.headers, "macros").includes("all") ? "all" : "tests";
  const notes: Expansion["notes"][] = [];
  for (const file of stagedFiles(stage.root).filter((path) => used.has(path) || path.endsWith(".rs"))) {
    const path = join(stage.root, file);
    const expansion = await expand({ ...stageOptions(stage), file: fromNative(path), macros }).catch(
      (error) => {
        if (used.has(file) || !(error instanceof EverycaseError)) throw error;
      },
    );
    if (!expansion) continue;
    if (expansion.code !== readFileSync(path, "utf8")) files.set(file, expansion.code);
    notes.push(expansion.notes);
  }
  const tokens = [...files].map(([file, code]) => [file, withoutLayout(maskStage(code, stage))]);
  return { files, notes: notes.flat(), hash: hashOf(tokens) };
}

/** Layout adds and drops trailing commas, and may join `> >`. */
function withoutLayout(code: string): string {
  const tokens = flatten(lexText(code)).flatMap((token) => (/^[<=>&|]+$/.test(token) ? [...token] : token));
  return tokens
    .filter((token, index) => token !== "," || !/^[)\]{}>]$/.test(tokens[index + 1] ?? ""))
    .join(" ");
}

function stageOptions({ run, cwd, scratch }: Stage): ListOptions {
  const env = { CARGO_HOME: fromNative(join(scratch, "no-cargo-home")), ...run.env };
  return { ...optionsOf(splitCommandLine(run.args)).options, cwd: fromNative(cwd), env };
}
