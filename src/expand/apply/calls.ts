// Expands a macro call that stands among items.

import { dirname, join, relative } from "../../base/paths.js";
import { ALWAYS, allOf, both, conjuncts, not, type Predicate, spellPredicate } from "../../cfg/predicate.js";
import { cfgSelect } from "../../macros/function-like/index.js";
import { mayHoldExample } from "../../syntax/examples.js";
import type { MacroCallItem } from "../../syntax/item.js";
import { spellPath } from "../../syntax/simple-path.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Ident, nameOf, splitAt } from "../../tokens/token.js";
import type { Expander, Output } from "../expander.js";
import { fileFolders } from "../items/module-files.js";
import type { Definition, RulesDefinition } from "../names/definition.js";
import { Resolver } from "../names/resolver.js";
import { faultProblem, missingFile, thrownProblem } from "../problems.js";
import type { NodeState, StepState } from "../tree.js";
import { declaredMacro } from "../unknown/declared-macros.js";
import { passOverCall } from "../unknown/unknown-macros.js";
import { callSpan, checkDepth, outputOf, runEmulator, runMacro } from "./run-macro.js";
import { evaluateString } from "./strings.js";

/** A macro that several undecided `cfg` branches define is expanded for at most this many of them. */
const MOST_ALTERNATIVES = 4;
/** What a call costs of the budget, so that calls which make nothing but more calls come to an end. */
const CALL_COST = 40;

/** False if the macro cannot be found yet. */
export function applyCall(
  expander: Expander,
  node: NodeState,
  call: MacroCallItem,
  isLastTry: boolean,
): boolean {
  const found = resolveCall(expander, node, call);
  const definition = declaredMacro(expander, spellPath(call.path), found, "function") ?? found;
  if (!definition && !isLastTry) return false;
  if (definition?.kind === "rules") applyRules(expander, node, call, definition);
  else if (definition?.kind === "builtin") applyBuiltin(expander, node, call, definition.name);
  else if (definition?.kind !== "emulated" || definition.macro.kind !== "function")
    passOverCall(expander, node, call, definition);
  else if (!definition.macro.makesNoTests) {
    const { macro } = definition;
    runEmulator(expander, node, definition, undefined, (context) => macro.expand(call.input, context));
  }
  return true;
}

function resolveCall(expander: Expander, node: NodeState, call: MacroCallItem): Definition | undefined {
  const resolver = new Resolver(expander, { site: node.condition });
  const found = resolver.path(node, call.path, "function");
  const isSkipped = found?.kind === "emulated" && found.macro.kind === "function" && found.macro.makesNoTests;
  if (!isSkipped || expander.crate.purpose !== "doctest" || !mayHoldExample(call.input)) return found;
  // It makes no test, but the items that it makes keep the docs that it is given.
  const owner = { kind: "external", dependency: found.dependency, path: found.path.slice(0, -1) } as const;
  return resolver.inSource(owner, found.path.at(-1) as string, "function");
}

function applyRules(expander: Expander, node: NodeState, call: MacroCallItem, found: RulesDefinition): void {
  const step = stepOf(call, found.name, "rules");
  checkDepth(expander, node, call.span);
  expander.budgetOf(node).spend(CALL_COST);
  const outputs: Output[] = [];
  for (const [{ rules }, condition] of alternatives(expander, node, call, found)) {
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

/** The definitions that the call may mean, each with the condition under which it does. */
function alternatives(
  expander: Expander,
  node: NodeState,
  call: MacroCallItem,
  found: RulesDefinition,
): [RulesDefinition, Predicate][] {
  const [name, ...more] = call.path.segments;
  if (more.length > 0 || expander.truthOf(found.condition) === true) return [[found, ALWAYS]];
  const given = new Set(conjuncts(node.condition).map(spellPredicate));
  const choices: [RulesDefinition, Predicate][] = [];
  let noneSoFar = ALWAYS;
  for (const definition of node.scope.definitionsOf(nameOf(name as Ident))) {
    const open = conjuncts(definition.condition).filter(
      (part) => expander.truthOf(part) !== true && !given.has(spellPredicate(part)),
    );
    const condition = allOf(open);
    const denial = spellPredicate(not(condition));
    if (given.has(denial)) continue;
    given.add(denial);
    choices.push([definition, both(noneSoFar, condition)]);
    if (open.length === 0 || choices.length === MOST_ALTERNATIVES) break;
    noneSoFar = both(noneSoFar, not(condition));
  }
  // Wherever the call compiles at all, a lone definition is there.
  return choices.length > 1 ? choices : [[choices[0]?.[0] ?? found, ALWAYS]];
}

function applyBuiltin(expander: Expander, node: NodeState, call: MacroCallItem, name: string): void {
  if (name === "include") {
    applyInclude(expander, node, call);
  } else if (name === "cfg_select") {
    runMacro(expander, node, stepOf(call, name, "function"), (context) =>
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
  const argument = evaluateString(expander, node, splitAt(call.input.tokens, ",")[0] ?? []);
  if (!argument) {
    const message = "`include!` reads a file that is known only during the build";
    const remedy = "If the file holds tests, list this target with cargo.";
    expander.fail(node, { reason: "generated-file", message, remedy, span: call.span });
    return;
  }
  const path = join(dirname(node.written.item.span.file.path), argument.value);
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
