import { isDigit } from "./characters.js";
import type { DocComment, Literal, Token } from "./token.js";

export type LiteralKind = "integer" | "float" | "string" | "byte-string" | "c-string" | "char" | "byte";

export interface NumberParts {
  readonly isFloat: boolean;
  /** With any radix prefix, without `_` and the suffix. */
  readonly digits: string;
  readonly suffix: string;
}

const RADIX_NUMBER = /^(0x[\da-fA-F_]*|0[ob][\d_]*)(.*)$/;
const DECIMAL_NUMBER = /^(\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?[\d_]+)?)(.*)$/;
const QUOTED = /^[bc]?(?:r(#*)"(.*)"\1|"(.*)"|'(.*)')[^"'#]*$/s;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F_]+)\}|\n[ \t\n\r]*|(.))/gs;
const KNOWN_ESCAPE = /\\(?:x[\da-fA-F]{2}|u\{[\da-fA-F_]+\}|[\nnrt0\\'"])/g;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "0": "\0" };

/** The kind by spelling, as the lexer sees it: `4f32` is an integer with a suffix. */
export function literalKind({ text }: Literal): LiteralKind {
  if (isDigit(text.charCodeAt(0))) return numberParts(text).isFloat ? "float" : "integer";
  if (text.startsWith("'")) return "char";
  if (text.startsWith("b")) return text[1] === "'" ? "byte" : "byte-string";
  return text.startsWith("c") ? "c-string" : "string";
}

export function numberParts(text: string): NumberParts {
  const radix = RADIX_NUMBER.exec(text);
  const [, digits = "", suffix = ""] = radix ?? DECIMAL_NUMBER.exec(text) ?? [];
  return { isFloat: !radix && /[.eE]/.test(digits), digits: digits.replaceAll("_", ""), suffix };
}

/** The value of an integer literal; `undefined` for any other token. */
export function integerValue(token: Token | undefined): bigint | undefined {
  if (token?.kind !== "literal" || literalKind(token) !== "integer") return undefined;
  const { digits } = numberParts(token.text);
  return /^(?:\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits) ? BigInt(digits) : undefined;
}

export function isString(token: Token | undefined): token is Literal {
  return token?.kind === "literal" && literalKind(token) === "string";
}

/** The value of a plain or raw string literal; `undefined` for any other token. */
export function stringValue(token: Token | undefined): string | undefined {
  return isString(token) ? quotedValue(token) : undefined;
}

/** What stands between the quotes of any string or character, unescaped. A byte becomes one code unit. */
export function quotedValue({ text }: Literal): string {
  if (/^"[^\\]*"$/.test(text)) return text.slice(1, -1);
  const [, , raw, string, character] = QUOTED.exec(text) ?? [];
  return raw ?? (string ?? character ?? "").replace(ESCAPE, unescapeOne);
}

/** Whether a string or character holds a backslash that begins no escape. */
export function hasUnknownEscape({ text }: Literal): boolean {
  return !/^[bc]?r/.test(text) && text.replace(KNOWN_ESCAPE, "").includes("\\");
}

/** A string literal with this value, escaped as Rust's `Debug` and `proc_macro` escape it. */
export function spellString(value: string): string {
  return `"${escapeDebug(value, '"')}"`;
}

const MAY_NEED_ESCAPE = /["'\\]|[^ -~]/gu;

/** Rust's `Debug` escaping of text that stands between two of `quote`. */
export function escapeDebug(value: string, quote: '"' | "'"): string {
  return value.replace(MAY_NEED_ESCAPE, (character) => {
    if (character === "\\" || character === quote) return `\\${character}`;
    if (character === '"' || character === "'") return character;
    const simple = Object.keys(SIMPLE_ESCAPES).find((letter) => SIMPLE_ESCAPES[letter] === character);
    if (simple) return `\\${simple}`;
    const isInvisible = /[\p{C}\p{Z}\p{Grapheme_Extend}]/u.test(character);
    return isInvisible ? `\\u{${character.codePointAt(0)?.toString(16)}}` : character;
  });
}

export function isInnerDoc(comment: DocComment): boolean {
  return comment.text[2] === "!";
}

/** The text of a doc comment without its markers: the value of the `#[doc]` that it stands for. */
export function docValue({ text }: DocComment): string {
  return text.startsWith("//") ? text.slice(3) : text.slice(3, -2);
}

function unescapeOne(_escape: string, hex?: string, unicode?: string, letter?: string): string {
  if (letter !== undefined) return SIMPLE_ESCAPES[letter] ?? letter;
  const digits = hex ?? unicode?.replaceAll("_", "");
  if (digits === undefined) return "";
  const code = Number.parseInt(digits, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
}
