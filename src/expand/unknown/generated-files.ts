// `include!` of a file that the build makes. For one in `OUT_DIR`, the build script's source is read.

import type { MacroCallItem } from "../../syntax/item.js";
import { ident } from "../../tokens/quote.js";
import type { Expander } from "../expander.js";
import type { Problem } from "../model.js";
import { withBuildRemedy } from "../problems.js";
import type { NodeState } from "../tree.js";
import { callMayMakeTests } from "./input.js";
import { describeSign, judgeScript } from "./sources.js";
import { isOnlyForTests } from "./suspicion.js";

/** `variables` are those that the path needs and the environment lacks. */
export function meetGeneratedFile(
  expander: Expander,
  node: NodeState,
  call: MacroCallItem,
  variables: ReadonlySet<string>,
): void {
  const { script } = expander.crate;
  const { span } = call;
  const comesFromScript = [...variables].some((name) => script?.maySetVariable(name));
  const isInOutDir = comesFromScript && variables.has("OUT_DIR");
  const danger = isInOutDir ? dangerOf(expander, node, call) : "";
  if (danger === undefined) {
    expander.assumptions.push({ name: "include!", span, isRead: true });
    expander.hasSkippedInclude = node.module.hasUnknownItems = true;
    return;
  }
  const gap = {
    reason: "generated-file",
    message: `\`include!\` reads a file that is known only during the build${danger}`,
    remedy: "If the file holds tests, list this target with cargo.",
    span,
  };
  node.module.hasUnknownItems = true;
  expander.fail(node, comesFromScript ? scriptGap(expander, gap) : gap);
}

/** A macro that refuses its input for want of a variable, such as `OUT_DIR`, would get it from the build script. */
export function blameScript(expander: Expander, refusal: Problem): Problem {
  const { script } = expander.crate;
  const words: readonly string[] =
    refusal.reason === "macro-error" && script ? (refusal.message.match(/\b[A-Z][A-Z\d]*_\w+/g) ?? []) : [];
  const { variables } = words.length > 0 ? expander.files.log.toReads() : { variables: [] };
  const [name] =
    variables.find(
      ([each, value]) => value === null && words.includes(each) && script?.maySetVariable(each),
    ) ?? [];
  if (name === undefined) return refusal;
  const message = `the macro needs \`${name}\`, which is known only during the build`;
  return scriptGap(expander, {
    reason: "generated-file",
    message,
    remedy: "List this target with cargo.",
    span: refusal.span,
  });
}

/** Under `--build` this asks for the script to be run, so that the next pass has no such gap. */
function scriptGap({ crate }: Expander, gap: Problem): Problem {
  if (!crate.built) return withBuildRemedy(gap, "the build script");
  const missing = crate.purpose === "dependency" ? undefined : crate.script?.ask();
  if (!missing) return gap;
  const { reason = gap.reason, cause, remedy } = missing;
  return {
    ...gap,
    reason,
    message: `${gap.message.replace(/, and the build script .*/, "")}, but ${cause}`,
    remedy,
  };
}

/** `undefined` if the file is taken to hold no test. Otherwise the end of the gap's message. */
function dangerOf(expander: Expander, node: NodeState, call: MacroCallItem): string | undefined {
  const { script, purpose } = expander.crate;
  if (!script || purpose === "dependency") return "";
  const { verdict, sign, calls } = judgeScript(
    expander,
    script.crate,
    purpose === "doctest" ? "doctests" : "tests",
  );
  if (sign) return `, and the build script ${describeSign(sign)}`;
  const site = { span: call.span, edition: call.input.edition };
  const maker = calls.find(
    (name) =>
      /^[a-z_]/i.test(name) &&
      callMayMakeTests(expander, node, { global: false, segments: [ident(site, name)] }),
  );
  if (maker !== undefined)
    return `, and the build script writes a call of \`${maker}!\`, which may make tests`;
  return verdict === "unclear" && purpose === "test" && isOnlyForTests(expander, node) ? "" : undefined;
}
