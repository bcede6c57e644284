// Whether a macro that cannot be applied is a gap. Its source decides if that is on disk, and else its place.

import { evaluate } from "../../cfg/predicate.js";
import { isUseWithoutTests } from "../../macros/source/conditional.js";
import type { Judgement } from "../../macros/source/index.js";
import { speaksOfTests } from "../../macros/source/test-words.js";
import { is } from "../../tokens/token.js";
import { canBeTests } from "../apply/lookup.js";
import type { MacroUse } from "../apply/macro-use.js";
import type { Expander } from "../expander.js";
import type { Definition, ProceduralDefinition } from "../names/definition.js";
import type { NodeState } from "../tree.js";
import { inputHoldsExample, inputHoldsTests } from "./input.js";
import { fullName, lastName } from "./macro-names.js";
import { describeSign, judgeMacro } from "./sources.js";

export interface Suspicion {
  /** Set if the use is a gap. It completes a sentence whose subject is the macro. */
  readonly danger: string | undefined;
  /** Whether the macro's source was read, and not only its place looked at. */
  readonly isRead: boolean;
}

const NOT_KNOWN = "is not a macro that everycase knows, and";
export const MAY_CHANGE_TESTS = `${NOT_KNOWN} may change the tests that it is given`;

export function suspicionOf(
  expander: Expander,
  use: MacroUse,
  definition: Definition | undefined,
): Suspicion {
  if (definition?.kind === "harmless-derive") return { danger: undefined, isRead: true };
  const procedural = definition?.kind === "procedural" ? definition : undefined;
  if (expander.crate.purpose === "doctest") return suspicionInDocs(expander, use, procedural);
  if (procedural && isHarmlessUse(use, procedural)) return { danger: undefined, isRead: true };
  if (use.kind === "function" && definition?.kind === "external" && definition.dependency.isLockOutdated)
    return { danger: "may make tests, and Cargo.lock has another commit of its crate", isRead: false };
  const judgement = procedural && judgeMacro(expander, procedural, "tests");
  if (judgement?.sign) return { danger: dangerOf("make tests", judgement), isRead: true };
  if (judgement?.verdict === "cannot")
    return { danger: inputHoldsTests(expander, use) ? MAY_CHANGE_TESTS : undefined, isRead: true };
  const isPlausible =
    isPlaceForTests(expander, use) ||
    speaksOfTests(lastName(fullName(use.path, definition))) ||
    inputHoldsTests(expander, use);
  return { danger: isPlausible ? `${NOT_KNOWN} may make tests` : undefined, isRead: false };
}

export function isOnlyForTests(expander: Expander, { condition }: NodeState): boolean {
  const { kind } = expander.crate.target;
  if (kind === "test" || kind === "bench") return true;
  const otherwise = expander.options.allBranches ? (): undefined => undefined : expander.cfg;
  return evaluate(condition, (name, value) => (name === "test" ? false : otherwise(name, value))) === false;
}

/** An attribute is taken to keep the docs of its item, but what a call makes of its input cannot be told. */
function suspicionInDocs(
  expander: Expander,
  use: MacroUse,
  definition: ProceduralDefinition | undefined,
): Suspicion {
  const isRead = definition !== undefined;
  if (use.kind === "function" && inputHoldsExample(use))
    return { danger: `${NOT_KNOWN} may make tests`, isRead };
  if (!definition) return { danger: undefined, isRead };
  const mayBeRemoved = use.kind === "attribute" && inputHoldsExample(use);
  const removal = mayBeRemoved
    ? dangerOf("remove doctests", judgeMacro(expander, definition, "cfg"))
    : undefined;
  return {
    danger: removal ?? dangerOf("make doctests", judgeMacro(expander, definition, "doctests")),
    isRead,
  };
}

function dangerOf(effect: string, { sign }: Judgement): string | undefined {
  return sign && `may ${effect}: its source ${describeSign(sign)}`;
}

function isPlaceForTests(expander: Expander, { kind, node }: MacroUse): boolean {
  if (kind === "function") return node.producer?.step?.kind === "attribute" || isOnlyForTests(expander, node);
  return kind === "attribute" && canBeTests(node.item) && isOnlyForTests(expander, node);
}

/** The exceptions among the uses of an attribute that can make tests. */
function isHarmlessUse(
  { kind, node: { item }, attribute }: MacroUse,
  { exportedName, crate }: ProceduralDefinition,
): boolean {
  if (kind !== "attribute") return false;
  // A runtime's `#[main]` usually shares all its code with its `#[test]`, and a flag tells them apart.
  if (exportedName === "main" && item.kind === "fn" && is(item.name, "main")) return true;
  return isUseWithoutTests(crate.package, attribute?.arguments?.tokens ?? []);
}
