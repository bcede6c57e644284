// Cargo cannot be asked for one macro or script with the features of `cargo test`. So it is asked for everything,
// and the gate, its `RUSTC_WRAPPER`, lets only the listed packages through to the compiler.

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { EverycaseError } from "../../base/errors.js";
import type { PackageKey } from "./dependency-tree.js";
import { touch } from "./lock.js";
import type { Ending, Variables } from "./processes.js";
import { GATE_SOURCE } from "./rust/gate.js";
import { copyWhole, load, remove } from "./saved-files.js";
import { EXECUTABLE_SUFFIX } from "./setup.js";
import { digestOf, entriesOf, statOf } from "./stamps.js";
import { endingFailure } from "./words.js";

export const GATE_NAME = "everycase-gate";
export const PLAN_VARIABLE = "EVERYCASE_GATE_PLAN";

export interface GatePlan {
  /** Tells this run's records from older ones. */
  readonly run: string;
  readonly recordFolder: string;
  /** `*` is every package. */
  readonly libraries: readonly PackageKey[];
  readonly scripts: readonly PackageKey[];
  readonly wrapper: string | undefined;
  /** How many milliseconds a script may go without writing a file. */
  readonly patience: number;
  readonly mirror: { readonly folder: string; readonly top: string } | undefined;
  /** Cargo's own environment, which records leave out. */
  readonly env: Variables;
}

/** One thing that cargo wanted done: a run of the compiler, of a build script or of a test program. */
export interface UnitRecord {
  readonly run: string;
  readonly role: "check" | "compile" | "compile-script" | "script" | "run";
  /** For the compiler, the stem of its output files. */
  readonly unit: string;
  readonly outcome: "done" | "skipped" | "failed";
  readonly cwd: string;
  /** The program and its arguments. */
  readonly args: readonly string[];
  /** The variables that cargo set. */
  readonly env: Variables;
  /** What a script printed, or why the unit failed. */
  readonly words: string;
  readonly path: string;
}

/** These are read from records, so they are written even where cargo's own environment happens to agree. */
const ALWAYS_RECORDED = /^(?:CARGO_(?:MANIFEST|PKG|CRATE|BIN|TARGET_TMPDIR)|OUT_DIR$|TARGET$|HOST$)/;

/**
 * Returns the folder of the program. It is compiled once for all projects, but each runs a copy of its own, so that
 * the cache can be cleared of all else while one is building.
 */
export async function provideGate(
  { root, folder }: { readonly root: string; readonly folder: string },
  rustc: (args: string[]) => Promise<Ending>,
): Promise<string> {
  const version = `gate-${digestOf([GATE_SOURCE, process.platform, process.arch]).slice(0, 10)}`;
  const name = GATE_NAME + EXECUTABLE_SUFFIX;
  const [own, shared] = [join(folder, version), join(root, version)];
  touch(shared);
  if (statOf(join(own, name))) return own;
  const draft = join(folder, "gate-draft");
  remove(draft);
  mkdirSync(draft, { recursive: true });
  if (!copyWhole(join(shared, name), join(draft, name))) {
    await compileGate(join(draft, name), rustc);
    copyWhole(join(draft, name), join(shared, name));
  }
  remove(own);
  renameSync(draft, own);
  return own;
}

async function compileGate(program: string, rustc: (args: string[]) => Promise<Ending>): Promise<void> {
  const source = join(dirname(program), "gate.rs");
  writeFileSync(source, GATE_SOURCE);
  const ending = await rustc([
    source,
    "--edition=2021",
    "--cap-lints=allow",
    "-Cstrip=symbols",
    "-o",
    program,
  ]);
  if (!ending.isSuccess)
    throw new EverycaseError(`\`--build\` needs a rustc that works, but it ${endingFailure(ending).failure}`);
}

export function spellPlan(plan: GatePlan): string {
  const inherited = Object.entries(plan.env).filter(([name]) => !ALWAYS_RECORDED.test(name));
  return [
    `run ${plan.run}`,
    `records ${plan.recordFolder}`,
    `wrapper ${plan.wrapper ?? ""}`,
    `patience ${plan.patience}`,
    ...(plan.mirror ? [`mirror ${plan.mirror.folder}`, `mirrored ${plan.mirror.top}`] : []),
    ...plan.libraries.map((key) => `library ${key}`),
    ...plan.scripts.map((key) => `script ${key}`),
    ...inherited.map(([name, value]) => `inherited ${fnv(`${name}=${value}`)}`),
  ].join("\n");
}

/** Those of earlier runs too: cargo does not offer the gate what is up to date. */
export function readRecords(recordFolder: string, key: PackageKey): UnitRecord[] {
  return entriesOf(join(recordFolder, key)).flatMap(({ name }) => {
    const path = join(recordFolder, key, name);
    const record = load<Omit<UnitRecord, "path">>(path);
    return record ? [{ ...record, path }] : [];
  });
}

/** The value that follows a flag of the compiler's. */
export function optionOf({ args }: UnitRecord, flag: string): string | undefined {
  return args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined;
}

/** Where the compiler's flags start, after any workspace wrapper and its own name. Cargo always puts this first. */
export function firstFlagOf({ args }: UnitRecord): number {
  return args.indexOf("--crate-name");
}

/** The index of the crate's root file, which cargo gives as the first argument that is no flag or value. */
export function rootIndexOf(record: UnitRecord): number {
  return record.args.findIndex((arg, index) => index > firstFlagOf(record) + 1 && !arg.startsWith("-"));
}

function fnv(text: string): number {
  return Buffer.from(text).reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}
