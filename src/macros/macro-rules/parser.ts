// Reads the two sides of a rule. Both become the same kind of tree, so that they can be compared.

import { isName, nested } from "../../syntax/ast/node.js";
import { Cursor } from "../../tokens/cursor.js";
import { punct, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { joinSpans, type Span } from "../../tokens/span.js";
import { type Group, type Ident, is, nameOf, type Token, type Tokens } from "../../tokens/token.js";
import { type Fragment, fragmentNamed } from "./fragments.js";

export type Piece = { readonly kind: "token"; readonly token: Token } | GroupPiece | Variable | Repetition;

export interface GroupPiece {
  readonly kind: "group";
  readonly group: Group;
  readonly pieces: readonly Piece[];
  /** Whether the pieces are just the group's own tokens. */
  readonly verbatim: boolean;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  /** The `$` and the name. */
  readonly tokens: Tokens;
  readonly span: Span;
  /** Absent in a template. */
  readonly fragment?: Fragment;
  /** Its name, such as `expr`. */
  readonly specifier?: string;
}

export interface Repetition {
  readonly kind: "repetition";
  readonly span: Span;
  readonly pieces: readonly Piece[];
  readonly separator: Token | undefined;
  readonly operator: "*" | "+" | "?";
  /** The variables inside, at any depth. */
  readonly names: readonly string[];
}

export interface DefinitionOptions {
  readonly name: string;
  /** What `$crate` stands for. */
  readonly home: object;
  readonly localInnerMacros: boolean;
}

export function parseMatcher(matcher: Group): Piece[] {
  const pieces = parsePieces(matcher, undefined);
  const seen = new Set<string>();
  for (const { name, span } of variablesIn(pieces)) {
    if (seen.has(name)) throw new Refusal(span, `\`$${name}\` is bound twice in this matcher`);
    seen.add(name);
  }
  return pieces;
}

export function parseTemplate(body: Group, options: DefinitionOptions): Piece[] {
  return parsePieces(body, options);
}

/** Tokens compare by spelling. A captured fragment equals nothing, not even itself. */
export function sameToken(expected: Token, actual: Token | undefined): boolean {
  return expected.kind !== "group" && is(actual, expected.text);
}

/** `template` is absent when a matcher is being read. */
function parsePieces(group: Group, template: DefinitionOptions | undefined): Piece[] {
  const cursor = Cursor.inside(group);
  const pieces: Piece[] = [];
  for (let previous: Token | undefined; !cursor.atEnd; ) {
    const token = cursor.next();
    if (template?.localInnerMacros && !is(previous, "::") && namesCalledMacro(token, cursor)) {
      pieces.push(tokenPiece(dollarCrate(token, template.home)), tokenPiece(punct(token, "::")));
    }
    if (is(token, "$") && !cursor.atEnd) pieces.push(parseAfterDollar(cursor, token, template));
    else if (token.kind === "group") pieces.push(parseGroup(cursor, token, template));
    else if (template || token.kind !== "doc") pieces.push(tokenPiece(token));
    previous = token;
  }
  return pieces;
}

function parseGroup(cursor: Cursor, group: Group, template: DefinitionOptions | undefined): Piece {
  if (!template && group.delimiter === "none") return tokenPiece(group);
  const pieces = nested(cursor, () => parsePieces(group, template));
  const verbatim =
    pieces.length === group.tokens.length &&
    pieces.every((piece, index) =>
      piece.kind === "group" ? piece.verbatim : piece.kind === "token" && piece.token === group.tokens[index],
    );
  return { kind: "group", group, pieces, verbatim };
}

function parseAfterDollar(cursor: Cursor, dollar: Token, template: DefinitionOptions | undefined): Piece {
  const group = cursor.eatGroup("(");
  if (group) return parseRepetition(cursor, group, template);
  const word = cursor.word();
  const span = joinSpans(dollar.span, word.span);
  if (word.text === "crate") return tokenPiece(dollarCrate({ span, edition: word.edition }, template?.home));
  const variable = (fragment?: Fragment): Variable => ({
    kind: "variable",
    name: nameOf(word),
    tokens: [dollar, word],
    span,
    fragment,
  });
  if (template) return variable();
  if (!cursor.eat(":"))
    throw new Refusal(span, `\`$${word.text}\` needs a fragment specifier, such as \`:expr\``);
  const kind = cursor.word();
  return { ...variable(fragmentNamed(kind)), specifier: kind.text };
}

function parseRepetition(cursor: Cursor, group: Group, template: DefinitionOptions | undefined): Repetition {
  const pieces = nested(cursor, () => parsePieces(group, template));
  const hasSeparator = !operatorAt(cursor) && !cursor.atEnd && cursor.peek()?.kind !== "group";
  const separator = hasSeparator ? cursor.next() : undefined;
  const operator = operatorAt(cursor) ?? cursor.fail("`*`, `+` or `?`");
  if (separator && operator === "?") throw new Refusal(separator.span, "a `?` repetition takes no separator");
  if (!template && !separator && operator !== "?" && pieces.every(mayBeEmpty)) {
    throw new Refusal(group.span, "this repetition matches an empty input");
  }
  cursor.next();
  const names = [...new Set(variablesIn(pieces).map(({ name }) => name))];
  return { kind: "repetition", span: group.span, pieces, separator, operator, names };
}

function operatorAt(cursor: Cursor): Repetition["operator"] | undefined {
  return (["*", "+", "?"] as const).find((operator) => cursor.at(operator));
}

function mayBeEmpty(piece: Piece): boolean {
  if (piece.kind === "repetition") return piece.operator !== "+" || piece.pieces.every(mayBeEmpty);
  return piece.kind === "variable" && piece.fragment?.seal === "vis";
}

export function variablesIn(pieces: readonly Piece[], found: Variable[] = []): Variable[] {
  for (const piece of pieces) {
    if (piece.kind === "variable") found.push(piece);
    else if (piece.kind !== "token") variablesIn(piece.pieces, found);
  }
  return found;
}

function namesCalledMacro(token: Token, after: Cursor): boolean {
  const hasInput = after.peek(1)?.kind === "group" || after.at("$", 1);
  return isName(token) && token.text !== "macro_rules" && after.at("!") && hasInput;
}

function dollarCrate({ span, edition }: Site, home: object | undefined): Ident {
  return { kind: "ident", text: "$crate", span, edition, generated: true, home };
}

function tokenPiece(token: Token): Piece {
  return { kind: "token", token };
}
