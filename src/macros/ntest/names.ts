import { integerValue, literalKind, numberParts, quotedValue } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import type { SignedLiteral } from "./arguments.js";

/** Spelled as the crate spells them. */
const SIGN_WORDS: Readonly<Record<string, string>> = {
  "!": "exclamation",
  '"': "double_quote",
  "#": "hash",
  $: "dollar",
  "%": "percent",
  "&": "ampercand",
  "'": "quote",
  "(": "left_paranthesis",
  ")": "right_paranthesis",
  "*": "asterisk",
  "+": "plus",
  ",": "comma",
  "-": "minus",
  ".": "full_stop",
  "/": "slash",
  ":": "colon",
  ";": "semicolon",
  "<": "less_than",
  "=": "equal",
  ">": "greater_than",
  "?": "questionmark",
  "@": "at",
  "[": "left_bracket",
  "\\": "back_slash",
  "]": "right_bracket",
  "^": "caret",
  "`": "backtick",
  "{": "left_brace",
  "|": "vertical_bar",
  "}": "right_brace",
  "~": "tilde",
};

/** What a value adds to a test's name: `n2d5` for `-2.5`, `a_minusb` for `"a-b"`. */
export function literalPiece({ negative, token }: SignedLiteral): string {
  if (token.kind === "ident") return token.text;
  const kind = literalKind(token);
  if (kind === "string") return escapeText(quotedValue(token));
  const digits = kind === "float" ? numberParts(token.text).digits : integerValue(token)?.toString();
  if (digits !== undefined && !/e/i.test(digits)) return (negative ? "n" : "") + digits.replace(".", "d");
  throw new Refusal(
    token.span,
    `ntest cannot put \`${token.text}\` in a name; give the case \`name = ".."\``,
  );
}

export function escapeText(text: string): string {
  return text.replace(/[^0-9A-Za-z]/gu, (sign) => `_${SIGN_WORDS[sign] ?? ""}`);
}
