// Expands a macro call that stands among items.

import { dirname, relative } from "../../base/paths.js";
import { ALWAYS } from "../../cfg/predicate.js";
import { cfgSelect } from "../../macros/function-like/index.js";
import type { MacroCallItem } from "../../syntax/item.js";
import { Refusal } from "../../tokens/refusal.js";
import { splitAt } from "../../tokens/token.js";
import type { Expander, Output } from "../expander.js";
import { fileFolders } from "../items/module-files.js";
import type { Definition } from "../names/definition.js";
import type { Meaning } from "../names/meanings.js";
import { faultProblem, missingFile, thrownProblem } from "../problems.js";
import type { NodeState, StepState } from "../tree.js";
import { meetGeneratedFile } from "../unknown/generated-files.js";
import { meetUnknownMacro } from "../unknown/unknown-macros.js";
import { runsWantedMacro, wantedRealMacro } from "./all-macros.js";
import { lookUpCall } from "./lookup.js";
import { callSpan, type MacroUse } from "./macro-use.js";
import { runEmulator } from "./run-emulator.js";
import { checkDepth, outputOf, runMacro } from "./run-macro.js";
import { evaluateString } from "./strings.js";

/** What a call costs of the budget, so that calls which make nothing but more calls come to an end. */
const CALL_COST = 40;

/** False if the macro cannot be found yet. */
export function applyCall(
  expander: Expander,
  node: NodeState,
  call: MacroCallItem,
  isLastTry: boolean,
): boolean {
  const meanings = lookUpCall(expander, node, call);
  const definition = meanings[0]?.definition;
  if (!definition && !isLastTry) return false;
  const use: MacroUse = { kind: "function", node, path: call.path, attribute: undefined };
  if (definition?.kind === "rules") applyRules(expander, node, call, definition.name, meanings);
  else if (definition?.kind === "builtin") applyBuiltin(expander, node, call, definition.name);
  else if (appliesWantedMacro(expander, use, call, definition)) return true;
  else if (definition?.kind !== "emulated" || definition.macro.kind !== "function")
    meetUnknownMacro(expander, use, definition);
  else if (definition.macro.makesNoTests) node.skippedMacro = definition.macro.traits;
  else runEmulator(expander, use, definition);
  return true;
}

function appliesWantedMacro(
  expander: Expander,
  use: MacroUse,
  call: MacroCallItem,
  known: Definition | undefined,
): boolean {
  const definition = wantedRealMacro(expander, use, known);
  if (definition?.kind !== "rules") return runsWantedMacro(expander, use, definition);
  applyRules(expander, use.node, call, definition.name, [
    { definition, condition: ALWAYS, isFallback: false },
  ]);
  return true;
}

/** Each meaning's output stands under that meaning's condition. */
function applyRules(
  expander: Expander,
  node: NodeState,
  call: MacroCallItem,
  name: string,
  meanings: readonly Meaning[],
): void {
  const step = stepOf(call, name, "rules");
  checkDepth(expander, node, call.span);
  expander.budgetOf(node).spend(CALL_COST);
  const outputs: Output[] = [];
  for (const { definition, condition } of meanings) {
    if (definition.kind !== "rules") continue;
    const { rules } = definition;
    const surroundings = node.surroundingsOfOutput(condition);
    try {
      outputs.push(
        outputOf(expander, rules.expand(call.input, expander.budgetOf(node)), call.span, surroundings),
      );
    } catch (error) {
      const problem = { ...thrownProblem(error, call.span, step.name), condition: surroundings.condition };
      expander.fail(node, problem);
    }
  }
  if (outputs.length > 0) expander.replace(node, step, outputs);
}

function applyBuiltin(expander: Expander, node: NodeState, call: MacroCallItem, name: string): void {
  if (name === "include") {
    applyInclude(expander, node, call);
  } else if (name === "cfg_select") {
    runMacro(expander, node, { ...stepOf(call, name, "function"), traits: cfgSelect.traits }, (context) =>
      cfgSelect.expand(call.input, context),
    );
  } else if (name === "compile_error" && expander.truthOf(node.condition) === true) {
    const message =
      evaluateString(expander, node, call.input.tokens)?.value ?? "the crate refuses this configuration";
    throw new Refusal(callSpan(call), `\`compile_error!\`: ${message}`);
  }
}

function applyInclude(expander: Expander, node: NodeState, call: MacroCallItem): void {
  checkDepth(expander, node, call.span);
  const unsetVariables = new Set<string>();
  const argument = evaluateString(expander, node, splitAt(call.input.tokens, ",")[0] ?? [], unsetVariables);
  if (!argument) {
    meetGeneratedFile(expander, node, call, unsetVariables);
    return;
  }
  const path = expander.paths.join(dirname(node.written.item.span.file.path), argument.value);
  const file = expander.source(path);
  if (!file) {
    const name = relative(expander.crate.package.folder, path);
    expander.fail(node, missingFile(call.span, `no file for \`include!\` at \`${name}\``));
    return;
  }
  const folders = fileFolders(path, dirname(path), node.folders, call.span);
  const { innerAttributes, items, faults } = expander.parse(file, call.span);
  for (const fault of faults) expander.report(faultProblem(fault), node);
  if (innerAttributes[0])
    throw new Refusal(innerAttributes[0].span, "an included file cannot have inner attributes");
  const surroundings = { ...node.surroundingsOfOutput(), written: undefined, folders };
  expander.replace(node, stepOf(call, "include", "include"), [{ items, surroundings }]);
}

function stepOf(call: MacroCallItem, name: string, kind: StepState["kind"]): StepState {
  return { name: `${name}!`, kind, span: callSpan(call), output: [], remarks: [] };
}
