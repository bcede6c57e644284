// Runs one emulator on one node: builds its context, and puts its output or its refusal in the node's place.

import { crateName } from "../../base/crate-name.js";
import { LIMITS, spellLimit } from "../../base/limits.js";
import type { Dependency } from "../../cargo/model.js";
import type { Constants, MacroContext } from "../../macros/emulator.js";
import { type Attribute, findAttribute } from "../../syntax/attribute.js";
import type { Item } from "../../syntax/item.js";
import { readItems } from "../../syntax/read-items.js";
import { stringValue } from "../../tokens/literal.js";
import { ident } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { spanOf, type Token, type Tokens } from "../../tokens/token.js";
import type { Expander, Output } from "../expander.js";
import type { Configured } from "../model.js";
import type { EmulatedDefinition } from "../names/definition.js";
import { Resolver, type Viewpoint } from "../names/resolver.js";
import { thrownProblem } from "../problems.js";
import type { NodeState, StepState, Surroundings } from "../tree.js";
import { isSince, uncheckedVersion, versionThatCounts } from "./versions.js";

const DEFAULT_RECURSION_LIMIT = 128;

/** It is asked for at every macro, and a root's attributes may be a thousand lines of docs. */
const recursionLimits = new WeakMap<Configured, number>();

type Expand = (context: MacroContext) => Tokens;

export function runEmulator(
  expander: Expander,
  node: NodeState,
  definition: EmulatedDefinition,
  attribute: Attribute | undefined,
  expand: Expand,
): void {
  const { crate, macro, dependency } = definition;
  const span = attribute?.span ?? callSpan(node.item);
  const version = versionThatCounts(definition);
  const unchecked = uncheckedVersion(crate, version, span);
  if (unchecked && expander.crate.purpose === "test") {
    expander.problems.add({ ...unchecked, node, condition: node.condition }, unchecked.message);
  }
  const { kind, display } = macro;
  const step = {
    name: macroName(definition),
    crate: { name: crate.name, version },
    kind,
    display,
    attribute,
    span,
    output: [],
    remarks: [],
  };
  runMacro(expander, node, step, expand, dependency);
}

/** Runs a macro that has the shape of an emulator, whether or not it comes from a crate. */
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
    expander.fail(node, thrownProblem(error, step.span, step.name));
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

/** An item without its attributes. */
export function callSpan(item: Item): Span {
  return spanOf(item.tokens) ?? item.span;
}

/** `rstest` and `paste!`, but `tokio::test`, since `test` alone would say nothing. */
function macroName({ crate, macro, path }: EmulatedDefinition): string {
  const name = path.at(-1) as string;
  if (macro.kind === "function") return `${name}!`;
  return name === "test" || name === "main" ? `${crateName(crate.name)}::${name}` : name;
}

function contextOf(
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
