// Compiles a macro crate as cargo would have, but with our entry added.

import { mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Failure, MacroCall, PackageId } from "../../build/questions.js";
import { fromNative } from "../paths.js";
import { type Cargo, start } from "./cargo.js";
import { keyOf } from "./dependency-tree.js";
import { firstFlagOf, optionOf, rootIndexOf, type UnitRecord } from "./gate.js";
import type { GatedRun } from "./gated-run.js";
import { exportedMacros, withAbsoluteIncludes } from "./macro-root.js";
import { type ExportedMacro, entrySource } from "./rust/entry.js";
import { remove, textOf } from "./saved-files.js";
import { isForHost } from "./scripts.js";
import { withVariables } from "./setup.js";
import type { Kept, Shelf } from "./shelf.js";
import { digestOf, entriesOf, joinInputs, realPathOf } from "./stamps.js";
import { inputsOfPackages, readDepInfo } from "./unit-inputs.js";
import { endingFailure, failureOf } from "./words.js";

export interface MacroLibrary {
  readonly path: string;
  /** Those that its entry can call. */
  readonly macros: readonly ExportedMacro[];
}

/** Cargo's choice of outputs and of how errors are reported. Each flag that ends in a space has a value after it. */
const REPLACED = /^(?:--out-dir |--cap-lints |--(?:emit|error-format|json|diagnostic-width)=)/;

export function recallLibrary(
  shelf: Shelf,
  pkg: PackageId,
  calls: readonly MacroCall[],
): Kept<MacroLibrary> | undefined {
  const kept = shelf.get<MacroLibrary>(nameOf(pkg));
  return kept && calls.every((call) => isAmong(kept.value.macros, call)) ? kept : undefined;
}

export async function buildLibrary(
  cargo: Cargo,
  gated: GatedRun,
  shelf: Shelf,
  pkg: PackageId,
  calls: readonly MacroCall[],
): Promise<Kept<MacroLibrary> | Failure> {
  const { setup, watcher } = cargo.place;
  const packages = [...cargo.tree.belowLibrary(keyOf(pkg)), keyOf(pkg)];
  const unit = unitOf(cargo, gated, pkg);
  const failed = gated.firstFailure(packages, (record) => record.path !== unit?.path && isForHost(record));
  if (failed || !unit) return failed ? gated.blame(failed) : gated.absence();

  const root = cargo.toReal(resolve(unit.cwd, unit.args[rootIndexOf(unit)] ?? ""));
  const text = textOf(root);
  const macros = exportedMacros(text);
  // Another macro may have written the function, which then has the macro's name.
  for (const { kind, name } of calls)
    if (!isAmong(macros, { kind, name })) macros.push({ kind, name, functionName: `r#${name}` });
  const folder = join(shelf.folder, digestOf(pkg.folder).slice(0, 8));
  remove(folder);
  mkdirSync(folder, { recursive: true });
  watcher.onProgress?.({ kind: "step", message: `Building ${pkg.name}` });
  const output = ["--out-dir", folder, "--emit=dep-info,link", "--cap-lints=allow", "--color=never"];
  const ending = await start(
    cargo.place,
    [...(setup.wrapper ? [setup.wrapper] : []), ...argumentsOf(unit), ...output],
    {
      cwd: dirname(root),
      env: withVariables(setup.options.env, cargo.variablesOf(unit)),
      input: withAbsoluteIncludes(text, fromNative(dirname(root))) + entrySource(macros),
    },
  );
  const made = entriesOf(folder).find(({ name }) => /\.(?:so|dylib|dll)$/.test(name));
  if (ending.fault) return endingFailure(ending, "cannot be built, because the compiler ");
  if (!ending.isSuccess || !made)
    return failureOf(
      `cannot be built, because \`${pkg.name}\` does not compile`,
      ending.stderr.replaceAll("<anon>", root),
    );
  const path = join(folder, made.name);
  const own = readDepInfo(cargo, join(folder, `${unit.unit}.d`), dirname(root));
  const inputs = joinInputs([inputsOfPackages(cargo, gated, packages), own, { files: [root, path] }]);
  return shelf.put(nameOf(pkg), { path, macros }, inputs);
}

/** The gate leaves a macro crate out unless another needs it. Then it may be up to date, with an older record. */
function unitOf(cargo: Cargo, gated: GatedRun, pkg: PackageId): UnitRecord | undefined {
  const units = gated
    .recordsOf(keyOf(pkg))
    .filter((record) => record.role === "compile" && optionOf(record, "--crate-type") === "proc-macro")
    .filter(({ run, unit }) => run === gated.id || gated.artifacts.some((file) => file.includes(unit)));
  const isOwn = ({ env }: UnitRecord): boolean =>
    realPathOf(cargo.toReal(env.CARGO_MANIFEST_DIR ?? "")) === realPathOf(pkg.folder);
  return units.find(isOwn) ?? units[0];
}

function argumentsOf(unit: UnitRecord): string[] {
  const { args } = unit;
  const rootIndex = rootIndexOf(unit);
  const isReplaced = (index: number): boolean =>
    index > firstFlagOf(unit) &&
    (REPLACED.test(`${args[index]} `) || ["--out-dir", "--cap-lints"].includes(args[index - 1] ?? ""));
  return args.flatMap((arg, index) => (index === rootIndex ? "-" : isReplaced(index) ? [] : arg));
}

function isAmong(
  macros: readonly ExportedMacro[],
  { kind, name }: Pick<MacroCall, "kind" | "name">,
): boolean {
  return macros.some((it) => it.kind === kind && it.name === name);
}

function nameOf({ folder }: PackageId): string {
  return `library ${folder}`;
}
