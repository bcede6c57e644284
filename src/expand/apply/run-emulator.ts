import { crateName } from "../../base/crate-name.js";
import type { Expander } from "../expander.js";
import type { Problem } from "../model.js";
import type { EmulatedDefinition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import { withBuildRemedy } from "../problems.js";
import type { StepState } from "../tree.js";
import { expandUse, type MacroUse, spanOfUse } from "./macro-use.js";
import { runMacro } from "./run-macro.js";
import { runRealMacro } from "./run-real-macro.js";
import { uncheckedVersion, versionThatCounts } from "./versions.js";

/** A release that has not been checked is a gap, unless `--build` lets the real macro answer. */
export function runEmulator(expander: Expander, use: MacroUse, definition: EmulatedDefinition): void {
  const { crate, macro, dependency } = definition;
  const { node, attribute } = use;
  const span = spanOfUse(use);
  const version = versionThatCounts(definition);
  const unchecked = expander.crate.purpose === "test" ? uncheckedVersion(crate, version, span) : undefined;
  if (unchecked) {
    const gap = tryRealMacro(expander, use, definition, unchecked);
    if (!gap) return;
    expander.problems.add({ ...gap, node, condition: node.condition }, gap.message);
  }
  const { kind, display, traits } = macro;
  const name = macroName(definition);
  const step: StepState = {
    name,
    crate: { name: crate.name, version },
    kind,
    display,
    traits,
    attribute,
    span,
    output: [],
    remarks: [],
  };
  runMacro(expander, node, step, (context) => expandUse(use, macro, context), dependency);
}

/** The gap that remains, if any. */
function tryRealMacro(
  expander: Expander,
  use: MacroUse,
  definition: EmulatedDefinition,
  unchecked: Problem,
): Problem | undefined {
  // A declared macro that only acts as this one has no real macro behind it here.
  if (definition.isStandIn || expander.options.standalone) return unchecked;
  if (!expander.crate.built)
    return use.kind === "function" ? unchecked : withBuildRemedy(unchecked, "the real macro");
  const outcome = runRealMacro(
    expander,
    use,
    new Resolver(expander).behindEmulator(definition),
    definition.macro.traits,
  );
  return outcome === "ran" ? undefined : (outcome ?? unchecked);
}

/** `rstest` and `paste!`, but `tokio::test`, since `test` alone would say nothing. */
function macroName({ crate, macro, path }: EmulatedDefinition): string {
  const name = path.at(-1) as string;
  if (macro.kind === "function") return `${name}!`;
  return name === "test" || name === "main" ? `${crateName(crate.name)}::${name}` : name;
}
