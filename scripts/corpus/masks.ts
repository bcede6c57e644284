// Hides from the round trip what no source text can reproduce, and nothing else.

import { lexText } from "../../src/tokens/lexer.js";
import { docValue, isInnerDoc, stringValue } from "../../src/tokens/literal.js";
import { CLOSING, type Group, is, type Tokens } from "../../src/tokens/token.js";
import { maskRandomNames } from "./diagnostics.js";

const POSITION_FIELDS = new Set(["source_file", "start_line", "start_col", "end_line", "end_col"]);

/** The tokens of `-Zunpretty=expanded`, flat and masked. */
export function comparableTokens(expanded: string): string[] {
  return maskPositions(unifyPanics(flatten(lexText(maskRandomNames(expanded)))));
}

/** The tokens of Rust text, flat, with each doc comment as the attribute that it stands for. */
export function flatten(tokens: Tokens): string[] {
  return tokens.flatMap((token, index) => {
    if (token.kind === "doc") return docAttribute(docValue(token), isInnerDoc(token));
    if (token.kind === "group") return flattenGroup(token);
    const doc = is(tokens[index - 2], "doc") && is(tokens[index - 1], "=") ? stringValue(token) : undefined;
    return doc === undefined ? token.text : JSON.stringify(doc);
  });
}

function docAttribute(text: string, isInner: boolean): string[] {
  return ["#", ...(isInner ? ["!"] : []), "[", "doc", "=", JSON.stringify(text), "]"];
}

/** rstest passes `_x` as `{ mod __rstest_forwarding { … } _x }`, which names a crate that users cannot. */
function flattenGroup({ delimiter, tokens }: Group): string[] {
  if (delimiter === "{" && is(tokens[0], "mod") && is(tokens[1], "__rstest_forwarding"))
    return flatten(tokens.slice(3));
  return [delimiter, ...flatten(tokens), CLOSING[delimiter]];
}

/** `panic!` expands by the edition of the crate that wrote it. This gives the forms of 2018 those of 2021. */
function unifyPanics(tokens: readonly string[]): string[] {
  return tokens
    .join("\0")
    .replace(/\bstd\0::\0rt\0::\0(?=panic_fmt|panic_display|begin_panic)/g, "core\0::\0panicking\0::\0")
    .replace(
      /\bpanicking\0::\0(?:begin_panic|panic)\0\(\0("[^\0]*")\0\)/g,
      "panicking\0::\0panic_fmt\0(\0format_args\0!\0(\0$1\0)\0)",
    )
    .split("\0");
}

/**
 * Positions stand in the fields of a test's descriptor, in strings such as `"event lib.rs:3"`, and as the
 * numbers right after a file's name, where a macro has put `file!()` and `line!()` side by side.
 */
function maskPositions(tokens: readonly string[]): string[] {
  let followsFile = false;
  return tokens.map((token, index) => {
    if (tokens[index - 1] === ":" && POSITION_FIELDS.has(tokens[index - 2] ?? "")) return "POSITION";
    if (followsFile && /^\d+(u32|usize)$/.test(token)) return "POSITION";
    followsFile = token.endsWith('.rs"') || (followsFile && isBetweenPositions(token));
    return token.startsWith('"') ? token.replace(/\.rs:\d+(:\d+)?/g, ".rs:POSITION") : token;
  });
}

function isBetweenPositions(token: string): boolean {
  return /^([(),]|::|tracing_core|__macro_support|core|option|Option|Some)$/.test(token);
}
