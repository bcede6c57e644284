// `format!`, with `{}`, `{:?}`, radixes and padding. Any other specification leaves the text unknown.

import { displayText, earlyDebugText } from "./text.js";
import { integerOf, type Value } from "./value.js";

const PIECE = /\{\{|\}\}|\{([^{}:]*)(?::([^{}]*))?\}|[^{}]+|./gs;
const SPECIFICATION = /^(?:(.)?([<^>]))?(0)?(\d{0,4})([?xXob]?)$/u;
const RADIXES: Readonly<Record<string, number>> = { x: 16, X: 16, o: 8, b: 2 };

/** `argument` gives the value that a placeholder means, by its position or its name. */
export function format(template: string, argument: (key: number | string) => Value): string | undefined {
  let next = 0;
  const pieces = Array.from(template.matchAll(PIECE), ([piece, key, specification = ""]) => {
    if (key === undefined) return piece === "{{" || piece === "}}" ? piece[0] : piece;
    return formatOne(argument(key === "" ? next++ : /^\d+$/.test(key) ? Number(key) : key), specification);
  });
  return pieces.includes(undefined) ? undefined : pieces.join("");
}

function formatOne(value: Value, specification: string): string | undefined {
  const match = SPECIFICATION.exec(specification);
  if (!match) return undefined;
  const [, fill = " ", alignment, zero, width, style = ""] = match;
  const text = styled(value, style);
  if (text === undefined || !width) return text;
  const missing = Math.max(0, Number(width) - [...text].length);
  if (integerOf(value) === undefined) return style || zero || value.kind === "number" ? undefined : pad("<");
  return zero ? text.replace(/^-?/, (sign) => sign + "0".repeat(missing)) : pad(">");

  function pad(usual: string): string {
    const side = alignment ?? usual;
    const before = side === "<" ? 0 : side === ">" ? missing : Math.floor(missing / 2);
    return fill.repeat(before) + text + fill.repeat(missing - before);
  }
}

function styled(value: Value, style: string): string | undefined {
  if (style === "") return displayText(value);
  if (style === "?") return earlyDebugText(value);
  const integer = integerOf(value);
  if (integer === undefined || integer < 0n) return undefined;
  const digits = integer.toString(RADIXES[style]);
  return style === "X" ? digits.toUpperCase() : digits;
}
