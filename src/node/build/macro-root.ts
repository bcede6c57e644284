// The root file of a macro crate, made ready for the compiler's standard input. Compiling it from there spares a
// copy of the package, in which paths that leave the package would break.

import { isAbsolute } from "../../base/paths.js";
import type { MacroKind } from "../../build/questions.js";
import { lexText } from "../../tokens/lexer.js";
import { spellString, stringValue } from "../../tokens/literal.js";
import { is, isGroup, type Token, type Tokens } from "../../tokens/token.js";
import type { ExportedMacro } from "./rust/entry.js";

const KINDS: ReadonlyMap<string, MacroKind> = new Map([
  ["proc_macro", "function"],
  ["proc_macro_attribute", "attribute"],
  ["proc_macro_derive", "derive"],
]);

/** The macros that the text declares, whatever `cfg` they are under. */
export function exportedMacros(text: string): ExportedMacro[] {
  const tokens = lexText(text);
  const macros: ExportedMacro[] = [];
  let declared: { kind: MacroKind; name?: string } | undefined;
  for (const [index, token] of tokens.entries()) {
    if (isGroup(token, "[") && is(tokens[index - 1], "#")) declared ??= declarationIn(token.tokens);
    if (!declared || token.kind !== "ident" || !is(tokens[index - 1], "fn")) continue;
    macros.push({
      kind: declared.kind,
      name: declared.name ?? token.text.replace(/^r#/, ""),
      functionName: token.text,
    });
    declared = undefined;
  }
  return macros;
}

/** Standard input has no folder for `include!` and its kin to start from. Lines stay as they are. */
export function withAbsoluteIncludes(text: string, folder: string): string {
  const paths = includedPaths(lexText(text));
  return paths.reduceRight((result, path) => {
    const absolute = spellString(`${folder}/${stringValue(path)}`);
    return result.slice(0, path.span.start) + absolute + result.slice(path.span.end);
  }, text);
}

function declarationIn(meta: Tokens): { kind: MacroKind; name?: string } | undefined {
  const [path, list] = meta;
  const inner = list?.kind === "group" ? list.tokens : [];
  if (is(path, "cfg_attr")) {
    const starts = inner.flatMap((token, index) => (is(token, ",") ? index + 1 : []));
    return starts.map((start) => declarationIn(inner.slice(start))).find(Boolean);
  }
  const kind = path?.kind === "ident" ? KINDS.get(path.text) : undefined;
  return kind && { kind, name: kind === "derive" && inner[0]?.kind === "ident" ? inner[0].text : undefined };
}

function includedPaths(tokens: Tokens): Token[] {
  return tokens.flatMap((token, index) => {
    if (token.kind !== "group") return [];
    const name = is(tokens[index - 1], "!") ? tokens[index - 2] : undefined;
    // What a template includes is the business of the crate that it is written into.
    if (["quote", "quote_spanned", "parse_quote"].some((it) => is(name, it))) return [];
    if (!["include", "include_str", "include_bytes"].some((it) => is(name, it)))
      return includedPaths(token.tokens);
    const [first, , parts] = token.tokens;
    const start = is(first, "concat") && parts?.kind === "group" ? parts.tokens[0] : first;
    const path = stringValue(start);
    return start && path !== undefined && !isAbsolute(path) ? [start] : [];
  });
}
