// Hides from the round trip what no source text can reproduce, and nothing else.

import { lexText } from "../../src/tokens/lexer.js";
import { docValue, isInnerDoc, stringValue } from "../../src/tokens/literal.js";
import { CLOSING, type Group, is, type Tokens } from "../../src/tokens/token.js";
import { maskRandomNames } from "./diagnostics.js";

const POSITION_FIELDS = new Set(["source_file", "start_line", "start_col", "end_line", "end_col"]);

/** Rewrites, in which a space stands for the border between two tokens. */
const PANIC_FORMS: readonly (readonly [RegExp, string])[] = [
  [/\{ :: std :: rt :: begin_panic \( ("explicit\x20panic") \) \}/, ":: core :: panicking :: panic ( $1 )"],
  // A match arm ends in a comma only if it is no block.
  [/(=> :: core :: panicking :: panic \( "explicit\x20panic" \)) ,/, "$1"],
  [/\bstd :: rt :: begin_panic \( ("[^ ]*") \)/, "core :: panicking :: panic_fmt ( format_args ! ( $1 ) )"],
  [/\bstd :: rt :: (panic_fmt|panic_display)/, "core :: panicking :: $1"],
];

/** The tokens of `-Zunpretty=expanded`, flat and masked. */
export function comparableTokens(expanded: string): string[] {
  const tokens = maskPositions(unifyPanics(flatten(lexText(maskRandomNames(expanded)))));
  // A call that stands as a statement may leave an empty one behind.
  return tokens.filter((token, index) => token !== ";" || !/^[;{]$/.test(tokens[index - 1] ?? ""));
}

/** Undoes the renaming of locals, `x_1` for `x` and `S { x: x_1 }` for `S { x }`. The tests' results judge that. */
export function withOriginalNames(found: readonly string[], expected: readonly string[]): string[] {
  const original = (token = ""): string => token.replace(/_\d+$/, "");
  const tokens: string[] = [];
  for (let index = 0; index < found.length; index++) {
    const [token = "", colon, value] = found.slice(index, index + 3);
    const [wanted, next] = expected.slice(tokens.length, tokens.length + 2);
    // rustc ends a struct with a comma if it breaks the line, and a longer name can make it do so.
    if (token === "," && colon === "}" && wanted === "}") continue;
    if (colon === ":" && next !== ":" && value !== token && original(value) === token) index += 2;
    tokens.push(original(token) === wanted ? original(token) : token);
  }
  return tokens;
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
  let text = tokens.join("\0");
  for (const [pattern, replacement] of PANIC_FORMS) {
    text = text.replace(
      new RegExp(pattern.source.replaceAll(" ", "\0"), "g"),
      replacement.replaceAll(" ", "\0"),
    );
  }
  return text.split("\0");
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
