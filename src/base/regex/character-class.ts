// The parts of a Rust regular expression that match one character.

import { lazy } from "../lazy.js";
import { isBetween } from "../wildcard.js";
import { type RegexInput, Untranslatable } from "./input.js";

export type CharacterTest = (character: string) => boolean;

interface Member {
  readonly test: CharacterTest;
  /** Set if it stands for one character, and so can be the end of a range. */
  readonly character?: string;
}

/** Rust's own limit. */
const MAX_DEPTH = 250;
const HEX_ESCAPE = /\\(?:[xuU]\{([\da-fA-F]+)\}|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))/y;
const CONTROLS: Readonly<Record<string, string>> = { a: "\x07", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

const perlClasses = lazy(
  (): Readonly<Record<string, readonly [unicode: RegExp, ascii: RegExp]>> => ({
    d: [/\p{Nd}/u, /\d/],
    s: [/\p{White_Space}/u, /[\t-\r ]/],
    w: [/[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]/u, /\w/],
  }),
);

const ASCII_CLASSES: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    ...{
      alnum: /[\dA-Za-z]/,
      alpha: /[A-Za-z]/,
      ascii: /[\0-\x7f]/,
      blank: /[\t ]/,
      cntrl: /[^ -~\x80-\uffff]/,
    },
    ...{ digit: /\d/, graph: /[!-~]/, lower: /[a-z]/, print: /[ -~]/, punct: /[!-/:-@[-`{-~]/ },
    ...{ space: /[\t-\r ]/, upper: /[A-Z]/, word: /\w/, xdigit: /[\dA-Fa-f]/ },
  }),
);

/** Reads `[..]`. The operators `&&`, `--` and `~~` bind looser than members side by side, and `^` loosest. */
export function readClass(input: RegexInput, depth = 0): CharacterTest {
  if (depth > MAX_DEPTH) input.fail("its classes nest too deeply");
  const negated = input.eat(/\[\^?/y)?.[0] === "[^";
  const leading = input.eat(/\](?!-[^\]-])|-+/y)?.[0][0];
  const first = [...(leading ? [single(leading, input).test] : []), ...readUnion(input, depth)];
  const operations: [operator: string, operand: CharacterTest[]][] = [];
  while (!input.eat(/\]/y)) {
    const [operator] = input.eat(/&&|--|~~/y) ?? input.fail("a `[` is not closed");
    operations.push([operator, readUnion(input, depth)]);
  }
  return (character) => {
    const isIn = (union: readonly CharacterTest[]): boolean => union.some((test) => test(character));
    const combine = (left: boolean, [operator, operand]: (typeof operations)[number]): boolean =>
      operator === "~~" ? left !== isIn(operand) : left && isIn(operand) === (operator === "&&");
    return operations.reduce(combine, isIn(first)) !== negated;
  };
}

/** Reads a character or an escape. */
export function readMember(input: RegexInput): Member {
  const hex = input.eat(HEX_ESCAPE)?.slice(1).join("");
  if (hex !== undefined) {
    const code = Number.parseInt(hex, 16);
    return code <= 0x10ffff
      ? single(String.fromCodePoint(code), input)
      : input.fail(`${hex} is no character`);
  }
  const [, kind = "", braced, letter] =
    input.eat(/\\([pP])(?:\{([^}]*)\}|(.))/y) ?? input.eat(/\\([dswDSW])/y) ?? [];
  if (kind) {
    const perl = perlClasses()[kind.toLowerCase()]?.[input.flags.includes("u") ? 0 : 1];
    return { test: setOf(perl ?? unicodeClass(braced ?? letter ?? ""), kind < "a", input) };
  }
  const [, slash, character = ""] = input.eat(/(\\?)(.)/suy) ?? input.fail("it ends too early");
  if (!slash && character !== "\\") return single(character, input);
  const control = CONTROLS[character];
  if (!slash || (!control && /[\dA-Za-z\P{ASCII}]/u.test(character))) input.fail("it has an unknown escape");
  return single(control ?? character, input);
}

function readUnion(input: RegexInput, depth: number): CharacterTest[] {
  const members: CharacterTest[] = [];
  while (!input.atEnd() && !input.eat(/(?=\]|&&|--|~~)/y)) {
    members.push(input.peek() === "[" ? readNestedClass(input, depth) : readRange(input));
  }
  return members;
}

function readNestedClass(input: RegexInput, depth: number): CharacterTest {
  const [, caret, name = ""] = input.eat(/(?=\[:(\^?)([a-z]+):\])/y) ?? [];
  const ascii = ASCII_CLASSES.get(name);
  return ascii && input.eat(/[^\]]*\]/y) ? setOf(ascii, caret === "^", input) : readClass(input, depth + 1);
}

function readRange(input: RegexInput): CharacterTest {
  const first = readMember(input);
  if (!input.eat(/-(?![\]-])/y)) return first.test;
  const [low, high] = [first.character, readMember(input).character];
  if (!low || !high || !isBetween(low, low, high)) input.fail("a class has an invalid range");
  return folded((character) => isBetween(character, low, high), input);
}

function single(character: string, input: RegexInput): Member {
  return { character, test: folded((other) => other === character, input) };
}

function setOf(members: RegExp, negated: boolean, input: RegexInput): CharacterTest {
  const test = folded((character) => members.test(character), input);
  return (character) => test(character) !== negated;
}

function folded(test: CharacterTest, input: RegexInput): CharacterTest {
  if (!input.flags.includes("i")) return test;
  const spellings = (character: string): string[] => [
    character,
    character.toLowerCase(),
    character.toUpperCase(),
  ];
  return (character) =>
    spellings(character).some((other) => other.length === character.length && test(other));
}

function unicodeClass(name: string): RegExp {
  for (const property of [name.replace(":", "="), `Script=${name}`]) {
    try {
      return new RegExp(`\\p{${property}}`, "u");
    } catch {
      // JavaScript knows a script only with its key.
    }
  }
  throw new Untranslatable(`the class \`${name}\` is unknown under this spelling`);
}
