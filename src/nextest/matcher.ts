// The four ways in which a filterset matches a name.

import { RE2JS, RE2JSException } from "re2js";

export type MatcherKind = "equal" | "contains" | "glob" | "regex";

export interface Matcher {
  readonly kind: MatcherKind;
  /** Without its sigil, and with the filterset's escapes read. */
  readonly value: string;
  matches(name: string): boolean;
}

type Fail = (cause: string) => never;

const GLOB_PIECE = /^\*\*\/|\/\*\*(?:\/|$)|\[[!^]?\]?[^\]]*\]|./gsu;
const WILDCARDS = new Map([
  ["**/", "(?:.*/)?"],
  ["/**/", "/(?:.*/)?"],
  ["/**", "/.*"],
  ["*", ".*"],
  ["?", "."],
]);

export function createMatcher(kind: MatcherKind, value: string, fail: Fail): Matcher {
  if (kind === "equal") return { kind, value, matches: (name) => name === value };
  if (kind === "contains") return { kind, value, matches: (name) => name.includes(value) };
  try {
    const pattern = RE2JS.compile(kind === "glob" ? globPattern(value, fail) : value);
    return { kind, value, matches: (name) => pattern.test(name) };
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    return fail(`\`${value}\` is not a valid ${kind}: ${error.message}`);
  }
}

/** A glob matches the whole name, and its `*` also matches `/`. */
function globPattern(glob: string, fail: Fail): string {
  const unpaired = (bracket: string): never => fail(`the glob \`${glob}\` has an unpaired \`${bracket}\``);
  let depth = 0;
  const pattern = glob.replace(GLOB_PIECE, (piece) => {
    if (piece.startsWith("[")) return /^\[[!^]?\]?$/.test(piece) ? unpaired("[") : classPattern(piece);
    if (piece === "," && depth > 0) return "|";
    if (piece !== "{" && piece !== "}") return WILDCARDS.get(piece) ?? RE2JS.quote(piece);
    depth += piece === "{" ? 1 : -1;
    if (depth < 0) unpaired("}");
    return piece === "{" ? "(?:" : ")";
  });
  return depth > 0 ? unpaired("{") : `(?s)^${pattern}$`;
}

function classPattern(piece: string): string {
  const isNegated = /^\[[!^]/.test(piece);
  const members = piece.slice(isNegated ? 2 : 1, -1).replace(/[[\]\\^]/g, "\\$&");
  return `[${isNegated ? "^" : ""}${members}]`;
}
