// The text that a procedural macro gets from `to_string()` on syntax that syn has parsed and written out again.
// It reaches the names of test-case's tests, and failure messages.

import { type AnyNode, type Expression, isExpression, type MacroCall, walk } from "../../syntax/ast/index.js";
import { isKeyword } from "../../tokens/keywords.js";
import { docValue, isInnerDoc, spellString } from "../../tokens/literal.js";
import { CLOSING, type Group, is, isGroup, type Token, type Tokens } from "../../tokens/token.js";
import { fill, type Piece } from "./wrap.js";

/** What the syntax tree says about tokens whose spacing depends on their role. */
interface Roles {
  /** The first token after each binary operator. Any other `&&`, `||` or `>>` is two tokens to syn. */
  readonly rightOperands: Set<Token | undefined>;
  /** syn does not look into these, so they keep their spacing. */
  readonly macroInputs: Set<Token>;
  /** In a pattern, syn takes `-1` as one literal. */
  readonly signs: Set<Token | undefined>;
}

const SPLITTABLE = ["&&", "||", "<<", ">>", ">=", ">>="];

const NO_ROLES: Roles = { rightOperands: new Set(), macroInputs: new Set(), signs: new Set() };

export function reprint(syntax: AnyNode): string {
  const { tokens } = syntax;
  if (tokens.length === 1 && tokens[0]?.kind !== "group") return tokens[0]?.text ?? "";
  const pieces: Piece[] = [];
  writeTokens(tokens, tokens.some(mayHaveRole) ? rolesIn(syntax) : NO_ROLES, false, pieces);
  return fill(pieces);
}

/** Braces and seals count too: they are parsed only when they are walked, and may then be refused. */
function mayHaveRole(token: Token): boolean {
  if (token.kind === "group")
    return token.delimiter === "{" || token.delimiter === "none" || token.tokens.some(mayHaveRole);
  return (
    token.kind === "punct" && (token.text === "!" || token.text === "-" || SPLITTABLE.includes(token.text))
  );
}

function rolesIn(syntax: AnyNode): Roles {
  const roles: Roles = { rightOperands: new Set(), macroInputs: new Set(), signs: new Set() };
  walk(syntax, (node) => {
    if (node.kind === "macro") roles.macroInputs.add((node as AnyNode & MacroCall).input);
    if (isExpression(node)) {
      if (node.kind === "binary") roles.rightOperands.add(node.right.tokens[0]);
    } else if (node.kind === "literal" || node.kind === "range") {
      const { value, start, end } = node as AnyNode & Partial<Record<"value" | "start" | "end", Expression>>;
      for (const bound of [value, start, end]) if (bound?.kind === "unary") roles.signs.add(bound.tokens[0]);
    }
    return true;
  });
  return roles;
}

function writeTokens(tokens: Tokens, roles: Roles, isVerbatim: boolean, pieces: Piece[]): void {
  tokens.forEach((token, index) => {
    const next = tokens[index + 1];
    if (token.kind === "group") {
      writeGroup(token, roles, isVerbatim, pieces);
    } else if (token.kind === "doc") {
      pieces.push(`#${isInnerDoc(token) ? "!" : ""}[doc = ${spellString(docValue(token))}]`);
    } else if (!isVerbatim && SPLITTABLE.includes(token.text) && !roles.rightOperands.has(next)) {
      for (const [at, character] of [...token.text].entries())
        pieces.push(at > 0 ? { break: 0 } : "", character);
    } else {
      pieces.push(token.text);
    }
    if (!next || roles.signs.has(token) || (isVerbatim && touches(token, next))) return;
    if (hasSpaceBetween(token, next)) pieces.push({ break: 0 });
  });
}

function writeGroup(group: Group, roles: Roles, isVerbatim: boolean, pieces: Piece[]): void {
  const { delimiter, tokens, span } = group;
  const isPadded =
    delimiter === "{" && tokens.length > 0 && !(isVerbatim && tokens[0]?.span.start === span.start + 1);
  if (delimiter === "{") pieces.push({ open: "consistent", indent: 4 });
  if (delimiter !== "none") pieces.push(delimiter);
  if (isPadded) pieces.push({ break: 0 });
  pieces.push({ open: "filled", indent: 0 });
  writeTokens(tokens, roles, isVerbatim || roles.macroInputs.has(group), pieces);
  pieces.push({ close: true });
  if (isPadded) pieces.push({ break: -4 });
  pieces.push(CLOSING[delimiter]);
  if (delimiter === "{") pieces.push({ close: true });
}

function touches(left: Token, right: Token): boolean {
  return !left.generated && left.span.file === right.span.file && left.span.end === right.span.start;
}

/** rustc's rule for tokens that did not touch. */
function hasSpaceBetween(left: Token, right: Token): boolean {
  if (is(left, ".") && right.kind !== "punct") return false;
  if (left.kind !== "punct" && (is(right, ",") || is(right, ";") || is(right, "."))) return false;
  if (left.kind === "ident" && is(right, "!")) return isKeyword(left.text, left.edition);
  if (left.kind === "ident" && isGroup(right, "(")) {
    return isKeyword(left.text, left.edition) && !["fn", "Self", "pub"].includes(left.text);
  }
  return !(is(left, "#") && isGroup(right, "["));
}
