// How cargo would have started the compiler for the crates of a package. A macro can see all of that.

import { resolve } from "node:path";
import { crateName } from "../../base/crate-name.js";
import { isWithin } from "../../base/paths.js";
import type { Failure, PackageId, TargetId } from "../../build/questions.js";
import { fromNative } from "../paths.js";
import type { Cargo } from "./cargo.js";
import { keyOf } from "./dependency-tree.js";
import { firstFlagOf, rootIndexOf, type UnitRecord } from "./gate.js";
import type { GatedRun } from "./gated-run.js";
import type { Variables } from "./processes.js";
import { textOf } from "./saved-files.js";
import { scriptFailure, scriptInputs, scriptRunOf } from "./scripts.js";
import type { Kept, Shelf } from "./shelf.js";
import { joinInputs } from "./stamps.js";

export interface CallerUnit {
  /** The compiler, and before it any wrapper for the workspace. */
  readonly compiler: readonly string[];
  /** Those that a macro is likely to look for. */
  readonly flags: readonly string[];
  readonly cwd: string;
  readonly env: Variables;
}

export interface Caller {
  readonly units: readonly CallerUnit[];
  /** The variables that its build script would add, if it has one that has not run. An empty name is any. */
  readonly lacking: readonly string[] | undefined;
  /** The workspace, and any local package outside it. A change there makes cargo expand macros again. */
  readonly sources: readonly string[];
}

export function recallCaller(shelf: Shelf, target: TargetId): Kept<Caller> | undefined {
  const kept = shelf.get<Caller>(nameOf(target.package));
  return kept?.value.units.some((unit) => fits(unit, target)) ? kept : undefined;
}

/** Unless it `needsScript`, a build script that has failed counts as one that has not run. */
export function readCaller(
  cargo: Cargo,
  gated: GatedRun,
  shelf: Shelf,
  pkg: PackageId,
  needsScript = false,
): Kept<Caller> | Failure {
  const key = keyOf(pkg);
  const records = gated.currentRecordsOf(key);
  const units = records.filter(({ role }) => role === "check" || role === "compile");
  if (units.length === 0) {
    const { failure } = gated.absence();
    return { failure: `is used by a crate that ${failure}` };
  }
  const isSkipped = records.some(({ role, outcome }) => role === "script" && outcome === "skipped");
  const tried = isSkipped ? undefined : scriptRunOf(gated, key, "target");
  const failure = scriptFailure(cargo, gated, key, tried);
  if (failure && needsScript)
    return { failure: `needs the build script of \`${pkg.name}\`, which ${failure.failure}` };
  const isLeftOut = isSkipped || failure !== undefined;
  const run = isLeftOut ? undefined : tried;

  const script = gated.recordsOf(key).find(({ role }) => role === "compile-script");
  const scriptPath = script && cargo.toReal(resolve(script.cwd, script.args[rootIndexOf(script)] ?? ""));
  const spelled = (directive: RegExp): string[] =>
    Array.from(textOf(scriptPath ?? "").matchAll(directive), ([, value = ""]) => value);
  const { workspaceRoot } = cargo.place.setup.command;
  const caller: Caller = {
    units: units.map((unit) => callerUnit(cargo, unit)),
    lacking: isLeftOut ? ["OUT_DIR", ...spelled(/rustc-env=(\w*)/g)] : undefined,
    sources: [
      workspaceRoot,
      ...[
        ...cargo.localFolders,
        ...spelled(/rerun-if-changed=([^"{\\]+)"/g).map((path) => resolve(pkg.folder, path)),
      ].filter((path) => !isWithin(workspaceRoot, fromNative(path))),
    ],
  };
  const ofScript = run ? joinInputs([scriptInputs(cargo, gated, key), { files: [run.path] }]) : {};
  return shelf.put(
    nameOf(pkg),
    caller,
    joinInputs([cargo.inputs, ofScript, { files: scriptPath ? [scriptPath] : [] }]),
  );
}

/** A target whose required features are off has no unit, and borrows another's. */
export function unitFor({ units }: Caller, target: TargetId): CallerUnit {
  const own = units.filter((unit) => fits(unit, target));
  const unit = own.find(({ flags }) => flags.includes("--test")) ?? own[0] ?? (units[0] as CallerUnit);
  return { ...unit, env: { ...unit.env, CARGO_CRATE_NAME: crateName(target.name) } };
}

function fits({ env }: CallerUnit, { kind, name }: TargetId): boolean {
  return (
    env.CARGO_CRATE_NAME === crateName(name) &&
    (env.CARGO_BIN_NAME !== undefined) === (kind === "bin" || kind === "example") &&
    (env.CARGO_TARGET_TMPDIR !== undefined) === (kind === "test" || kind === "bench")
  );
}

function callerUnit(cargo: Cargo, record: UnitRecord): CallerUnit {
  const { args } = record;
  const flags = args.flatMap((arg, index) => {
    if (arg === "--cfg" || arg === "--crate-name") return [arg, args[index + 1] ?? ""];
    return arg === "--test" ? [arg] : [];
  });
  return {
    compiler: args.slice(0, firstFlagOf(record)),
    flags,
    cwd: cargo.toReal(record.cwd),
    env: cargo.variablesOf(record),
  };
}

function nameOf({ folder }: PackageId): string {
  return `caller ${folder}`;
}
