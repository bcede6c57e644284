// The little that the reading of a build script needs to know of Rust's grammar, found by looking around a token.

import { is, isGroup, splitAt, type Tokens } from "../../tokens/token.js";
import { type Level, type Position, wordOf } from "./text.js";

export interface FunctionHead {
  readonly name: string;
  readonly isPublic: boolean;
  /** The name of each, unless some parameter is `self`, a pattern or something that the body can change. */
  readonly parameters: readonly string[] | undefined;
}

/** The tokens of a statement or an item that come before this position. */
export function leadingTokens({ level: { tokens }, index }: Position): Tokens {
  let start = index;
  while (start > 0 && !is(tokens[start - 1], ";") && !isGroup(tokens[start - 1], "{")) start--;
  return tokens.slice(start, index);
}

/** The head of the function whose body this level is. */
export function functionWithBody({ outer }: Level): FunctionHead | undefined {
  if (!outer || !isGroup(outer.level.tokens[outer.index], "{")) return undefined;
  const head = leadingTokens(outer);
  const keyword = head.findIndex((token) => is(token, "fn"));
  const name = keyword < 0 ? undefined : wordOf(head[keyword + 1]);
  if (name === undefined) return undefined;
  const list = head[keyword + 2];
  const written = isGroup(list, "(") ? splitAt(list.tokens, ",") : undefined;
  const arePlain = written?.every(
    (tokens) => is(tokens[1], ":") && !tokens.some((it) => is(it, "mut") || is(it, "self")),
  );
  return {
    name,
    isPublic: head.slice(0, keyword).some((token) => is(token, "pub")),
    parameters: arePlain ? written?.map(([first]) => wordOf(first) ?? "") : undefined,
  };
}

/** The level and all that enclose it, innermost first. */
export function levelsAround(level: Level): Level[] {
  const levels = [level];
  for (const { outer } of levels) if (outer) levels.push(outer.level);
  return levels;
}

/** Whether the word is a part of a `use` item. */
export function isImported(position: Position): boolean {
  const around = [position, ...levelsAround(position.level).flatMap(({ outer }) => outer ?? [])];
  return around.some((each) => leadingTokens(each).some((token) => is(token, "use")));
}
