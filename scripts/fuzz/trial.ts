// One trial: a seed picks a case of the corpus and damages it, and the library must take the result in its stride.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "smol-toml";
import { memoryFiles } from "../../src/base/files/memory.js";
import { check, expand, list, type ProjectOptions } from "../../src/index.js";
import { printItems } from "../../src/print/index.js";
import { lexText } from "../../src/tokens/lexer.js";
import { scan } from "../../src/tokens/scan.js";
import { essentials } from "../../test/print/support.js";
import { findCases, type Run } from "../corpus/cases.js";
import { Random } from "../corpus/random.js";
import { mutate } from "./mutate.js";

export interface Input {
  readonly run: Run;
  readonly source: string;
}

export class Fuzzer {
  /** By group, so that an emulator with few cases gets as many trials as one with many. */
  readonly #groups: readonly (readonly Run[])[];

  constructor() {
    const groups = new Map<string | undefined, Run[]>();
    for (const { name, shape, runs } of findCases()) {
      const [group] = name.split("/");
      if (shape === "file") groups.set(group, [...(groups.get(group) ?? []), ...runs]);
    }
    this.#groups = [...groups.values()];
  }

  input(seed: number): Input {
    const random = new Random(seed);
    const runs = random.pick(this.#groups);
    const run = random.pick(runs);
    const donor = readFileSync(
      random.pick(random.chance(0.7) ? runs : random.pick(this.#groups)).path,
      "utf8",
    );
    let source = readFileSync(run.path, "utf8");
    for (let left = random.int(1, 5); left > 0; left--) source = mutate(source, donor, random);
    return { run, source };
  }
}

/** What went wrong, if anything did. */
export async function faultOf(input: Input): Promise<string | undefined> {
  try {
    return await tryCommands(input);
  } catch (error) {
    return error instanceof Error ? error.stack : `thrown: ${(error as { message?: string }).message}`;
  }
}

async function tryCommands(input: Input): Promise<string | undefined> {
  const project = projectOf(input);
  const gaps = (await list(project)).targets.flatMap((target) => target.gaps);
  const pretty = await expand({ ...project, file: "src/lib.rs" });
  const ugly = await expand({ ...project, file: "src/lib.rs", ugly: true });
  const all = await expand({ ...project, file: "src/lib.rs", macros: "all" });
  const bug = [...gaps, ...pretty.gaps, ...all.gaps, ...(await check(project)).gaps].find(
    ({ reason }) => reason === "internal-error",
  );
  if (bug) return `line ${bug.line}: ${bug.message}`;
  // Text whose brackets or quotes do not pair up has no tokens to keep.
  if (scan(input.source).faults.length > 0) return undefined;
  const printed = printItems(lexText(input.source));
  return (
    difference("printing the input", input.source, `\n${printed}`) ??
    difference("laying out the expansion", ugly.code, pretty.code)
  );
}

function difference(step: string, before: string, after: string): string | undefined {
  const [left, right] = [essentials(lexText(before)), essentials(lexText(after))];
  const index = [...left, ""].findIndex((text, at) => text !== (right[at] ?? ""));
  const around = (texts: readonly string[]): string =>
    texts.slice(Math.max(0, index - 4), index + 4).join(" ");
  return index < 0 ? undefined : `${step} changes \`${around(left)}\` to \`${around(right)}\``;
}

function projectOf({ run, source }: Input): ProjectOptions {
  const ofSet = (name: string): string => (run.set ? readFileSync(join(run.set, name), "utf8") : "");
  const pkg = { name: "case", version: "0.0.0", edition: run.edition };
  const files = memoryFiles({
    "/case/Cargo.toml": stringify({ ...parse(ofSet("Cargo.toml")), package: pkg }),
    ...(run.set ? { "/case/Cargo.lock": ofSet("Cargo.lock") } : {}),
    "/case/src/lib.rs": source,
  });
  return { cwd: "/case", files, env: { CARGO_HOME: "/nowhere", ...run.env } };
}
