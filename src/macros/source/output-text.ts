// Collects the parts of a function that may become generated code: its templates and its strings.

import { docValue, literalKind, quotedValue } from "../../tokens/literal.js";
import { type Group, is, isGroup, type Token, type Tokens } from "../../tokens/token.js";

/** Macros whose input is Rust to be generated, and not code that runs. */
const TEMPLATE_MACRO = /quote|^stringify$/;
/** A string that is given to one of these is compared, or is a message or a path. It does not become code. */
const NOT_FOR_OUTPUT =
  /^(?:is_ident|contains|contains_key|starts_with|ends_with|eq|ne|strip_prefix|strip_suffix|matches|join|args?|var|var_os|cfg|expect|panic|unreachable|unimplemented|todo|assert(?:_eq|_ne)?|eprintln|bail|abort(?:_call_site)?|err(?:or)?|anyhow|format_err|new_spanned|compile_error)$/;
const COMPARISON: ReadonlySet<string> = new Set(["==", "!=", "|"]);

export interface OutputString {
  readonly value: string;
  readonly token: Token;
}

export class OutputText {
  /** The inputs of `quote!` and the like. */
  readonly templates: Group[] = [];
  /** The inputs of all other macros, since a `macro_rules!` may hand its input on to `quote!`. */
  readonly macroInputs: Group[] = [];
  /** String literals, and the doc comments in templates, in order. */
  readonly strings: OutputString[] = [];
  /** String literals that may name a file or a program, wherever they stand. */
  readonly paths: OutputString[] = [];

  constructor(code: Tokens) {
    this.#collect(code, "code");
  }

  #collect(tokens: Tokens, place: "code" | "template" | "not-output"): void {
    for (const [index, token] of tokens.entries()) {
      if (token.kind === "doc" && place === "template") this.strings.push({ value: docValue(token), token });
      if (token.kind === "literal" && literalKind(token) === "string") {
        const string = { value: quotedValue(token), token };
        if (!/\s/.test(string.value)) this.paths.push(string);
        if (place !== "not-output" && !isCompared(tokens, index)) this.strings.push(string);
      }
      if (token.kind !== "group") continue;
      if (place === "template") this.#collect(token.tokens, place);
      else if (!is(tokens[index - 1], "#"))
        this.#collect(token.tokens, this.#enter(token, tokens, index, place));
    }
  }

  #enter(
    group: Group,
    tokens: Tokens,
    index: number,
    place: "code" | "not-output",
  ): "code" | "template" | "not-output" {
    const macro = macroBefore(tokens, index);
    if (macro !== undefined && isTemplateMacro(macro)) {
      this.templates.push(group);
      return "template";
    }
    if (macro !== undefined) this.macroInputs.push(group);
    const before = tokens[index - 1];
    const callee = macro ?? (isGroup(group, "(") && before?.kind === "ident" ? before.text : "");
    const isError = callee === "new" && is(tokens[index - 3], "Error");
    return isError || NOT_FOR_OUTPUT.test(callee) ? "not-output" : place;
  }
}

export function isTemplateMacro(name: string): boolean {
  return TEMPLATE_MACRO.test(name);
}

/** The name of the macro whose input is the group at `index`, if it is one's. */
export function macroBefore(tokens: Tokens, index: number): string | undefined {
  const name = is(tokens[index - 1], "!") ? tokens[index - 2] : undefined;
  return name?.kind === "ident" ? name.text : undefined;
}

function isCompared(tokens: Tokens, index: number): boolean {
  const compares = (token: Token | undefined): boolean =>
    token?.kind === "punct" && COMPARISON.has(token.text);
  // After the `|` of a closure comes its value.
  const before =
    is(tokens[index - 1], "|") && tokens[index - 2]?.kind !== "literal" ? undefined : tokens[index - 1];
  return compares(before) || compares(tokens[index + 1]) || is(tokens[index + 1], "=>");
}
