// Why a call takes one rule and not the others, for `expand --explain`.

import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import type { Group, Token } from "../../tokens/token.js";
import type { Budget } from "../emulator.js";
import type { Binding } from "./bindings.js";
import { match } from "./matcher.js";
import type { Program, Step } from "./program.js";

export type Attempt = { readonly matcher: Group } & (
  | { readonly kind: "match"; readonly captures: readonly Captured[] }
  /** Without a token, the input or one of its groups ended too early. */
  | { readonly kind: "mismatch"; readonly token: Token | undefined; readonly expected: readonly string[] }
  /** rustc tries no further rule after this. */
  | { readonly kind: "error"; readonly span: Span; readonly message: string }
);

export interface Captured {
  readonly name: string;
  readonly specifier: string;
  readonly value: CapturedValue;
}

/** One list for each repetition around the metavariable. */
export type CapturedValue = Token | readonly CapturedValue[];

export function attemptsOn(
  rules: readonly { readonly matcher: Group; readonly program: Program }[],
  input: Group,
  budget: Budget,
): Attempt[] {
  const attempts: Attempt[] = [];
  for (const { matcher, program } of rules) {
    attempts.push(attempt(matcher, program, input, budget));
    if (attempts.at(-1)?.kind !== "mismatch") break;
  }
  return attempts;
}

function attempt(matcher: Group, program: Program, input: Group, budget: Budget): Attempt {
  try {
    const outcome = match(program, input, budget, true);
    if (outcome.kind === "mismatch") {
      const inOrder = program.filter((step) => outcome.expected?.includes(step));
      return {
        matcher,
        kind: "mismatch",
        token: outcome.token,
        expected: [...new Set(inOrder.map(describe))],
      };
    }
    const captures = program.flatMap((step) =>
      step.kind === "capture"
        ? {
            name: step.name,
            specifier: step.specifier ?? "",
            value: plainValue(outcome.bindings.get(step.name) ?? []),
          }
        : [],
    );
    return { matcher, kind: "match", captures };
  } catch (error) {
    if (error instanceof Refusal) return { matcher, kind: "error", span: error.span, message: error.message };
    throw error;
  }
}

function plainValue(binding: Binding): CapturedValue {
  return "kind" in binding
    ? binding
    : Array.from({ length: binding.length }, (_, round) => plainValue(binding.at(round) ?? []));
}

function describe(step: Step): string {
  if (step.kind === "capture") return `\`$${step.name}:${step.specifier}\``;
  if (step.kind === "open") return `\`${step.delimiter}\``;
  return step.kind === "token" && step.token.kind !== "group" ? `\`${step.token.text}\`` : "nothing more";
}
