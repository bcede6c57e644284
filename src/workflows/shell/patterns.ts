// The shell's patterns, as in `case`, `[[ a == b* ]]` and `${name%.*}`.

import { RE2JS } from "re2js";
import { wildcardMatcher } from "../../base/wildcard.js";
import type { Truth } from "../../cfg/predicate.js";
import { isKnown, UNKNOWN } from "../model.js";

/** Trimming tries every length, so a longer value is left unknown. */
const LONGEST_TRIMMED = 1000;

export function escapePattern(text: string): string {
  return text.replace(/[*?[]/g, "[$&]");
}

export function matchesPattern(pattern: string, text: string): Truth {
  if (pattern === "*") return true;
  return isKnown(text) ? matcherOf(pattern)?.(text) : undefined;
}

export function matchesRegex(pattern: string, text: string): Truth {
  try {
    return isKnown(pattern + text) ? RE2JS.compile(pattern).matcher(text).find() : undefined;
  } catch {
    return undefined;
  }
}

/** `#` and `##` remove the shortest and the longest match from the start, `%` and `%%` from the end. */
export function trimmed(text: string, operator: string, pattern: string): string {
  const matches = matcherOf(pattern);
  if (!matches || !isKnown(text) || text.length > LONGEST_TRIMMED) return UNKNOWN;
  const isStart = operator.startsWith("#");
  for (let step = 0; step <= text.length; step++) {
    const length = operator.length === 1 ? step : text.length - step;
    const cut = isStart ? length : text.length - length;
    const [head, tail] = [text.slice(0, cut), text.slice(cut)];
    if (matches(isStart ? head : tail)) return isStart ? tail : head;
  }
  return text;
}

function matcherOf(pattern: string): ((text: string) => boolean) | undefined {
  if (!isKnown(pattern) || pattern.includes("[:")) return undefined;
  try {
    return wildcardMatcher(pattern.replace(/\*+/g, "*").replaceAll("[^", "[!"), Error);
  } catch {
    return undefined;
  }
}
