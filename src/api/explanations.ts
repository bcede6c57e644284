// How the rules of a `macro_rules!` fared on a call, as plain data.

import type { Attempt, CapturedValue } from "../macros/macro-rules/explain.js";
import { printCode } from "../print/index.js";
import { attemptsOf, type RulesCall } from "../render/index.js";
import { spellPath } from "../syntax/simple-path.js";
import { containsSpan, type Span, textOf } from "../tokens/span.js";
import { spanOf, type Token, unsealed } from "../tokens/token.js";
import type { Places } from "./places.js";
import type { Captured, Explanation, TriedRule } from "./types.js";

export function explanationOf(call: RulesCall, places: Places): Explanation {
  const rules = attemptsOf(call).map(
    (attempt): TriedRule => ({
      ...places.of(attempt.matcher.span),
      matcher: textOfToken(attempt.matcher),
      matched: attempt.kind === "match",
      ...outcomeOf(attempt, call.input.span, places),
    }),
  );
  return { macro: spellPath(call.path), ...places.of(call.span), rules };
}

function outcomeOf(attempt: Attempt, input: Span, places: Places): Pick<TriedRule, "metavariables" | "stop"> {
  if (attempt.kind === "match") {
    const metavariables = attempt.captures.map(({ name, specifier, value }) => ({
      name,
      fragment: specifier,
      value: plain(value),
    }));
    return { metavariables };
  }
  const found = attempt.kind === "error" ? attempt.span : attempt.token?.span;
  const at =
    found && containsSpan(input, found) && found.start > input.start
      ? found
      : { ...input, start: input.end - 1 };
  const place = { ...places.of(at), taken: oneLine(input.file.text.slice(input.start + 1, at.start)) };
  if (attempt.kind === "error")
    return { stop: { ...place, message: `${attempt.message}, so no later rule is tried` } };
  const token =
    attempt.token &&
    (attempt.token.kind === "group" && attempt.token.delimiter !== "none"
      ? attempt.token.delimiter
      : textOfToken(attempt.token));
  const message = `expected ${attempt.expected.join(" or ")}, ${token ? `found \`${token}\`` : "but the input or a bracket in it ends"}`;
  return { stop: { ...place, message, ...(token && { token }) } };
}

function plain(value: CapturedValue): Captured {
  return "kind" in value ? textOfToken(value) : value.map(plain);
}

function textOfToken(token: Token): string {
  const tokens = unsealed([token]);
  const span = tokens.some(({ generated }) => generated) ? undefined : spanOf(tokens);
  return oneLine(span ? textOf(span) : printCode("expression", tokens, 0, { ugly: true }));
}

function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, " ").trim();
}
