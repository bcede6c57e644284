// Quick looks for docs that may hold an example. They may say yes in vain.

import { textOf } from "../tokens/span.js";
import { is, type Token } from "../tokens/token.js";

/** A fence, a doc comment that starts with an indent, a block doc comment, or a `doc` attribute. */
const SIGN_OF_EXAMPLE = /```|~~~|\/\/[/!][^a-z\n]{0,80}(?: {4}|\t)|\/\*[*!]|\bdoc\s*=/;

/** Every code block needs a fence or an indent. Most docs have neither, and are never parsed. */
export function mayHoldCode(text: string): boolean {
  return /```|~~~| {4}|\t/.test(text);
}

/** Judges a group by its text where it can, which spares lexing it. */
export function mayHoldExample(token: Token): boolean {
  if (token.kind === "doc") return mayHoldCode(token.text);
  if (token.kind !== "group") return is(token, "doc");
  if (token.generated) return token.tokens.some(mayHoldExample);
  // The brackets of an attribute are not marked, as they hold no attribute themselves.
  return (token.marked !== false || token.delimiter === "[") && SIGN_OF_EXAMPLE.test(textOf(token.span));
}
