// Runs one emulated or real macro on one node: builds its context, and puts its output or its refusal in the node's place.

import { crateName } from "../../base/crate-name.js";
import { LIMITS, spellLimit } from "../../base/limits.js";
import type { Dependency } from "../../cargo/model.js";
import type { Constants, MacroContext } from "../../macros/emulator.js";
import { NoOutput } from "../../macros/real/no-output.js";
import { findAttribute } from "../../syntax/attribute.js";
import { readItems } from "../../syntax/read-items.js";
import { stringValue } from "../../tokens/literal.js";
import { ident } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import type { Token, Tokens } from "../../tokens/token.js";
import type { Expander, Output } from "../expander.js";
import type { Configured } from "../model.js";
import { Resolver, type Viewpoint } from "../names/resolver.js";
import { thrownProblem } from "../problems.js";
import type { NodeState, StepState, Surroundings } from "../tree.js";
import { blameScript } from "../unknown/generated-files.js";
import { callSpan } from "./macro-use.js";
import { evaluateString } from "./strings.js";
import { isSince } from "./versions.js";

const DEFAULT_RECURSION_LIMIT = 128;

/** It is asked for at every macro, and a root's attributes may be a thousand lines of docs. */
const recursionLimits = new WeakMap<Configured, number>();

type Expand = (context: MacroContext) => Tokens;

/** Runs a macro that has the shape of an emulator, whether or not it comes from a crate. `NoOutput` is thrown on. */
export function runMacro(
  expander: Expander,
  node: NodeState,
  step: StepState,
  expand: Expand,
  dependency?: Dependency,
): void {
  try {
    checkDepth(expander, node, step.span);
    const output = outputOf(
      expander,
      expand(contextOf(expander, node, step, dependency)),
      step.span,
      node.surroundingsOfOutput(),
    );
    if (step.kind !== "derive") {
      expander.replace(node, step, [output]);
      return;
    }
    node.derived = [...node.derived, step];
    expander.emit(node, step, [output]);
  } catch (error) {
    if (error instanceof NoOutput) throw error;
    expander.fail(node, blameScript(expander, thrownProblem(error, step.span, step.name)));
  }
}

export function outputOf(expander: Expander, tokens: Tokens, call: Span, surroundings: Surroundings): Output {
  const { innerAttributes, items, faults } = readItems(tokens, call);
  if (faults[0]) throw new Refusal(faults[0].span, `${faults[0].message} in the macro's output`);
  if (innerAttributes[0])
    throw new Refusal(innerAttributes[0].span, "a macro cannot make an inner attribute");
  if (surroundings.written) expander.budgetOf(surroundings.written).keepItems(items.length);
  return { items, surroundings };
}

/** Refuses a macro that rustc would not expand, because too many enclose it. */
export function checkDepth(
  expander: Expander,
  node: NodeState,
  site: Span,
  depth: number = node.depth,
): void {
  const asked = recursionLimit(expander.root.inner);
  if (depth < Math.min(asked, LIMITS.macroRecursion)) return;
  const limit =
    depth < asked
      ? `our limit of ${spellLimit("macroRecursion")}`
      : `the crate's recursion limit of ${asked}`;
  throw new Refusal(
    node.written === node ? site : callSpan(node.written.item),
    `macros nest deeper than ${limit}`,
    "limit",
  );
}

function recursionLimit(root: Configured): number {
  let limit = recursionLimits.get(root);
  if (limit === undefined) {
    const attribute = findAttribute(root.attributes, "recursion_limit");
    limit = Number(stringValue(attribute?.value?.[0]) ?? DEFAULT_RECURSION_LIMIT);
    recursionLimits.set(root, limit);
  }
  return limit;
}

export function contextOf(
  expander: Expander,
  node: NodeState,
  step: StepState,
  dependency: Dependency | undefined,
): MacroContext {
  const { env, cfg } = expander;
  const { rustVersion } = expander.crate;
  const site = { span: step.span, edition: (step.attribute ?? (node.item.tokens[0] as Token)).edition };
  const version = step.crate?.version ?? rustVersion.version;
  // A declared macro only acts as the emulated one, so the project need not depend on that crate.
  const isStandIn = step.display === "names-only";
  return {
    site,
    version,
    since: (release) => isSince(version, release),
    hasFeature: (name) => dependency?.features.has(name) ?? false,
    dependencyName: (name) => expander.externCrates.nameOf(name) ?? (isStandIn ? crateName(name) : undefined),
    hasCrate(name) {
      if (isStandIn) return true;
      const path = { global: false, segments: [ident(site, name)] };
      return new Resolver(expander, { shallow: true }).path(node, path, "module") !== undefined;
    },
    hasMacro: (path) => new Resolver(expander).path(node, path, "function") !== undefined,
    env,
    evaluateString: (expression) => evaluateString(expander, node, expression)?.value,
    files: expander.files,
    cfg: expander.options.allBranches ? () => undefined : cfg,
    rustVersion,
    constants: constantsAt(expander, node),
    budget: expander.budgetOf(node),
    gap: (span, reason, message, remedy) => expander.report({ span, reason, message, remedy }, node),
    remark: (remark) => step.remarks.push(remark),
  };
}

function constantsAt(expander: Expander, from: Viewpoint): Constants {
  return {
    find(path) {
      const found = new Resolver(expander).path(from, path, "constant");
      return found?.kind === "constant"
        ? { item: found.node.item, scope: constantsAt(expander, found.node) }
        : undefined;
    },
  };
}
