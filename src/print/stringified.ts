// rustc forgets how the tokens in a macro's definition were spaced, so there `stringify!(a::$b)` is "a :: b".
// To give the same string, the expansion has to spell those blanks out.

import { containsSpan, type Span } from "../tokens/span.js";
import { type Group, is, isGroup, type Token, type Tokens } from "../tokens/token.js";

/** Whether the group after these tokens is the input of a `stringify!` that a macro has filled in. */
export function isStringified(name: Token | undefined, bang: Token | undefined, input: Group): boolean {
  return input.generated && is(name, "stringify") && is(bang, "!");
}

/** Whether the token was written in the definition at `call`, and is no bracket: those keep their spacing. */
export function hasLostSpacing(token: Token, call: Span): boolean {
  return token.kind !== "group" && containsSpan(call, token.span);
}

/** Whether `stringify!` puts a blank between two tokens whose spacing it does not know. */
export function isSpacedByDefault(tokens: Tokens, index: number): boolean {
  const [token, next] = [tokens[index], tokens[index + 1]];
  if (token?.kind === "punct") return !(is(token, ".") && next?.kind !== "punct");
  return !(
    is(next, ",") ||
    is(next, ";") ||
    is(next, ".") ||
    (token?.kind === "ident" && isGroup(next, "("))
  );
}
