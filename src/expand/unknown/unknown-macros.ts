// A macro that everycase cannot apply is passed over. That is a gap if it may change the tests, and else an
// assumption. Under `--build` it is run in place of the gap.

import { speaksOfTests } from "../../macros/source/test-words.js";
import { spellPath } from "../../syntax/simple-path.js";
import type { Span } from "../../tokens/span.js";
import { type MacroUse, spanOfUse } from "../apply/macro-use.js";
import { runRealMacro } from "../apply/run-real-macro.js";
import type { Expander } from "../expander.js";
import type { Problem } from "../model.js";
import { isDerive } from "../names/builtins.js";
import type { Definition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import { withBuildRemedy } from "../problems.js";
import type { NodeState } from "../tree.js";
import { isDeclaredDerive } from "./declared-macros.js";
import { fullName, labelOf, lastName } from "./macro-names.js";
import { declarationRemedy, importsFor } from "./remedies.js";
import { MAY_CHANGE_TESTS, suspicionOf } from "./suspicion.js";

export { isTestAttribute } from "../../macros/source/test-words.js";

export function meetUnknownMacro(
  expander: Expander,
  use: MacroUse,
  definition: Definition | undefined,
): void {
  const { kind, node } = use;
  if (kind === "derive" && isDeclaredDerive(expander, use.path, definition)) return;
  if (!definition && kind === "attribute" && node.own.attributes.some(isDerive)) return;
  const isCovered =
    expander.crate.purpose === "dependency" ||
    (definition ? waitsForOuterMacro(expander, node) : isHelper(use));
  if (isCovered) {
    passOver(use);
    return;
  }
  const { danger, isRead } = suspicionOf(expander, use, definition);
  const name = fullName(use.path, definition);
  if (danger === undefined) {
    expander.assumptions.push({ name: labelOf(kind, name), span: placeOf(use), isRead });
    passOver(use);
    // A test or an error may still turn up below it, out of a macro.
    if (kind === "attribute" && !node.unknownAbove?.isGap)
      node.unknownAbove = {
        isGap: false,
        node,
        gap: () => gapOf(expander, use, definition, MAY_CHANGE_TESTS),
      };
    return;
  }
  const missingImport = definition ? undefined : missingImportOf(expander, use);
  if (missingImport?.reason === "macro-error") {
    expander.report(missingImport, node);
    passOver(use);
    return;
  }
  const outcome = runRealMacro(expander, use, definition);
  if (outcome === "ran") return;
  // A file that the build script writes may define the macro.
  if (!definition && expander.hasSkippedInclude) expander.crate.script?.ask();
  const gap = outcome ?? missingImport ?? gapOf(expander, use, definition, danger);
  expander.report(gap, node);
  passOver(use);
  if (kind === "attribute") node.unknownAbove = { isGap: true, node, gap: () => gap };
}

function passOver({ kind, node, attribute }: MacroUse): void {
  if (kind === "function") node.module.hasUnknownItems = true;
  if (kind === "attribute" && attribute) node.unknown = [...node.unknown, attribute];
}

/** Under `--build`, the macro around this one has to run first: it decides what this one is given. */
function waitsForOuterMacro(expander: Expander, { unknownAbove }: NodeState): boolean {
  return expander.crate.built !== undefined && unknownAbove?.isGap === true;
}

/** Whether a name that resolves to nothing is meant for a macro around it, which would have taken it out. */
function isHelper({ kind, node, path }: MacroUse): boolean {
  // An attribute that was passed over, and is not an unknown one, lacks its import.
  if (node.unknownAbove ? node.unknownAbove.isGap : node.unknown.length > 0) return true;
  if (kind !== "attribute" || speaksOfTests(lastName(spellPath(path)))) return false;
  if (node.unknownAbove) return true;
  // An emulator that only knows a macro's effect on tests leaves its helpers in.
  for (let outer = node.producer ?? node.module.node; outer; outer = outer.producer ?? outer.module.node)
    if (outer.step?.kind === "attribute" && outer.step.display === "as-written") return true;
  return false;
}

function gapOf(
  expander: Expander,
  use: MacroUse,
  definition: Definition | undefined,
  danger: string,
): Problem {
  const name = fullName(use.path, definition);
  const gap = {
    reason: reasonOf(use),
    message: `\`${labelOf(use.kind, name)}\` ${danger}`,
    remedy: declarationRemedy(use, name, definition),
    span: placeOf(use),
  };
  const canBeRun = definition
    ? definition.kind === "procedural" || definition.kind === "external"
    : expander.externCrates.lacksSource;
  return canBeRun && !expander.crate.built && !expander.options.standalone
    ? withBuildRemedy(gap, "the macro")
    : gap;
}

/** It is an error only if nothing that we could not read may have brought the name into scope. */
function missingImportOf(expander: Expander, use: MacroUse): Problem | undefined {
  const imports = importsFor(expander, use).map((path) => `\`use ${path};\``);
  if (imports.length === 0) return undefined;
  const resolver = new Resolver(expander, { site: use.node.condition });
  resolver.path(use.node, use.path, use.kind);
  const isSure = !resolver.mayHaveMissed && !(use.kind === "function" && expander.hasSkippedInclude);
  const advice = imports.join(" or ");
  return {
    reason: isSure ? "macro-error" : reasonOf(use),
    message: `\`${spellPath(use.path)}\` ${isSure ? "is not" : "does not seem to be"} in scope here; add ${advice}`,
    remedy: isSure
      ? "Import it: the crate does not compile as it is."
      : "Import it by name, or run `cargo fetch` if a glob brings it in from a dependency.",
    span: placeOf(use),
  };
}

function reasonOf({ kind }: MacroUse): string {
  return kind === "function" ? "unknown-macro" : "unknown-attribute";
}

function placeOf(use: MacroUse): Span {
  return (use.kind === "derive" && use.path.segments[0]?.span) || spanOfUse(use);
}
