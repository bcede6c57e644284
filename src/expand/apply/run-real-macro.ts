// Under `--build`, a procedural macro that would be a gap is run. Its output goes on as an emulator's does.

import { isFailure } from "../../build/questions.js";
import type { MacroTraits } from "../../macros/emulator.js";
import { realMacro } from "../../macros/real/index.js";
import { NoOutput } from "../../macros/real/no-output.js";
import { findAttribute } from "../../syntax/attribute.js";
import type { Item } from "../../syntax/item.js";
import { unsealed } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import type { Problem } from "../model.js";
import type { Definition } from "../names/definition.js";
import type { StepState } from "../tree.js";
import { fullName, labelOf } from "../unknown/macro-names.js";
import { expandUse, type MacroUse, spanOfUse } from "./macro-use.js";
import { runMacro } from "./run-macro.js";

/** `ran` also if the macro refused its input. A problem says why it gave nothing, and `undefined` that there is nothing to run. */
export function runRealMacro(
  expander: Expander,
  use: MacroUse,
  definition: Definition | undefined,
  traits?: MacroTraits,
): "ran" | Problem | undefined {
  const { crate: caller } = expander;
  const { built } = caller;
  if (!built) return undefined;
  const { kind, node, attribute } = use;
  const span = spanOfUse(use);
  const gap = (subject: string, { reason, predicate, remedy }: NoOutput): Problem => ({
    reason,
    message: `${subject} ${predicate}`,
    remedy,
    span,
  });
  const label = `\`${labelOf(kind, fullName(use.path, definition))}\``;
  if (definition?.kind !== "procedural") {
    const isAbsent = definition ? definition.kind === "external" : expander.externCrates.lacksSource;
    const answer = isAbsent ? built.sources() : {};
    if (!answer) return gap(label, new NoOutput(undefined));
    return isFailure(answer)
      ? gap(`the source of ${label} is not on disk, and cargo`, new NoOutput(answer))
      : undefined;
  }
  const { package: pkg } = definition.crate;
  const { exportedName: name } = definition;
  const macro = realMacro({ built, caller, package: pkg, kind, name });
  const step: StepState = {
    name: kind === "function" ? `${name}!` : name === "test" || name === "main" ? definition.name : name,
    crate: { name: pkg.name, version: pkg.version },
    kind,
    display: undefined,
    traits,
    derive: kind === "derive" ? { path: use.path, helpers: helpersOf(definition.entry) } : undefined,
    attribute,
    span,
    output: [],
    remarks: [],
  };
  try {
    runMacro(expander, node, step, (context) => expandUse(use, macro, context));
    return "ran";
  } catch (error) {
    if (error instanceof NoOutput) return gap(label, error);
    throw error;
  }
}

/** The names in `#[proc_macro_derive(Name, attributes(a, b))]`. */
function helpersOf(entry: Item): string[] {
  const options = unsealed(findAttribute(entry.attributes, "proc_macro_derive")?.arguments?.tokens ?? []);
  const names = options.find((token) => token.kind === "group")?.tokens ?? [];
  return unsealed(names).flatMap((token) => (token.kind === "ident" ? token.text : []));
}
