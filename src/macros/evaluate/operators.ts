// Literals, operators and casts.

import { integerValue, literalKind, numberParts, quotedValue } from "../../tokens/literal.js";
import type { Ident, Literal } from "../../tokens/token.js";
import { bytesOf } from "./library.js";
import { agreed, arithmetic, cast, computed, isNumberType, numberOf, type Scalar, unary } from "./number.js";
import { integerOf, stringOf, UNKNOWN, type Value } from "./value.js";

const COMPARISONS: Readonly<Record<string, (a: Scalar, b: Scalar) => boolean>> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** The sign is applied here because `-128i8` exists, although `128i8` does not. */
export function literalValue(token: Literal | Ident, sign: 1 | -1 = 1): Value {
  if (token.kind === "ident") return { kind: "bool", truth: token.text === "true" };
  switch (literalKind(token)) {
    case "integer":
    case "float":
      return numberLiteral(token, sign);
    case "string":
      return stringOf(quotedValue(token));
    case "char":
      return { kind: "char", text: quotedValue(token) };
    case "byte":
      return numberOf(BigInt(quotedValue(token).charCodeAt(0) || 0), "u8");
    case "byte-string":
      return bytesOf(Array.from(quotedValue(token), (byte) => byte.charCodeAt(0)));
    case "c-string":
      return UNKNOWN;
  }
}

export function unaryValue(operator: "-" | "!" | "*", operand: Value): Value {
  if (operator === "*") return operand;
  if (operand.kind === "number") return unary(operator, operand);
  return operand.kind === "bool" ? { kind: "bool", truth: !operand.truth } : UNKNOWN;
}

export function binaryValue(operator: string, left: Value, right: Value): Value {
  if (left.kind === "number" && right.kind === "number") {
    const compare = COMPARISONS[operator];
    if (!compare) return arithmetic(operator, left, right);
    left.type.join(right.type);
    const types = left.type.candidates.filter((name) => right.under.has(name));
    return truthOf(agreed(left, (scalar, name) => compare(scalar, right.under.get(name) ?? NaN), types));
  }
  if (left.kind === "bool" && right.kind === "bool") {
    if (operator === "&&") return truthOf(left.truth && right.truth);
    if (operator === "||") return truthOf(left.truth || right.truth);
  }
  if ("text" in left && "text" in right) {
    if (operator === "+") return stringOf(left.text + right.text);
    if (operator === "==" || operator === "!=")
      return truthOf((left.text === right.text) === (operator === "=="));
  }
  return UNKNOWN;
}

export function castValue(operand: Value, target: string): Value {
  if (target === "char") {
    const code = operand.kind === "number" ? integerOf(cast(operand, "u8")) : undefined;
    return code === undefined ? UNKNOWN : { kind: "char", text: String.fromCharCode(Number(code)) };
  }
  if (!isNumberType(target)) return UNKNOWN;
  if (operand.kind === "bool") return cast(numberOf(BigInt(operand.truth)), target);
  if (operand.kind === "char") return cast(numberOf(BigInt(operand.text.codePointAt(0) ?? 0)), target);
  return operand.kind === "number" ? cast(operand, target) : UNKNOWN;
}

function numberLiteral(token: Literal, sign: 1 | -1): Value {
  const { isFloat, digits, suffix } = numberParts(token.text);
  if (suffix && !isNumberType(suffix)) return UNKNOWN;
  if (isFloat || suffix.startsWith("f")) return numberOf(sign * Number(digits), suffix || undefined);
  const integer = integerValue(token);
  const { type } = numberOf(0n, suffix || undefined);
  return computed(type, () => integer && integer * BigInt(sign));
}

function truthOf(truth: boolean | undefined): Value {
  return truth === undefined ? UNKNOWN : { kind: "bool", truth };
}
