// `test`, `[` and `[[`, as far as their operands are known.

import type { TestExpression } from "unbash";
import type { Truth } from "../../cfg/predicate.js";
import { changeFolder } from "../machine.js";
import { isKnown } from "../model.js";
import { matchesPattern, matchesRegex } from "./patterns.js";
import { patternOf, type Surroundings, valueOfWord } from "./words.js";

const COMPARISONS: Readonly<Record<string, (left: number, right: number) => boolean>> = {
  "-eq": (left, right) => left === right,
  "-ne": (left, right) => left !== right,
  "-lt": (left, right) => left < right,
  "-le": (left, right) => left <= right,
  "-gt": (left, right) => left > right,
  "-ge": (left, right) => left >= right,
};

export function negated(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth;
}

export function anyHolds(truths: readonly Truth[]): Truth {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}

/** The inside of `[[ ]]`. */
export function truthOfExpression(expression: TestExpression, shell: Surroundings): Truth {
  switch (expression.type) {
    case "TestGroup":
      return truthOfExpression(expression.expression, shell);
    case "TestNot": {
      const truth = truthOfExpression(expression.operand, shell);
      return expression.negations.length % 2 === 1 ? negated(truth) : truth;
    }
    case "TestLogical": {
      const truths = expression.operands.map((operand) => truthOfExpression(operand, shell));
      return expression.operator === "||" ? anyHolds(truths) : negated(anyHolds(truths.map(negated)));
    }
    case "TestUnary":
      return unary(expression.operator, valueOfWord(expression.operand, shell).text, shell);
    case "TestBinary": {
      const { operator, right } = expression;
      const left = valueOfWord(expression.left, shell).text;
      if (operator === "=~")
        return matchesRegex(
          patternOf(right, shell, (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")),
          left,
        );
      if (!/^[=!]?=$/.test(operator)) return binary(left, operator, valueOfWord(right, shell).text);
      const matches = matchesPattern(patternOf(right, shell), left);
      return operator === "!=" ? negated(matches) : matches;
    }
  }
}

/** The arguments of `test`. */
export function truthOfArguments(args: readonly string[], shell: Surroundings): Truth {
  const [first = "", second = "", third = ""] = args;
  for (const operator of args.length > 3 && args.length < 64 ? ["-o", "-a"] : []) {
    const at = args.indexOf(operator, 1);
    if (at < 0 || args.includes("(")) continue;
    const sides = [args.slice(0, at), args.slice(at + 1)].map((side) => truthOfArguments(side, shell));
    return operator === "-o" ? anyHolds(sides) : negated(anyHolds(sides.map(negated)));
  }
  if (first === "!" && args.length > 1 && args.length < 5)
    return negated(truthOfArguments(args.slice(1), shell));
  if (args.length <= 1) return unary("-n", first, shell);
  if (args.length === 2) return unary(first, second, shell);
  return args.length === 3 ? binary(first, second, third) : undefined;
}

function unary(operator: string, operand: string, { machine, state }: Surroundings): Truth {
  if (!isKnown(operand)) return undefined;
  if (operator === "-n" || operator === "-z") return (operand === "") === (operator === "-z");
  if (operator === "-v") {
    const [value] = state.get(operand, true);
    return value === undefined ? false : isKnown(value) || undefined;
  }
  const kind = /^-[def]$/.test(operator) ? machine.kindOf(changeFolder(state.cwd, operand)) : undefined;
  return kind && (operator === "-e" || (kind === "folder") === (operator === "-d"));
}

function binary(left: string, operator: string, right: string): Truth {
  if (!isKnown(left + right)) return undefined;
  if (/^[=!]?=$/.test(operator)) return (left === right) === (operator !== "!=");
  const areNumbers = [left, right].every((side) => /^-?\d+$/.test(side));
  return areNumbers && Object.hasOwn(COMPARISONS, operator)
    ? COMPARISONS[operator]?.(Number(left), Number(right))
    : undefined;
}
