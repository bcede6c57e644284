// Quick looks that spare expanding the inside of most items. They may say yes in vain.

import { bodyOf, type Item } from "../../syntax/item.js";
import { textOf } from "../../tokens/span.js";
import { type Group, is, type Token } from "../../tokens/token.js";
import { mayHoldCode } from "./markdown.js";

/** A fence, a doc comment that starts with an indent, a block doc comment, or a `doc` attribute. */
const SIGN_OF_EXAMPLE = /```|~~~|\/\/[/!][^a-z\n]{0,80}(?: {4}|\t)|\/\*[*!]|\bdoc\s*=/;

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

/** Judges a group by its text where it can, which spares lexing it. */
export function mayHoldExample(token: Token): boolean {
  if (token.kind === "doc") return mayHoldCode(token.text);
  if (token.kind !== "group") return is(token, "doc");
  if (token.generated) return token.tokens.some(mayHoldExample);
  // The brackets of an attribute are not marked, as they hold no attribute themselves.
  return (token.marked !== false || token.delimiter === "[") && SIGN_OF_EXAMPLE.test(textOf(token.span));
}

function hasMacroCall(body: Group): boolean {
  if (!body.generated && !textOf(body.span).includes("!")) return false;
  return body.tokens.some((token) => is(token, "!") || (token.kind === "group" && token.fragment === "item"));
}
