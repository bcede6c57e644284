// Applies the attribute macros and derives of one item, top to bottom, until one of them replaces the item.

import { normalize } from "../../base/paths.js";
import { type Attribute, argumentsOf } from "../../syntax/attribute.js";
import { asSimplePath } from "../../syntax/simple-path.js";
import { splitAt } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import { isDerive, isInert, isStandardDerive } from "../names/builtins.js";
import type { Definition } from "../names/definition.js";
import type { NodeState } from "../tree.js";
import { meetUnknownMacro } from "../unknown/unknown-macros.js";
import { runsWantedMacro, wantedRealMacro } from "./all-macros.js";
import { registerTest } from "./builtin-test.js";
import { canBeTests, lookUpAttribute, lookUpDerive } from "./lookup.js";
import type { MacroUse } from "./macro-use.js";
import { runEmulator } from "./run-emulator.js";

/** False if it stopped at an attribute that cannot be resolved yet. It goes on from there next time. */
export function applyAttributes(expander: Expander, node: NodeState, isLastTry: boolean): boolean {
  const { attributes } = node.own;
  for (; node.nextAttribute < attributes.length && !node.step && !node.failed; node.nextAttribute++) {
    const attribute = attributes[node.nextAttribute] as Attribute;
    if (isInert(attribute)) {
      if (isDerive(attribute)) applyDerives(expander, node, attribute);
      continue;
    }
    const { path } = attribute;
    const definition = lookUpAttribute(expander, node, path);
    if (!definition && !isLastTry && canBeTests(node.item)) return false;
    if (definition?.kind === "builtin") registerTest(expander, node, attribute, definition.name);
    else if (!definition && isDerive(attribute)) applyDerives(expander, node, attribute);
    else if (isElsewhere(expander, node, definition)) leaveOut(node);
    else applyMacro(expander, { kind: "attribute", node, path, attribute }, definition);
  }
  return true;
}

/** A template is still expanded, since other functions use what it makes. */
function isElsewhere({ options }: Expander, node: NodeState, definition: Definition | undefined): boolean {
  const { around, focus } = options;
  if (!around || node.written !== node || node.item.kind !== "fn") return false;
  if (definition?.kind !== "emulated" || definition.macro.traits?.isTemplate) return false;
  const { file, start, end } = node.item.span;
  return end < around.start || around.end < start || normalize(file.path) !== focus;
}

function leaveOut(node: NodeState): void {
  node.failed = true;
  node.hole?.fill();
}

function applyDerives(expander: Expander, node: NodeState, attribute: Attribute): void {
  if (expander.crate.purpose === "dependency") return;
  for (const entry of splitAt(argumentsOf(attribute).rest(), ",")) {
    const path = asSimplePath(entry);
    if (!path || isStandardDerive(path) || node.failed) continue;
    applyMacro(expander, { kind: "derive", node, path, attribute }, lookUpDerive(expander, node, path));
  }
}

function applyMacro(expander: Expander, use: MacroUse, definition: Definition | undefined): void {
  if (runsWantedMacro(expander, use, wantedRealMacro(expander, use, definition))) return;
  if (definition?.kind === "emulated" && definition.macro.kind === use.kind)
    runEmulator(expander, use, definition);
  else meetUnknownMacro(expander, use, definition);
}
