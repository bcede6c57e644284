// The arguments of each case: as written where the cases are an array in the source, else as worked out.

import { lazy } from "../../base/lazy.js";
import type { Expression } from "../../syntax/ast/index.js";
import type { Parameter } from "../../syntax/function.js";
import { type CaseArgument, positionalArguments } from "../case-span.js";
import type { Constants } from "../emulator.js";
import { debugText, evaluateCases, followConstants, tupleFields } from "../evaluate/index.js";

/** Returns a function from a case's index to its arguments. Nothing is read until that is first called. */
export function argumentReader(
  cases: Expression,
  count: number,
  parameters: readonly Parameter[],
  constants: Constants,
): (index: number) => CaseArgument[] {
  const written = lazy(() => elementsOf(followConstants(cases, constants).expression));
  const evaluated = lazy(() => evaluateCases(cases.tokens, constants, count));
  return (index) => {
    const element = written()[index];
    if (element && parameters.length === 1) return positionalArguments(parameters, [element.tokens]);
    if (element?.kind === "tuple") {
      return positionalArguments(
        parameters,
        element.elements.map(({ tokens }) => tokens),
      );
    }
    const value = evaluated()?.[index];
    const fields = value && (parameters.length > 1 ? tupleFields(value) : [value]);
    return positionalArguments(parameters, fields?.map((field) => debugText(field)) ?? []);
  };
}

/** The elements of an array expression, also behind `&` or parentheses. */
export function elementsOf(cases: Expression): readonly Expression[] {
  if (cases.kind === "sealed" || cases.kind === "paren") return elementsOf(cases.inner);
  if (cases.kind === "reference") return elementsOf(cases.operand);
  return cases.kind === "array" ? cases.elements : [];
}
