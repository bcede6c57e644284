// `timeout` makes the body a nested plain function, which can neither await nor see the parameters.
// Only what is certain is refused here. The rest is left to rustc.

import {
  type AnyNode,
  type Expression,
  isExpression,
  parseBlock,
  parseExpression,
  walk,
} from "../../syntax/ast/index.js";
import type { Attribute } from "../../syntax/attribute.js";
import { asyncKeyword, type FunctionItem } from "../../syntax/function.js";
import { Cursor, parseAll } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Group, type Ident, is, type Token } from "../../tokens/token.js";

/** Macros of the standard library whose input is a list of expressions that they evaluate in place. */
const TRANSPARENT_MACRO = /^(?:assert(?:_eq|_ne)?|e?print(?:ln)?|format|panic)$/;

export function checkSelfContained(fn: FunctionItem): void {
  if (asyncKeyword(fn)) walkBody(fn, refuseAwait);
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
  walkBody(fn, (node) => {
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

/** Also enters the usual macros, and passes over code with attributes, which a `cfg` may remove. */
function walkBody(fn: FunctionItem, visit: (node: AnyNode) => boolean): void {
  const pending: AnyNode[] = [parseAll([fn.body], fn.span, parseBlock)];
  for (const root of pending) {
    walk(root, (node) => {
      if ("attributes" in node && (node.attributes as readonly Attribute[]).length > 0) return false;
      if (isExpression(node) && node.kind === "macro") {
        const isTransparent = TRANSPARENT_MACRO.test(node.path.segments.at(-1)?.name.text ?? "");
        for (const argument of isTransparent ? expressionsIn(node.input) : []) pending.push(argument);
      }
      return visit(node);
    });
  }
}

function expressionsIn(input: Group): readonly Expression[] {
  return Cursor.inside(input).attempt((cursor) => cursor.separated(parseExpression)) ?? [];
}
