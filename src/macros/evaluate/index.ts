// Works out the values in a list of test cases, as far as the source alone decides them.
// Invariant: it never guesses. What it cannot be sure of, down to one part of a tuple, is unknown.

import { type Expression, parseExpression } from "../../syntax/ast/index.js";
import { parseAll } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { spanOf, type Tokens } from "../../tokens/token.js";
import type { Constants } from "../emulator.js";
import { Evaluator } from "./evaluator.js";
import { collect, iterate } from "./sequence.js";
import { partsOf, type Sequence, TooMuchWork, type Value, Work } from "./value.js";

export { followConstants } from "./constants.js";
export { debugText } from "./text.js";
export type { Value } from "./value.js";

/** The first `most` items of an iterable, or all if it has fewer. Any of them may be unknown. */
export function evaluateCases(
  expression: Tokens,
  constants: Constants,
  most: number,
): readonly Value[] | undefined {
  return withCases(expression, constants, (cases, work) => collect(cases, work, most));
}

/** How many items an iterable has, even if they are unknown. An endless one has no count. */
export function countCases(expression: Tokens, constants: Constants): number | undefined {
  return withCases(expression, constants, ({ length }) =>
    Number.isSafeInteger(length) ? length : undefined,
  );
}

/** The value of an expression that gives a string. */
export function evaluateText(expression: Expression, constants: Constants): string | undefined {
  return unknownIfRefused(() => {
    const value = new Evaluator(new Work()).evaluate(expression, constants);
    return value.kind === "string" ? value.text : undefined;
  });
}

export function tupleFields(value: Value): readonly Value[] | undefined {
  return partsOf(value, "tuple");
}

function withCases<T>(
  expression: Tokens,
  constants: Constants,
  read: (cases: Sequence, work: Work) => T,
): T | undefined {
  const span = spanOf(expression);
  if (!span) return undefined;
  const work = new Work();
  return unknownIfRefused(() => {
    const cases = iterate(
      new Evaluator(work).evaluate(parseAll(expression, span, parseExpression), constants),
    );
    return cases && read(cases, work);
  });
}

function unknownIfRefused<T>(evaluate: () => T): T | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof Refusal || error instanceof TooMuchWork) return undefined;
    throw error;
  }
}
