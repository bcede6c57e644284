// Quick looks that spare expanding the inside of most items. They may say yes in vain.

import type { CrateExpansion } from "../../expand/model.js";
import { mayHoldExample } from "../../syntax/examples.js";
import { bodyOf, type Item } from "../../syntax/item.js";
import { textOf } from "../../tokens/span.js";
import type { Token, Tokens } from "../../tokens/token.js";
import { type Group, is } from "../../tokens/token.js";

/** Whether the members of an item, or the items in its code, may have doctests. */
export function mayHoldItemsWithExamples(item: Item, documentingCall: RegExp | undefined): boolean {
  const { kind, tokens } = item;
  // Macro calls make members, and impls inside a `const _`. In other code only the crate's own macros are looked at.
  if (kind === "impl" || kind === "trait" || kind === "extern-block") {
    const body = bodyOf(item);
    return body !== undefined && (mayHoldExample(body) || hasMacroCall(body));
  }
  if (kind === "const" && is(item.name, "_")) return true;
  if (kind !== "fn" && kind !== "const" && kind !== "static") return false;
  return tokens.some(mayHoldExample) || (documentingCall?.test(textOf(item.span)) ?? false);
}

/** Matches a call of any `macro_rules!` of the crate whose definition may hold an example. */
export function documentingCallIn({ modules }: CrateExpansion): RegExp | undefined {
  const names = modules.flatMap(({ nodes }) =>
    nodes.flatMap(({ item }) =>
      item.kind === "macro-rules" && item.tokens.some(mayHoldExample) ? (item.name?.text ?? []) : [],
    ),
  );
  return names.length > 0 ? new RegExp(`(?:${names.join("|")})\\s*!`) : undefined;
}

/** A block in an array length or a discriminant whose items may have examples. Those are not expanded. */
export function exampleInConstant(item: Item): Token | undefined {
  const isDeclaration = ["struct", "enum", "union", "type"].includes(item.kind);
  const search = (tokens: Tokens, isInType: boolean): Token | undefined => {
    for (const [index, token] of tokens.entries()) {
      const previous = tokens[index - 1];
      if (token.kind !== "group" || is(previous, "#") || !mayHoldExample(token)) continue;
      const isBlock = token.delimiter === "{";
      if (isBlock && (isInType || (isDeclaration && is(previous, "=")))) return token;
      if (!isDeclaration && (isBlock || tokens.slice(0, index).some((each) => is(each, "=")))) continue;
      const found = search(token.tokens, isInType || token.delimiter === "[");
      if (found) return found;
    }
    return undefined;
  };
  return isDeclaration || ["fn", "const", "static"].includes(item.kind)
    ? search(item.tokens, false)
    : undefined;
}

function hasMacroCall(body: Group): boolean {
  if (!body.generated && !textOf(body.span).includes("!")) return false;
  return body.tokens.some((token) => is(token, "!") || (token.kind === "group" && token.fragment === "item"));
}
