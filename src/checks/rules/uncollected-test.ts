import { normalize } from "../../base/paths.js";
import type { Target } from "../../cargo/model.js";
import { joined } from "../../cfg/predicate.js";
import type { Node } from "../../expand/model.js";
import { findAttribute } from "../../syntax/attribute.js";
import { bodyOf } from "../../syntax/item.js";
import { is } from "../../tokens/token.js";
import { type CheckedCrate, placeOf } from "../checked-crate.js";
import { holdsIn } from "../conditions.js";
import { targetKeySpan } from "../manifest-places.js";
import type { CheckContext, Report, Rule } from "../rule.js";
import { groupedByFile } from "../unrun-tests.js";
import { firstOf, placeIn, targetName } from "../wording.js";

export const uncollectedTest: Rule = {
  name: "uncollected-test",
  severity: "warning",
  summary: "A target's `harness` setting keeps its tests, or its `main`, from running.",
  needsWholeProject: true,
  *run(context): Generator<Report> {
    for (const checked of context.analysis.project ? context.crates : [])
      yield* checked.crate.target.harness ? replacedMain(checked) : testsWithoutHarness(context, checked);
  },
};

function* testsWithoutHarness(context: CheckContext, checked: CheckedCrate): Generator<Report> {
  const { crate, uncollectedTests } = checked;
  if (uncollectedTests.length === 0) return;
  // A module that the target shares with another may have its tests run there.
  const collected = new Set(context.cratesOf(crate.package).flatMap(({ tests }) => tests.map(placeOf)));
  const isShared = (path: string): boolean =>
    context.analysis.project?.packageOf(path)?.manifestPath !== crate.package.manifestPath;
  const lost = uncollectedTests.filter(
    (test) =>
      checked.canHold(test.condition) &&
      !collected.has(placeOf(test)) &&
      !isShared(test.site.file.path) &&
      !isUnderUnknownMacro(test.node),
  );
  for (const tests of groupedByFile(lost)) {
    const subject = `${firstOf(tests.map(({ name }) => name))} ${tests.length > 1 ? "are" : "is"}`;
    yield {
      span: tests[0].site,
      ...holdsIn(
        crate,
        joined(
          "any",
          tests.map(({ condition }) => condition),
        ),
      ),
      message: `${subject} never collected: ${targetName(crate)} has \`harness = false\``,
      help: "move the tests to a target that has libtest's harness, or remove `harness = false`",
      notes: [{ message: "it is set here", span: targetKeySpan(context.analysis, crate, "harness") }],
    };
  }
}

/** Such a macro may hand the function to a harness of its own. */
function isUnderUnknownMacro(node: Node | undefined): boolean {
  return (
    node !== undefined && (node.unknown.length > 0 || isUnderUnknownMacro(node.producer ?? node.module.node))
  );
}

/** In a binary or an example `main` has another use. In a test or a bench it has none under libtest. */
function* replacedMain(checked: CheckedCrate): Generator<Report> {
  const { crate, expansion, tests, problems } = checked;
  const { kind, name, path, manifestKey } = crate.target;
  const [root] = expansion.modules;
  if ((kind !== "test" && kind !== "bench") || !root) return;
  const runsSameFile = (other: Target): boolean =>
    normalize(other.path) === normalize(path) &&
    (other.kind === "bin" || other.kind === "example" || !other.harness);
  const hasOwnEntry = ["test_runner", "no_main"].some((each) => findAttribute(root.inner.attributes, each));
  if (hasOwnEntry || crate.package.targets.some(runsSameFile)) return;
  const mayHaveTests = tests.length + checked.ownRunnerTests.length + problems.length > 0;
  for (const node of root.nodes) {
    const { item, step, skippedMacro } = node;
    const writer =
      (step?.traits ?? skippedMacro)?.writesMain &&
      item.kind === "macro-call" &&
      item.path.segments.at(-1)?.text;
    const isLost = writer || (!mayHaveTests && isMainWithCode(node));
    if (!isLost || !checked.canHold(node.condition)) continue;
    const subject = writer ? `the \`main\` that \`${writer}!\` writes` : "`main`";
    const table = manifestKey ? `its \`[[${kind}]]\`` : `a \`[[${kind}]]\` with \`name = "${name}"\``;
    yield {
      span: placeIn(node),
      ...holdsIn(crate, node.condition),
      message: `${subject} is never called: libtest replaces it in ${targetName(crate)}`,
      help: `set \`harness = false\` in ${table}${writer ? "" : ", or make the function a `#[test]`"}`,
    };
  }
}

function isMainWithCode({ item, step, unknown }: Node): boolean {
  const isMain = item.kind === "fn" && is(item.name, "main") && !step && unknown.length === 0;
  return isMain && (bodyOf(item)?.tokens.length ?? 0) > 0;
}
