// The fragment specifiers: which tokens can begin each, and how far it then reaches.

import { canBeginExpression, canBeginPattern, canBeginType, isLiteral } from "../../syntax/ast/first.js";
import {
  parseBareStatement,
  parseBlock,
  parseExpression,
  parseItemSyntax,
  parseLiteral,
  parsePath,
  parsePattern,
  parseSinglePattern,
  parseType,
  parseVisibility,
} from "../../syntax/ast/index.js";
import { fragmentOf, within } from "../../syntax/ast/node.js";
import { parseUnqualifiedPath } from "../../syntax/ast/path.js";
import type { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { type FragmentKind, type Ident, is, isGroup, spanOf, type Token } from "../../tokens/token.js";
import { RopeGroup, ropeOf } from "./rope.js";

export interface Fragment {
  /** If this is false the matcher tries something else. If it is true, a failure to parse is final. */
  begins(token: Token): boolean;
  parse(cursor: Cursor): unknown;
  /** Absent for `tt`, `ident` and `lifetime`, which are passed on as the one token that they are. */
  readonly seal?: FragmentKind;
}

/** A block longer than this many characters is a body that matching does not pay to look into. */
const CHECKED_BLOCK_LENGTH = 200;

const take = (cursor: Cursor): Token => cursor.next();
const always = (): boolean => true;

export const TOKEN_TREE: Fragment = { begins: always, parse: take };

const FRAGMENTS: Readonly<Record<string, Fragment>> = {
  tt: TOKEN_TREE,
  ident: { begins: (token) => token.kind === "ident" && token.text !== "_", parse: take },
  lifetime: { begins: (token) => token.kind === "lifetime", parse: take },
  block: { seal: "block", begins: beginsBlock, parse: parseCheckedBlock },
  expr: {
    seal: "expr",
    begins: (token) => beginsExpression(token) || is(token, "_"),
    parse: parseExpression,
  },
  expr_2021: {
    seal: "expr",
    begins: (token) => beginsExpression(token) && !is(token, "const"),
    parse: parseExpression,
  },
  item: { seal: "item", begins: always, parse: parseItemSyntax },
  literal: { seal: "literal", begins: beginsLiteral, parse: parseLiteral },
  meta: { seal: "meta", begins: beginsPath, parse: parseMeta },
  pat: { seal: "pat", begins: (token) => canBeginPattern(token) || is(token, "|"), parse: parsePattern },
  pat_param: { seal: "pat_param", begins: canBeginPattern, parse: parseSinglePattern },
  path: { seal: "path", begins: beginsPath, parse: parseUnqualifiedPath },
  stmt: { seal: "stmt", begins: always, parse: parseBareStatement },
  ty: { seal: "ty", begins: canBeginType, parse: parseType },
  vis: { seal: "vis", begins: beginsVisibility, parse: parseVisibility },
};

/** What a specifier means in the edition where it is written. */
export function fragmentNamed({ text, edition, span }: Ident): Fragment {
  const name =
    text === "expr" && edition < 2024 ? "expr_2021" : text === "pat" && edition < 2021 ? "pat_param" : text;
  const fragment = Object.hasOwn(FRAGMENTS, name) ? FRAGMENTS[name] : undefined;
  if (!fragment) throw new Refusal(span, `\`${text}\` is not a fragment specifier`);
  return fragment;
}

/** Takes a fragment that `first` begins, as one token. One that is already sealed is not sealed again. */
export function capture(cursor: Cursor, { parse, seal }: Fragment, first: Token): Token {
  if (!seal) return cursor.next();
  const start = cursor.mark();
  parse(cursor);
  const tokens = cursor.since(start);
  if (tokens.length === 1 && fragmentOf(first) === seal) return first;
  const span = spanOf(tokens) ?? { ...first.span, end: first.span.start };
  return new RopeGroup({ span, edition: first.edition }, "none", ropeOf(tokens), seal);
}

function beginsExpression(token: Token): boolean {
  return canBeginExpression(token) && !is(token, "let");
}

function beginsBlock(token: Token): boolean {
  return isGroup(token, "{") || ["block", "stmt", "expr", "literal"].includes(fragmentOf(token) ?? "");
}

function beginsLiteral(token: Token): boolean {
  if (!isGroup(token, "none")) return isLiteral(token) || is(token, "-");
  if (fragmentOf(token) !== "expr") return token.fragment === "literal";
  const [only, ...rest] = is(token.tokens[0], "-") ? token.tokens.slice(1) : token.tokens;
  return only !== undefined && rest.length === 0 && beginsLiteral(only);
}

function beginsPath(token: Token): boolean {
  const fragment = fragmentOf(token);
  return fragment ? !["item", "block", "vis"].includes(fragment) : token.kind === "ident" || is(token, "::");
}

/** A visibility may be empty, so it begins with anything that may follow one. */
function beginsVisibility(token: Token): boolean {
  return token.kind === "ident" || is(token, ",") || isGroup(token, "none") || canBeginType(token);
}

function parseCheckedBlock(cursor: Cursor): unknown {
  const block = parseBlock(cursor);
  const { generated, span } = block.group;
  return !generated && span.end - span.start <= CHECKED_BLOCK_LENGTH ? block.statements : block;
}

function parseMeta(cursor: Cursor): void {
  if (fragmentOf(cursor.peek()) === "meta") cursor.next();
  else if (cursor.eat("unsafe")) within(cursor.group("("), parseSafeMeta);
  else parseSafeMeta(cursor);
}

function parseSafeMeta(cursor: Cursor): void {
  parsePath(cursor, "module");
  if (cursor.eat("=")) parseExpression(cursor);
  else if (cursor.peek()?.kind === "group" && !cursor.atGroup("none")) cursor.next();
}
