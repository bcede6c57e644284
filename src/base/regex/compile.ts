// A pattern of Rust's `regex` crate. RE2 matches it, in linear time, once it is respelled.

import { RE2JS, RE2JSException } from "re2js";
import { lazy } from "../lazy.js";
import { type CharacterTest, readClass, readMember } from "./character-class.js";
import { RegexInput, Untranslatable } from "./input.js";

const groupStart = lazy(
  () => /\((?:\?P?<[\p{L}_][\p{L}\p{N}_.[\]]*>|\?([imsxuUR]*)(?:-([imsxuUR]+))?([:)]))?/uy,
);
const REPETITION = /(?:[*+?]|\{\s*\d+\s*(?:,\s*\d*\s*)?\})\??/y;
const WORD_EDGE = /\\(?:b\{(?:start|end)(?:-half)?\}|[<>])/y;
const nonAsciiWord = lazy(() => /(?![\0-\x7f])[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/u);

/** Right for any text made of the `characters`. Throws an `InvalidRegex` or an `Untranslatable`. */
export function compileRegex(text: string, characters: string): RE2JS {
  try {
    return RE2JS.compile(new Translator(text, characters).translate());
  } catch (error) {
    throw error instanceof RE2JSException ? new Untranslatable("it is too large") : error;
  }
}

/**
 * Rust's classes are Unicode-aware, nest, and have set operations; RE2's have none of that. Each class is
 * therefore worked out here and written as a list of those characters that the subjects contain.
 */
class Translator {
  readonly #input: RegexInput;
  readonly #alphabet: readonly string[];
  readonly #output: string[] = [];
  /** For each open group: where it starts in the output, and the flags to return to. */
  readonly #open: { start: number; flags: string }[] = [];
  /** Where the element that a repetition would apply to starts in the output. */
  #operand: number | undefined;

  constructor(text: string, characters: string) {
    this.#input = new RegexInput(text);
    this.#alphabet = [...new Set(characters)];
  }

  translate(): string {
    while (!this.#input.atEnd()) this.#element();
    if (this.#open.length > 0) this.#input.fail("a group is not closed");
    return this.#output.join("");
  }

  #element(): void {
    const input = this.#input;
    const [group, repetition] = [input.peek() === "(", input.eat(REPETITION)];
    if (repetition) this.#repeat(repetition[0]);
    else if (group) this.#openGroup();
    else if (input.eat(/\)/y)) this.#closeGroup();
    else if (input.eat(/\|/y)) this.#write("|", undefined);
    else this.#write(this.#atom(), this.#output.length);
  }

  #write(text: string, operand: number | undefined): void {
    this.#output.push(text);
    this.#operand = operand;
  }

  /** Rust allows `a**`, and RE2 only `(?:a*)*`. */
  #repeat(text: string): void {
    const operand = this.#operand ?? this.#input.fail(`\`${text}\` has nothing to repeat`);
    const [low = 0, high = low] = (text.match(/\d+/g) ?? []).map(Number);
    if (high < low) this.#input.fail(`the range \`${text}\` is backwards`);
    this.#output[operand] = `(?:${this.#output[operand]}`;
    this.#write(`)${text.replace(/\s/g, "")}`, operand);
  }

  #openGroup(): void {
    const input = this.#input;
    const [text, on = "", off = "", end] = input.eat(groupStart()) ?? [];
    if (text === "(?)" || (text === "(" && input.peek() === "?")) {
      input.fail("only flags or a name may follow `(?`; there is no look-around");
    }
    if (end !== ")") this.#open.push({ start: this.#output.length, flags: input.flags });
    input.flags = [...new Set(input.flags + on)].filter((flag) => !off.includes(flag)).join("");
    this.#write(end === ")" ? "" : "(?:", undefined);
  }

  #closeGroup(): void {
    const { start, flags } = this.#open.pop() ?? this.#input.fail("a `)` closes no group");
    this.#input.flags = flags;
    this.#write(")", start);
  }

  #atom(): string {
    const input = this.#input;
    const anchor = input.eat(/[$^]|\\[Az]/y)?.[0];
    if (anchor) return input.flags.includes("m") ? `(?m:${anchor})` : anchor;
    if (input.eat(WORD_EDGE)) throw new Untranslatable("it tests for the start or end of a word");
    const boundary = input.eat(/\\[bB]/y)?.[0];
    if (
      boundary &&
      input.flags.includes("u") &&
      this.#alphabet.some((letter) => nonAsciiWord().test(letter))
    ) {
      throw new Untranslatable("it tests for word boundaries in names that are not ASCII");
    }
    return boundary ?? this.#listOf(this.#characters());
  }

  #characters(): CharacterTest {
    const input = this.#input;
    if (input.peek() === "[") return readClass(input);
    if (input.peek() === "{") input.fail("a `{` starts no repetition");
    if (!input.eat(/\./y)) return readMember(input).test;
    return (character) => character !== "\n" || input.flags.includes("s");
  }

  #listOf(test: CharacterTest): string {
    // No path or name holds a NUL, so it keeps an empty list valid without matching.
    const members = ["\0", ...this.#alphabet.filter(test)];
    return `[${members.map((member) => `\\x{${member.codePointAt(0)?.toString(16)}}`).join("")}]`;
  }
}
