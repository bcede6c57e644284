// A build script's answer, read off a run of cargo.

import type { Answer, Failure, ScriptOutput, ScriptQuestion } from "../../build/questions.js";
import { fromNative } from "../paths.js";
import type { Cargo } from "./cargo.js";
import { keyOf, type PackageKey } from "./dependency-tree.js";
import type { UnitRecord } from "./gate.js";
import type { GatedRun } from "./gated-run.js";
import type { Shelf } from "./shelf.js";
import { type Inputs, joinInputs } from "./stamps.js";
import { inputsOfPackages } from "./unit-inputs.js";

export function recallScript(shelf: Shelf, question: ScriptQuestion): ScriptOutput | undefined {
  return shelf.get<ScriptOutput>(nameOf(question))?.value;
}

export function answerScript(
  cargo: Cargo,
  gated: GatedRun,
  shelf: Shelf,
  question: ScriptQuestion,
): Answer<ScriptQuestion> {
  const key = keyOf(question.package);
  const record = scriptRunOf(gated, key, question.side);
  const failure = scriptFailure(cargo, gated, key, record);
  const message = gated.scripts.get(record?.env.OUT_DIR ?? "");
  if (failure || !record || !message) return failure ?? gated.absence();
  const output = {
    cfgs: message.cfgs,
    env: Object.fromEntries(message.env),
    outDir: fromNative(message.out_dir),
  };
  // The same script may run again under other flags or variables, into the same folder.
  const inputs = joinInputs([scriptInputs(cargo, gated, key), { files: [record.path, message.out_dir] }]);
  return shelf.put(nameOf(question), output, inputs).value;
}

/** The run whose `OUT_DIR` the package's crates on that side were given. Only the host's are ever linked. */
export function scriptRunOf(
  gated: GatedRun,
  key: PackageKey,
  side: ScriptQuestion["side"],
): UnitRecord | undefined {
  const runs = gated
    .recordsOf(key)
    .filter(
      ({ role, outcome, env }) =>
        role === "script" && outcome !== "skipped" && gated.scripts.has(env.OUT_DIR ?? ""),
    );
  const checked = gated.currentRecordsOf(key).filter(({ role }) => role === "check");
  const isForTarget = (run: UnitRecord): boolean =>
    checked.some(({ env }) => env.OUT_DIR === run.env.OUT_DIR);
  return runs.find((run) => isForTarget(run) === (side === "target")) ?? runs[0];
}

export function scriptFailure(
  cargo: Cargo,
  gated: GatedRun,
  key: PackageKey,
  run: UnitRecord | undefined,
): Failure | undefined {
  const linked = linkedBelow(cargo, gated, key);
  const below =
    gated.firstFailure(
      [key, ...linked].flatMap((it) => [...cargo.tree.belowScript(it)]),
      isForHost,
    ) ?? gated.firstFailure(linked, ({ role }) => role !== "compile");
  if (below) return gated.blame(below);
  const own = gated.firstFailure(
    [key],
    (record) => record.role === "compile-script" || record.path === run?.path,
  );
  return own && gated.quote(own, "");
}

export function scriptInputs(cargo: Cargo, gated: GatedRun, key: PackageKey): Inputs {
  const owners = [key, ...linkedBelow(cargo, gated, key)];
  return inputsOfPackages(cargo, gated, new Set(owners.flatMap((it) => [it, ...cargo.tree.belowScript(it)])));
}

/** Under `--target`, a dependency's script also runs for that platform, which is nothing to a macro or a script. */
export function isForHost({ env }: UnitRecord): boolean {
  return env.TARGET === env.HOST;
}

/** The packages whose scripts hand this one's `DEP_*` variables, whether they ran for that or were current. */
function linkedBelow({ tree }: Cargo, gated: GatedRun, key: PackageKey): PackageKey[] {
  const hasRun = (below: PackageKey): boolean =>
    gated.recordsOf(below).some(({ outcome, env }) => outcome !== "skipped" && env.CARGO_MANIFEST_LINKS);
  const reached = new Set([key]);
  for (const user of reached) for (const below of tree.directlyBelow(user).filter(hasRun)) reached.add(below);
  return [...reached].slice(1);
}

function nameOf({ side, package: pkg }: ScriptQuestion): string {
  return `script ${side} ${pkg.folder}`;
}
