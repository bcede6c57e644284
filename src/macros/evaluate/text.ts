// Values as Rust's `Debug` and `Display` print them.

import { escapeDebug, spellString } from "../../tokens/literal.js";
import { agreed, type NumberValue, type Scalar } from "./number.js";
import type { Shape, Value } from "./value.js";

/** The `Debug` text of a value that the evaluator has returned, if all of it is known. */
export function debugText(value: Value): string | undefined {
  return debugUnder(value, (number) => number.type.finalCandidates);
}

/** The `Debug` text in the midst of an evaluation, when later code may still decide a type. */
export function earlyDebugText(value: Value): string | undefined {
  return debugUnder(value, (number) => number.type.candidates);
}

export function displayText(value: Value): string | undefined {
  if (value.kind === "number") return agreed(value, (scalar, name) => numberText(scalar, name, "display"));
  if (value.kind === "bool") return String(value.truth);
  return value.kind === "string" || value.kind === "char" ? value.text : undefined;
}

function debugUnder(value: Value, typesOf: (number: NumberValue) => readonly string[]): string | undefined {
  switch (value.kind) {
    case "number":
      return agreed(value, (scalar, name) => numberText(scalar, name, "debug"), typesOf(value));
    case "bool":
      return String(value.truth);
    case "string":
      return spellString(value.text);
    case "char":
      return `'${escapeDebug(value.text, "'")}'`;
    case "compound": {
      const parts = value.parts.map((part) => debugUnder(part, typesOf));
      return parts.every((part) => part !== undefined) ? compoundText(value.shape, parts) : undefined;
    }
    default:
      return undefined;
  }
}

function compoundText(shape: Shape, parts: readonly string[]): string {
  if (shape === "tuple") return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
  if (shape === "list") return `[${parts.join(", ")}]`;
  if (shape === ".." || shape === "..=") return parts.join(shape);
  if (shape === "from") return `${parts[0]}..`;
  return shape === "None" ? shape : `${shape}(${parts[0]})`;
}

function numberText(scalar: Scalar, typeName: string, style: "debug" | "display"): string {
  if (typeof scalar === "bigint" || Number.isNaN(scalar)) return String(scalar);
  if (scalar < 0 || Object.is(scalar, -0)) return `-${numberText(-scalar, typeName, style)}`;
  if (scalar === Infinity) return "inf";
  const [mantissa = "", power] = shortestExponential(scalar, typeName).split("e");
  const exponent = Number(power);
  if (style === "debug" && (exponent < -4 || exponent >= 16)) return `${mantissa}e${exponent}`;
  const digits = mantissa.replace(".", "");
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  const fraction = digits.slice(exponent + 1) || (style === "debug" ? "0" : "");
  return fraction ? `${whole}.${fraction}` : whole;
}

/** With the fewest digits that read back as the same number. */
function shortestExponential(scalar: number, typeName: string): string {
  if (typeName === "f64") return scalar.toExponential();
  let digits = 0;
  while (Math.fround(Number(scalar.toExponential(digits))) !== scalar) digits++;
  return scalar.toExponential(digits);
}
