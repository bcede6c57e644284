// The four ways in which a filterset matches a name.

import { RE2JS } from "re2js";
import { compileRegex } from "../base/regex/compile.js";
import { InvalidRegex, Untranslatable } from "../base/regex/input.js";

export type MatcherKind = "equal" | "contains" | "glob" | "regex";

export interface Matcher {
  readonly kind: MatcherKind;
  /** Without its sigil, and with the filterset's escapes read. */
  readonly value: string;
  matches(name: string): boolean;
}

type Fail = (cause: string) => never;

const PRINTABLE_ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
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
  return { kind, value, matches: regexMatcher(kind === "glob" ? globPattern(value, fail) : value, fail) };
}

/** A regex is compiled for the characters that it will meet, and so again for a name that has new ones. */
function regexMatcher(text: string, fail: Fail): (name: string) => boolean {
  const compile = (characters: string): RE2JS => {
    try {
      return compileRegex(text, characters);
    } catch (error) {
      if (error instanceof Untranslatable) fail(`everycase cannot evaluate this regex: ${error.construct}`);
      if (error instanceof InvalidRegex) fail(error.message);
      throw error;
    }
  };
  let characters = PRINTABLE_ASCII;
  let pattern = compile(characters);
  return (name) => {
    const unmet = name.match(/[^ -~]/gu)?.filter((character) => !characters.includes(character)) ?? [];
    if (unmet.length > 0) {
      characters += unmet.join("");
      pattern = compile(characters);
    }
    return pattern.test(name);
  };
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
  const members = piece.slice(isNegated ? 2 : 1, -1).replace(/[[\]\\^&~]/g, "\\$&");
  return `[${isNegated ? "^" : ""}${members}]`;
}
