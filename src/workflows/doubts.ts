// Which tests a step that is not understood could run. It silences the rules for those tests alone.

import type { Crate } from "../cargo/model.js";
import { type CfgSet, evaluate } from "../cfg/predicate.js";
import type { Candidate, Doubt } from "./runs.js";

/** What cannot hold on each of GitHub's systems. Any other target, such as WebAssembly, may be run there. */
const FOREIGN_CFGS: Readonly<Record<string, readonly string[]>> = {
  Linux: ["windows", "target_family=windows", "target_os=windows", "target_os=macos", "target_vendor=apple"],
  macOS: ["windows", "target_family=windows", "target_os=windows", "target_os=linux"],
  Windows: ["target_os=linux", "target_os=macos", "target_vendor=apple"],
};

export function mayRun(doubt: Doubt, workspace: string, crate: Crate, test: Candidate): boolean {
  if (doubt.workspace !== undefined && doubt.workspace !== workspace) return false;
  if (!doubt.runs) return evaluate(test.condition, cfgsOn(doubt.obscure.reach.os)) !== false;
  return doubt.runs.some((run) => {
    const build = run.buildOf(crate.package, crate.target, crate.purpose);
    return build?.mayHave(test) && run.passes(build, test);
  });
}

function cfgsOn(os = ""): CfgSet {
  const foreign = FOREIGN_CFGS[os] ?? [];
  return (name, value) =>
    foreign.includes(value === undefined ? name : `${name}=${value}`) ? false : undefined;
}
