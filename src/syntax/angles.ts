// Angle brackets are not token groups. In signatures and types, where `<` is never an operator, counting will do.

import type { Cursor } from "../tokens/cursor.js";
import type { Token, Tokens } from "../tokens/token.js";
import { NO_TOKENS } from "../tokens/token.js";

const CHANGES: ReadonlyMap<string, number> = new Map([
  ["<", 1],
  ["<-", 1],
  ["<<", 2],
  [">", -1],
  [">=", -1],
  [">>", -2],
  [">>=", -2],
]);

export function angleDepthChange(token: Token): number {
  return token.kind === "punct" ? (CHANGES.get(token.text) ?? 0) : 0;
}

/** Takes tokens up to the end, or up to the first one outside angle brackets for which `stop` holds. */
export function takeUntil(input: Cursor, stop: (token: Token) => boolean): Tokens {
  const start = input.mark();
  let depth = 0;
  for (let token = input.peek(); token && !(depth <= 0 && stop(token)); token = input.peek()) {
    depth += angleDepthChange(input.next());
  }
  return input.mark() === start ? NO_TOKENS : input.since(start);
}
