// Quick looks that spare expanding the inside of most items. They may say yes in vain.

import { mayHoldExample } from "../../syntax/examples.js";
import { bodyOf, type Item } from "../../syntax/item.js";
import { textOf } from "../../tokens/span.js";
import { type Group, is } from "../../tokens/token.js";

/** Whether the members of an item, or the items in its code, may have doctests. */
export function mayHoldItemsWithExamples(item: Item): boolean {
  const { kind, tokens } = item;
  // Macro calls make members, and impls inside a `const _`. In other code they hardly ever make docs.
  if (kind === "impl" || kind === "trait" || kind === "extern-block") {
    const body = bodyOf(item);
    return body !== undefined && (mayHoldExample(body) || hasMacroCall(body));
  }
  if (kind === "const" && is(item.name, "_")) return true;
  return (kind === "fn" || kind === "const" || kind === "static") && tokens.some(mayHoldExample);
}

function hasMacroCall(body: Group): boolean {
  if (!body.generated && !textOf(body.span).includes("!")) return false;
  return body.tokens.some((token) => is(token, "!") || (token.kind === "group" && token.fragment === "item"));
}
