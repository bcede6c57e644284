import { NEVER } from "../../cfg/predicate.js";
import type { Module, Node } from "../../expand/model.js";
import type { Attribute } from "../../syntax/attribute.js";
import { bodyOf, type Item } from "../../syntax/item.js";
import { textOf } from "../../tokens/span.js";
import { is } from "../../tokens/token.js";
import { type CheckedCrate, isFullyKnown, type Stack } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import { insertion } from "../fixes.js";
import { allows, isMentionedElsewhere, looksLikeTest } from "../forgotten-tests.js";
import type { Fix, Report, Rule } from "../rule.js";
import { placeIn } from "../wording.js";
import { lossesOf } from "./dropped-test.js";

type Lack = Omit<Report, "package">;

export const missingTestAttribute: Rule = {
  name: "missing-test-attribute",
  severity: "warning",
  summary: "Something that is meant as a test never becomes one.",
  *run({ crates }): Generator<Report> {
    for (const checked of crates.filter(({ crate }) => crate.target.harness)) {
      // An item has a stack for each of its forms, and one that is a test is enough.
      const meant = checked.stacks.filter((stack) => stack.tests.length > 0 || !isFullyKnown(stack));
      const items = new Set<Item>(meant.map(({ node }) => node.item));
      const modules = new Set<Module>(
        checked.stacks.flatMap(({ node, tests }) => (tests.length > 0 ? node.module : [])),
      );
      for (const stack of checked.stacks) {
        if (!checked.canHold(stack.node.condition)) continue;
        const lack = items.has(stack.node.item)
          ? undefined
          : (idleAttribute(checked, stack) ??
            bareInMacro(checked, stack) ??
            forgotten(checked, stack, modules));
        for (const each of [lack ?? [], nestedTests(checked, stack.node)].flat()) {
          const where = holdsIn(checked.crate, stack.node.condition, each.condition);
          if (where.condition !== NEVER) yield { ...each, ...where };
        }
      }
    }
  },
};

/** An attribute that means something only on a test. */
function idleAttribute(checked: CheckedCrate, stack: Stack): Lack | undefined {
  const { node, nodes, steps } = stack;
  const attribute: Attribute | undefined =
    node.own.attributes.find(({ name }) => name === "ignore" || name === "should_panic") ??
    steps.find(({ traits }) => traits?.needsTestAttribute)?.attribute;
  const made = nodes.filter(({ step }) => !step);
  if (!attribute || made.length === 0 || (steps.length > 0 && lossesOf(stack).length > 0)) return undefined;
  // A benchmark framework may read `#[ignore]` itself.
  if (node.own.attributes.some(({ path }) => path.segments.at(-1)?.text.includes("bench"))) return undefined;
  const condition = checked.expansion.conditionOf(attribute);
  if (node.item.kind !== "fn") {
    const message = `\`#[${attribute.name}]\` has no effect here, not even on the tests inside`;
    return { span: placeIn(node, attribute.span), condition, message, help: "put it on each test" };
  }
  // Such a macro may also serve functions that a test calls.
  const isCalled = (each: Node): boolean =>
    isMentionedElsewhere(checked, each) || each.item.visibility.length > 0;
  if (steps.some((step) => step.attribute === attribute) && made.some(isCalled)) return undefined;
  const message = `\`${node.item.name?.text}\` has \`#[${attribute.name}]\`, but never becomes a test`;
  return { span: placeIn(node), condition, message, ...adviceFor(node) };
}

/** A function in a macro call that leaves it to each function to say that it is a test. */
function bareInMacro(checked: CheckedCrate, { node, steps }: Stack): Lack | undefined {
  const maker = node.producer?.step;
  const needsAttribute = maker?.kind === "function" && maker.traits?.needsTestAttribute;
  if (!needsAttribute || steps.length > 0 || node.item.kind !== "fn") return undefined;
  if (allows(node, /dead_code/) || isMentionedElsewhere(checked, node)) return undefined;
  const message = `\`${node.item.name?.text}\` never runs: \`${maker.name}\` adds no test attribute`;
  return { span: placeIn(node), message, help: "add `#[test]`" };
}

function forgotten(
  checked: CheckedCrate,
  { node, steps }: Stack,
  modulesWithTests: ReadonlySet<Module>,
): Lack | undefined {
  if (steps.length > 0 || !modulesWithTests.has(node.module) || !looksLikeTest(node)) return undefined;
  if (isMentionedElsewhere(checked, node)) return undefined;
  const message = `\`${node.item.name?.text}\` looks like a test, but has no test attribute and is never called`;
  const advice = adviceFor(node);
  return {
    span: placeIn(node),
    message,
    ...advice,
    help: `${advice.help}, or \`#[allow(dead_code)]\` if it only has to compile`,
  };
}

function nestedTests({ expansion }: CheckedCrate, node: Node): Lack[] {
  const body = node.item.kind === "fn" || node.item.kind === "const" ? bodyOf(node.item) : undefined;
  if (!body?.marked || !textOf(body.span).includes("test") || allows(node, /unnameable_test_items/))
    return [];
  const nested = expansion
    .expandInside(node)
    .flatMap(({ nodes }) => nodes.filter(({ registrations }) => registrations.length > 0));
  return nested.map((test) => ({
    span: placeIn(test.written === test ? test : test.written),
    condition: test.condition,
    message: `\`${test.item.name?.text}\` is inside the function \`${node.item.name?.text}\`, where no test is collected`,
    help: "move it out into a module",
  }));
}

function adviceFor({ item, written }: Node): { help: string; fix?: Fix } {
  if (item.tokens.some((token) => is(token, "async")))
    return { help: "add the test attribute of an async runtime" };
  const hasParameters = item.tokens.some(
    (token) => token.kind === "group" && token.delimiter === "(" && token.tokens.length > 0,
  );
  const first = item.tokens[0];
  const canFix = first && written.item === item && !hasParameters;
  return { help: "add `#[test]`", fix: canFix ? insertion("Add #[test]", first.span, "#[test]") : undefined };
}
