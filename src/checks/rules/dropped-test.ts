import { NEVER } from "../../cfg/predicate.js";
import type { Node, Step } from "../../expand/model.js";
import { type Attribute, findAttribute } from "../../syntax/attribute.js";
import { containsSpan } from "../../tokens/span.js";
import { is } from "../../tokens/token.js";
import { type CheckedCrate, isFullyKnown, type Stack } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import type { Report, Rule } from "../rule.js";
import { placeIn, releaseOf } from "../wording.js";

interface Loss extends Omit<Report, "package"> {
  /** The attribute that is lost. It may stand in a `cfg_attr`. */
  readonly attribute?: Attribute;
}

export const droppedTest: Rule = {
  name: "dropped-test",
  severity: "error",
  summary: "A test, a case, or its `ignore` or `should_panic` vanishes without an error.",
  *run({ crates }): Generator<Report> {
    for (const checked of crates.filter(({ crate }) => crate.target.harness)) {
      for (const stack of checked.stacks) {
        if (stack.steps.length === 0 || !checked.isRealistic(stack.node)) continue;
        for (const { attribute, condition, ...loss } of lossesOf(stack)) {
          const lostUnder = attribute && checked.expansion.conditionOf(attribute);
          const where = holdsIn(checked.crate, stack.node.condition, condition, lostUnder);
          if (where.condition !== NEVER)
            yield { ...(attribute ? loss : blameCfgAttr(checked, stack, loss)), ...where };
        }
      }
    }
  },
};

export function lossesOf(stack: Stack): Loss[] {
  const remarked = remarkedLosses(stack);
  if (remarked.length > 0 || stack.node.item.kind !== "fn" || !isFullyKnown(stack)) return remarked;
  const lost = lostCases(stack) ?? lostTest(stack);
  return lost ? [lost] : ["ignore", "should_panic"].flatMap((name) => lostAttribute(stack, name) ?? []);
}

/** If another form of the item loses nothing, the cause is an attribute that only this form has. */
function blameCfgAttr(checked: CheckedCrate, { node }: Stack, loss: Loss): Loss {
  const sound =
    node.own.assumed &&
    checked.formsOf(node).find((form) => form.tests.length > 0 && lossesOf(form).length === 0);
  const cause =
    sound && node.own.attributes.find((attribute) => !sound.node.own.attributes.includes(attribute));
  if (!cause) return loss;
  return {
    ...loss,
    span: placeIn(node, cause.span),
    help: `nothing is lost without this \`${cause.name}\`: remove it, or ${loss.help}`,
    notes: [...(loss.notes ?? []), { message: "the first that is lost", span: loss.span }],
  };
}

function remarkedLosses({ node, steps }: Stack): Loss[] {
  return steps.flatMap((step) =>
    step.remarks.flatMap((remark): Loss[] => {
      if (remark.kind === "dropped") {
        return [
          {
            span: placeIn(node, remark.span),
            message: `${releaseOf(step)} loses ${remark.what}`,
            help: remark.remedy,
          },
        ];
      }
      if (remark.kind !== "empty-values") return [];
      return [
        {
          span: placeIn(node, remark.span),
          message: "this list is empty, so it yields no test",
          help: "add a value",
        },
      ];
    }),
  );
}

/** Functions that were made for cases, but got no test attribute. */
function lostCases({ node, nodes, steps, tests }: Stack): Loss | undefined {
  // The copies that a macro for any code makes need not be tests.
  const general = steps.filter(({ traits }) => traits?.isGeneralPurpose);
  const isCase = ({ item }: Node): boolean =>
    item.kind === "fn" &&
    (item.name?.cases ?? []).some((span) => !general.some((step) => containsSpan(step.span, span)));
  const holdsCases = (each: Node): boolean => isCase(each) || (each.child?.nodes.some(holdsCases) ?? false);
  const maker = steps.findLast(
    ({ traits, output }) => !traits?.needsTestAttribute && output.some(holdsCases),
  );
  const lost = nodes.filter((each) => isCase(each) && !each.step && !isRegistered(each));
  const [first] = lost;
  if (!maker || !first) return undefined;
  const isAsync = first.item.tokens.some((token) => is(token, "async"));
  const cases = tests.some((test) => test.cases.length > 0) ? `${lost.length} of its cases` : "its cases";
  return {
    span: placeIn(node, first.item.name?.cases?.at(-1)),
    condition: first.condition,
    message: `\`${node.item.name?.text}\` loses ${cases}: under ${releaseOf(maker)} they get no test attribute`,
    help: `put ${isAsync ? "the test attribute of an async runtime" : "the test attribute"} below the last case`,
  };
}

/** A test attribute that a macro above it did not pass on. */
function lostTest({ node, nodes, steps, tests }: Stack): Loss | undefined {
  const attribute = node.own.attributes.find(({ path }) => path.segments.at(-1)?.text === "test");
  const last = steps.at(-1);
  // No function at all is what a gate on the compiler's version is meant to leave.
  const isLeft = nodes.some(({ item, step }) => item.kind === "fn" && !step);
  if (!attribute || !last || tests.length > 0 || !isLeft) return undefined;
  return {
    span: placeIn(node),
    message: `\`${node.item.name?.text}\` is no test: ${releaseOf(last)} drops its \`#[${attribute.name}]\``,
    help: `put \`#[test]\` above \`#[${last.name}]\`, or update ${last.crate?.name}`,
    notes: [{ message: "dropped by this attribute", span: last.span }],
  };
}

function lostAttribute({ node, nodes, steps, tests }: Stack, name: string): Loss | undefined {
  const attribute = nodes.flatMap(({ own }) => findAttribute(own.attributes, name) ?? [])[0];
  const having = tests.filter((test) => (name === "ignore" ? test.ignored : test.shouldPanic));
  const [step] = steps as [Step];
  if (!attribute || having.length === tests.length) return undefined;
  const span = placeIn(node, attribute.span);
  if (having.length === 0) {
    const help = `reorder the attributes: \`#[test]\` takes \`#[${name}]\` only if it is there at its turn`;
    return { span, attribute, message: `this \`#[${name}]\` does not reach the test`, help };
  }
  if (!standsAbove(node, attribute, step) || !step.traits?.givesAttributesToFirstCase) return undefined;
  const message = `above \`#[${step.name}]\`, \`#[${name}]\` reaches only the first case`;
  return {
    span,
    attribute,
    message,
    help: `put it below the last case for all of them, or below \`#[${step.name}]\` for the first`,
  };
}

function standsAbove({ own: { attributes } }: Node, attribute: Attribute, step: Step): boolean {
  const index = attributes.indexOf(attribute);
  return index >= 0 && step.attribute !== undefined && index < attributes.indexOf(step.attribute);
}

function isRegistered(node: Node | undefined): boolean {
  return node !== undefined && (node.registrations.length > 0 || isRegistered(node.producer));
}
