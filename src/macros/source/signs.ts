// The signs, in one function of a macro or a build script, that what it generates may change a listing.

import { lexText } from "../../tokens/lexer.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { is, isGroup, spell, type Token, type Tokens } from "../../tokens/token.js";
import { macroBefore, type OutputString, type OutputText } from "./output-text.js";
import { mayBeTestAttribute, speaksOfTests } from "./test-words.js";

/** What is asked of the code: whether it can make a test, make a doctest, or put its input under a `cfg`. */
export type Concern = "tests" | "doctests" | "cfg";

export interface Sign {
  /** Completes "its source …". */
  readonly what: string;
  readonly span: Span;
}

/** Text that matches none of these holds no sign, and need not be lexed. */
export const MAY_HOLD_SIGN: Readonly<Record<Concern, RegExp>> = {
  tests:
    /(?:test|bench|quickcheck)\w*\s*(?:[\]!"]|\)\s*\]|\}\s*[;,)}])|#\s*\[[^\]\n]*(?:test|quickcheck)|quote\w*!\s*[({[][^;\n]*test|\bmod (?:#|\{|\w+;\s*(?:\\n)?")|#\[path|(?<!doc = )include(?:_str)?!/,
  doctests: /```/,
  cfg: /#\s*\[\s*cfg\s*\(/,
};

const ATTRIBUTE_IN_STRING = /(?<!`)#\s*\[[^\]\n]{0,200}(?:test|bench|quickcheck)[^\]\n]{0,200}\]?/g;
const CALL_IN_STRING = /(?<![`\w])(\w+|\})!\s*[({[]/g;
const FILE_MODULE_IN_STRING = /(?:^|[\s\]])mod (?:r#)?(?:\w|\{\w*\})+;/;
const TEST_PATH = /^(?:::)?(?:\w+::)*(?:test|bench|rstest|wasm_bindgen_test)$/;
const FENCE = /^\s*(?:\/\/[/!])?\s*```+(.*)$/gm;
const RUST_FENCE = /^\s*$|\b(?:rust|ignore|no_run|should_panic|compile_fail|edition\d+)\b/;

/** `makesTokens`: the code is a macro's, which may turn the plain string `"test"` into an attribute. */
export function findSign(output: OutputText, concern: Concern, makesTokens: boolean): Sign | undefined {
  if (concern === "doctests") return exampleSign(output.strings);
  if (concern === "cfg")
    return first(output.templates, ({ tokens }) => cfgSign(tokens)) ?? first(output.strings, cfgInString);
  return (
    first(output.templates, ({ tokens }) => testPathSign(tokens) ?? testSign(tokens, true)) ??
    first(output.macroInputs, ({ tokens }) => testSign(tokens, false)) ??
    first(output.strings, (string) => testInString(string, makesTokens))
  );
}

/** The macros that the generated code calls. `}` stands for a name that is filled in. */
export function calledMacros({ templates, strings }: OutputText): string[] {
  const names = strings.flatMap(({ value }) =>
    Array.from(value.matchAll(CALL_IN_STRING), ([, name = ""]) => name),
  );
  const levels = templates.map(({ tokens }) => tokens);
  for (const tokens of levels) {
    for (const [index, token] of tokens.entries()) {
      if (token.kind !== "group") continue;
      const name = macroBefore(tokens, index);
      if (name !== undefined) names.push(is(tokens[index - 3], "#") ? "}" : name);
      levels.push(token.tokens);
    }
  }
  return names;
}

/** Whether text that may be copied into the output holds a test attribute. */
export function holdsTestAttribute(text: string): boolean {
  return Array.from(text.matchAll(ATTRIBUTE_IN_STRING)).some(([attribute]) => {
    // A placeholder of `format!` may stand for a part of the path.
    const [, brackets] = lexLeniently(attribute.replace(/\{\w*\}/g, "x"));
    return isGroup(brackets, "[") && mayBeTestAttribute(brackets.tokens);
  });
}

function testSign(tokens: Tokens, isTemplate: boolean): Sign | undefined {
  return first(tokens, (token, index) => {
    const { span } = token;
    if (isTemplate && is(token, "mod") && isFileModule(tokens, index + 1))
      return { what: "declares a module file", span };
    if (token.kind !== "group") return undefined;
    if (is(tokens[index - 1], "#") && token.delimiter === "[" && mayBeTestAttribute(token.tokens))
      return { what: "writes a test attribute", span };
    const macro = isTemplate ? macroBefore(tokens, index) : undefined;
    if (macro !== undefined && speaksOfTests(macro)) return { what: `writes a call of \`${macro}!\``, span };
    return testSign(token.tokens, isTemplate);
  });
}

function isFileModule(tokens: Tokens, name: number): boolean {
  return is(tokens[is(tokens[name], "#") ? name + 2 : name + 1], ";");
}

/** As in `let attribute = quote!(::tokio::test)`. */
function testPathSign(tokens: Tokens): Sign | undefined {
  const path = isGroup(tokens.at(-1), "(") ? tokens.slice(0, -1) : tokens;
  const last = path.at(-1);
  if (!last || path.length > 12 || is(path.at(-2), "#")) return undefined;
  return TEST_PATH.test(spell(path).replace(/# | (?=::)|(?<=::) /g, ""))
    ? { what: "names a test attribute", span: last.span }
    : undefined;
}

function testInString(
  { value, token: { span, kind } }: OutputString,
  makesTokens: boolean,
): Sign | undefined {
  if (kind === "doc") return undefined;
  if (holdsTestAttribute(value)) return { what: "writes a test attribute", span };
  if (makesTokens && TEST_PATH.test(value)) return { what: "names a test attribute", span };
  if (FILE_MODULE_IN_STRING.test(value)) return { what: "declares a module file", span };
  const macro = Array.from(value.matchAll(CALL_IN_STRING), ([, name = ""]) => name).find(speaksOfTests);
  return macro === undefined ? undefined : { what: `writes a call of \`${macro}!\``, span };
}

/** The lines of one example may be separate strings, so fences are paired across all of them. */
function exampleSign(strings: readonly OutputString[]): Sign | undefined {
  const fences = strings.flatMap(({ value, token }) =>
    Array.from(value.matchAll(FENCE), ([, language = ""]) => ({ language, span: token.span })),
  );
  const opening = fences.find(
    ({ language }, index) => index % 2 === 0 && index + 1 < fences.length && RUST_FENCE.test(language),
  );
  return opening && { what: "writes an example into docs", span: opening.span };
}

/** `#[cfg(..)] #item`. A `cfg` that names `doc` is taken to keep the item for rustdoc. */
function cfgSign(tokens: Tokens): Sign | undefined {
  return first(tokens, (token, index) => {
    if (!isGroup(token, "[") || !is(token.tokens[0], "cfg") || /\bdoc\b/.test(spell(token.tokens)))
      return undefined;
    const [pound, name, after] = tokens.slice(index + 1);
    const isWholeItem = is(pound, "#") && name?.kind === "ident" && (!after || is(after, "#"));
    return isWholeItem ? { what: "puts an item under a `cfg`", span: token.span } : undefined;
  });
}

function cfgInString({ value, token }: OutputString): Sign | undefined {
  const isOnInput = /^\s*#\[cfg\(.*\)\]\s*(?:\{\w*\}\s*)?$/.test(value) && !/\bdoc\b/.test(value);
  return isOnInput ? { what: "puts an item under a `cfg`", span: token.span } : undefined;
}

function lexLeniently(text: string): readonly Token[] {
  try {
    return lexText(text);
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

function first<T>(
  elements: readonly T[],
  signOf: (element: T, index: number) => Sign | undefined,
): Sign | undefined {
  for (const [index, element] of elements.entries()) {
    const sign = signOf(element, index);
    if (sign) return sign;
  }
  return undefined;
}
