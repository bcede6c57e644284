// The range of a `seq!`. Its values keep the radix, the padding and the suffix that its ends are written with.

import type { Cursor } from "../../tokens/cursor.js";
import { escapeDebug, integerValue, literalKind, numberParts, quotedValue } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Literal } from "../../tokens/token.js";

/** One value, as `N` gives it and as `name~N` does. */
export interface Counter {
  readonly literal: string;
  readonly inName: string;
}

export interface SeqRange {
  readonly count: number;
  counters(): Iterable<Counter>;
}

interface Style {
  readonly kind: "integer" | "byte" | "char";
  /** `0x`, `0o`, `0b` or nothing. */
  readonly prefix: string;
  readonly upperCase: boolean;
  readonly width: number;
  readonly suffix: string;
}

const RADIXES: Readonly<Record<string, number>> = { "0x": 16, "0o": 8, "0b": 2 };

export function readRange(cursor: Cursor): SeqRange {
  const start = readEnd(cursor.literal());
  const inclusive = cursor.eat("..=") !== undefined;
  if (!inclusive) cursor.expect("..");
  const last = cursor.literal();
  const end = readEnd(last);
  const style = sharedStyle(start.style, end.style);
  if (!style) throw new Refusal(last.span, "both ends of the range must have the same type and radix");
  const limit = inclusive ? end.value + 1n : end.value;
  return {
    count: Math.max(Number(limit - start.value), 0),
    *counters() {
      for (let value = start.value; value < limit; value++) {
        const isSurrogate = style.kind === "char" && value >= 0xd800n && value <= 0xdfffn;
        if (!isSurrogate) yield counterOf(value, style);
      }
    },
  };
}

function readEnd(token: Literal): { value: bigint; style: Style } {
  const kind = literalKind(token);
  if ((kind === "char" || kind === "byte") && !token.text.includes("\\")) {
    const value = BigInt(quotedValue(token).codePointAt(0) ?? 0);
    return { value, style: { kind, prefix: "", upperCase: false, width: 0, suffix: "" } };
  }
  const value = integerValue(token);
  if (value === undefined || value >= 2n ** 64n) {
    throw new Refusal(token.span, "expected an integer, or a byte or character with no escape");
  }
  const { digits, suffix } = numberParts(token.text);
  const prefix = /^0[xob]/.exec(digits)?.[0] ?? "";
  const width = digits.length - prefix.length;
  return { value, style: { kind: "integer", prefix, upperCase: /[A-F]/.test(digits), width, suffix } };
}

function sharedStyle(start: Style, end: Style): Style | undefined {
  const suffix = start.suffix || end.suffix;
  if (start.kind !== end.kind || start.prefix !== end.prefix || (end.suffix || suffix) !== suffix)
    return undefined;
  return {
    ...start,
    suffix,
    upperCase: start.upperCase || end.upperCase,
    width: Math.min(start.width, end.width),
  };
}

function counterOf(value: bigint, { kind, prefix, upperCase, width, suffix }: Style): Counter {
  if (kind !== "integer") {
    const character = String.fromCodePoint(Number(value));
    return { literal: kind === "byte" ? `${value}` : `'${escapeDebug(character, "'")}'`, inName: character };
  }
  const digits = value.toString(RADIXES[prefix] ?? 10).padStart(width, "0");
  const inName = upperCase ? digits.toUpperCase() : digits;
  return { literal: prefix + inName + suffix, inName };
}
