// For `expand --macros all`: the macros that a listing passes over, since they change no test.

import { normalize } from "../../base/paths.js";
import type { FunctionMacro } from "../../macros/emulator.js";
import { realMacro } from "../../macros/real/index.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import type { Expander } from "../expander.js";
import type { InnerMacro } from "../model.js";
import type { Definition, EmulatedDefinition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import type { NodeState, StepState } from "../tree.js";
import type { MacroUse } from "./macro-use.js";
import { contextOf } from "./run-macro.js";
import { runRealMacro } from "./run-real-macro.js";
import { versionThatCounts } from "./versions.js";

/** The real macro behind a use, if its output is wanted and no emulator gives that. */
export function wantedRealMacro(
  expander: Expander,
  { node, path, kind }: MacroUse,
  known: Definition | undefined,
): Definition | undefined {
  const { allMacros, focus } = expander.options;
  if (!allMacros || (focus !== undefined && normalize(node.written.item.span.file.path) !== focus))
    return undefined;
  if (known?.kind === "builtin" || (known?.kind === "emulated" && !known.macro.display)) return undefined;
  return kind === "function" || expander.crate.built
    ? new Resolver(expander).realMacro(node, path, kind)
    : undefined;
}

/** True if the macro has run. One that has given nothing is a gap, and is then treated as in a listing. */
export function runsWantedMacro(expander: Expander, use: MacroUse, real: Definition | undefined): boolean {
  const outcome = real?.kind === "procedural" ? runRealMacro(expander, use, real) : undefined;
  if (outcome && outcome !== "ran") expander.report(outcome, use.node);
  return outcome === "ran";
}

export function innerMacroAt(expander: Expander, node: NodeState, path: SimplePath): InnerMacro | undefined {
  const known = new Resolver(expander, { site: node.condition }).path(node, path, "function");
  const real = known?.kind === "emulated" ? new Resolver(expander).realMacro(node, path, "function") : known;
  if (real?.kind === "builtin") return { kind: "standard", name: real.name };
  if (real?.kind === "rules") return { kind: "rules", rules: real.rules };
  const through = (macro: FunctionMacro, emulated?: EmulatedDefinition): InnerMacro => ({
    kind: "procedural",
    expand(input, span) {
      const crate = emulated && { name: emulated.crate.name, version: versionThatCounts(emulated) };
      const step: StepState = { name: "", kind: "function", crate, span, output: [], remarks: [] };
      return macro.expand(input, contextOf(expander, node, step, emulated?.dependency));
    },
  });
  if (known?.kind === "emulated" && known.macro.kind === "function" && !known.macro.display)
    return through(known.macro, known);
  if (real?.kind !== "procedural") return undefined;
  const { crate: caller } = expander;
  if (!caller.built) return { kind: "unbuilt" };
  const identity = { package: real.crate.package, name: real.exportedName };
  return through(realMacro({ built: caller.built, caller, kind: "function", ...identity }) as FunctionMacro);
}
