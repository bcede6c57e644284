// The compiler's `#[test]`, `#[bench]` and `#[test_case]`. Each takes the item as it is at the attribute's turn.

import { ALWAYS, both } from "../../cfg/predicate.js";
import type { Remark } from "../../macros/emulator.js";
import { type Attribute, findAttribute } from "../../syntax/attribute.js";
import { asyncKeyword, type FunctionItem, readFunction } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { bodyOf } from "../../syntax/item.js";
import { Refusal } from "../../tokens/refusal.js";
import { textOf } from "../../tokens/span.js";
import { type Ident, is, isGroup, nameOf, spanOf, spell, type Token } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import { innerAttributesOf } from "../items/declare.js";
import { openInside } from "../items/inner-items.js";
import { lowersLint } from "../lints.js";
import type { Registration } from "../model.js";
import type { NodeState } from "../tree.js";
import { checkDepth } from "./run-macro.js";
import { evaluateString } from "./strings.js";

type CustomTest = Extract<Remark, { kind: "custom-test" }>;

const customTests = new WeakMap<readonly Remark[], ReadonlyMap<Ident, CustomTest>>();

export function registerTest(
  expander: Expander,
  node: NodeState,
  attribute: Attribute,
  builtin: string,
): void {
  const { item } = node;
  checkDepth(expander, node, attribute.span, node.depth + node.registrations.length);
  if (builtin === "test_case") {
    registerCustomTest(expander, node, attribute);
    return;
  }
  if (attribute.arguments || attribute.value)
    throw new Refusal(attribute.span, `\`#[${builtin}]\` takes no arguments`);
  // rustc only warns, and what the call makes is no test.
  if (item.kind === "macro-call") return;
  if (item.kind !== "fn")
    throw new Refusal(attribute.span, `\`#[${builtin}]\` may only be used on a free function`);
  const inner = expander.configurer.configure(innerAttributesOf(item, node.producer));
  const attributes =
    inner.attributes.length > 0 ? node.own.attributes.concat(inner.attributes) : node.own.attributes;
  const fn = builtin === "test" && isPlainFunction(item) ? undefined : readFunction(item);
  const shouldPanic = findAttribute(attributes, "should_panic");
  const ignore = findAttribute(attributes, "ignore");
  if (expander.crate.purpose === "test") {
    if (node.unknownAbove) {
      // The unknown macro may well make the function fit to be a test. A generic one cannot keep its name.
      expander.reportUnknown(node.unknownAbove);
      if (fn && typeParameterOf(fn)) return;
    } else if (fn) {
      checkSignature(fn, builtin === "bench" ? 1 : 0, shouldPanic);
    }
    if (ignore?.arguments && !node.unknownAbove && !toleratesIllFormedInput(expander, node)) {
      throw new Refusal(ignore.span, 'write `#[ignore]` or `#[ignore = "reason"]`');
    }
  }
  register(expander, node, {
    kind: builtin === "bench" ? "benchmark" : "test",
    attribute,
    name: item.name as Ident,
    ignore,
    shouldPanic,
  });
}

/**
 * The entry that `#[test]` made calls the function by name. If a macro below it has since renamed the
 * function or changed its parameters, the crate does not compile.
 */
export function checkStillCallable(node: NodeState): void {
  const registration = node.step && node.registrations[0];
  if (!registration || !node.step || registration.label !== undefined) return;
  const made = [...node.step.output];
  for (const { step } of made) for (const next of step?.output ?? []) made.push(next);
  const name = nameOf(registration.name);
  const survives = made.some(
    ({ item, step }) => !step && item.kind === "fn" && nameOf(item.name as Ident) === name,
  );
  if (survives || made.some(({ failed }) => failed)) return;
  const message = `\`#[${registration.attribute.name}]\` refers to \`${name}\`, which \`${node.step.name}\` then removes`;
  throw new Refusal(registration.attribute.span, `${message}; put it below that attribute`);
}

/** Only an impl or trait whose text says `test` is looked into. */
export function checkNoTestMethod(expander: Expander, node: NodeState): void {
  const { item } = node;
  const body = item.kind === "impl" || item.kind === "trait" ? bodyOf(item) : undefined;
  if (!body?.marked || node.step || node.isUnderUnknown || !/\btest\]/.test(textOf(body.span))) return;
  if (expander.truthOf(node.condition) === false) return;
  const [registration] = openInside(expander, node).nodes.flatMap(({ registrations }) => registrations);
  if (registration)
    throw new Refusal(registration.attribute.span, "a method cannot be a test; move it into a module");
}

function register(
  expander: Expander,
  node: NodeState,
  entry: Omit<Registration, "condition" | "certain" | "ignoreMessage">,
): void {
  // A form of the item that has the attribute already assumes its `cfg_attr`.
  const around = (!node.own.assumed && expander.configurer.conditionOf(entry.attribute)) || ALWAYS;
  const ignoreMessage = entry.ignore?.value && evaluateString(expander, node, entry.ignore.value)?.value;
  const { kind, attribute, name, label, ignore, shouldPanic } = entry;
  const condition = both(node.condition, around);
  const certain = !node.isUnderUnknown;
  const registration = {
    certain,
    kind,
    attribute,
    name,
    label,
    ignore,
    shouldPanic,
    ignoreMessage,
    condition,
  };
  node.registrations = node.registrations.length > 0 ? [...node.registrations, registration] : [registration];
}

/** `fn name() { .. }`, as most tests are, has nothing to be checked. */
function isPlainFunction({ tokens }: Item): boolean {
  const parameters = tokens[2];
  return (
    tokens.length === 4 &&
    isGroup(parameters, "(") &&
    parameters.tokens.length === 0 &&
    isGroup(tokens[3], "{")
  );
}

function checkSignature(fn: FunctionItem, parameters: number, shouldPanic: Attribute | undefined): void {
  const qualifier = asyncKeyword(fn) ?? fn.qualifiers.find((token) => is(token, "unsafe"));
  if (qualifier) {
    const advice = is(qualifier, "async") ? "; use a runtime's attribute, such as `#[tokio::test]`" : "";
    throw new Refusal(qualifier.span, `a test cannot be \`${spell([qualifier])}\`${advice}`);
  }
  if (fn.parameters.length !== parameters) {
    const message = parameters === 0 ? "a test cannot have parameters" : "a benchmark takes one parameter";
    throw new Refusal(fn.parentheses.span, message);
  }
  const generic = typeParameterOf(fn);
  if (generic && parameters === 0)
    throw new Refusal(generic.span, "a test cannot be generic over types or constants");
  if (shouldPanic && parameters === 0 && !["", "-> ()"].includes(spell(fn.output))) {
    const message = "a test with `#[should_panic]` must return `()`";
    throw new Refusal(spanOf(fn.output) ?? shouldPanic.span, message);
  }
}

function typeParameterOf({ generics }: FunctionItem): Token | undefined {
  return generics.find((token, index) => token.kind === "ident" && startsParameter(generics[index - 1]));
}

function startsParameter(previous: Token | undefined): boolean {
  return is(previous, "<") || is(previous, ",");
}

/** rustc refuses `#[ignore("x")]` only by a lint, which can be turned down. */
function toleratesIllFormedInput(expander: Expander, node: NodeState): boolean {
  const flags = expander.env.RUSTFLAGS ?? "";
  return /cap-lints|ill.formed/.test(flags) || lowersLint(node, /ill_formed_attribute_input/);
}

/** A custom test framework decides its own names, so only an emulator can tell them. */
function registerCustomTest(expander: Expander, node: NodeState, attribute: Attribute): void {
  const test = findCustomTest(node);
  if (test) {
    register(expander, node, { ...test, kind: "test", attribute });
    return;
  }
  if (attribute.arguments) {
    throw new Refusal(
      attribute.span,
      "this is the compiler's unstable `test_case`; import the macro of that name",
    );
  }
  const message = "`#[test_case]` belongs to a custom test framework, which names its tests as it runs";
  const remedy = "List this target with cargo.";
  expander.report({ reason: "custom-harness", message, remedy, span: attribute.span }, node);
}

function findCustomTest(node: NodeState): CustomTest | undefined {
  for (let maker: NodeState | undefined = node; maker; maker = maker.producer ?? maker.module.node) {
    const remarks = maker.step?.remarks ?? [];
    const byName =
      customTests.get(remarks) ??
      new Map(
        remarks.flatMap((remark) => (remark.kind === "custom-test" ? [[remark.name, remark] as const] : [])),
      );
    customTests.set(remarks, byName);
    const test = node.item.name && byName.get(node.item.name);
    if (test) return test;
  }
  return undefined;
}
