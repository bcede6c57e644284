// `timeout` makes the body a nested plain function, which can neither await nor see the parameters.
// Only what is certain is refused here. The rest is left to rustc.

import { type AnyNode, isExpression } from "../../syntax/ast/index.js";
import { asyncKeyword, type FunctionItem } from "../../syntax/function.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Ident, is, type Token } from "../../tokens/token.js";
import { walkCompiledCode } from "../function-input.js";

export function checkSelfContained(fn: FunctionItem): void {
  if (asyncKeyword(fn)) walkCompiledCode(fn, refuseAwait);
  for (const { name } of fn.parameters) {
    const use = name && firstUse(fn, name);
    if (!use) continue;
    const remedy = "put it below the attribute that fills the parameters";
    throw new Refusal(use.span, `the macro moves the body out of reach of \`${name.text}\`; ${remedy}`);
  }
}

function refuseAwait(node: AnyNode): boolean {
  if (!isExpression(node)) return node.kind !== "item";
  if (node.kind !== "await") return !("modifiers" in node && node.modifiers.includes("async"));
  const { span } = node.tokens.at(-1) as Token;
  throw new Refusal(
    span,
    "the macro moves the body where it cannot await; put it below the runtime's attribute",
  );
}

/** Nothing if the name also occurs in any other way, since that may bind it anew. */
function firstUse(fn: FunctionItem, { text }: Ident): Token | undefined {
  const uses: Token[] = [];
  walkCompiledCode(fn, (node) => {
    const [only, more] = isExpression(node) && node.kind === "path" ? node.tokens : [];
    if (only && !more && is(only, text)) uses.push(only);
    return true;
  });
  return uses.length === occurrences(fn.body, text) ? uses[0] : undefined;
}

function occurrences(token: Token, text: string): number {
  if (token.kind !== "group") return Number(is(token, text));
  return token.tokens.reduce((count, inner) => count + occurrences(inner, text), 0);
}
