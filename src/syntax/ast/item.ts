import type { Cursor, Mark } from "../../tokens/cursor.js";
import { type Group, type Ident, is, isGroup, spell, type Token, type Tokens } from "../../tokens/token.js";
import { takeUntil } from "../angles.js";
import { type Attribute, readAttributes } from "../attribute.js";
import { parseEnum, parseStruct } from "./data.js";
import { parseExpression } from "./expression.js";
import { canBeginPath, canBeginType, isPathSegment } from "./first.js";
import { parseFunction } from "./function.js";
import { atGenerics, parseBounds, parseColonBounds, parseGenerics, parseWhereClause } from "./generics.js";
import { BracedNode, commaSeparated, flag, fragmentOf, isName, nested, node, sealedNode } from "./node.js";
import type { ItemList, ItemSyntax, UseTree } from "./nodes/item.js";
import type { Type } from "./nodes/type.js";
import { eatMacroInput, parsePath } from "./path.js";
import { atBlock, parseBlock } from "./statement.js";
import { parseAbi, parseType } from "./type.js";

/** What stands before an item's keyword. */
export interface ItemHead {
  readonly attributes: readonly Attribute[];
  readonly visibility: Tokens;
  readonly modifiers: readonly string[];
}

type ItemParser = (cursor: Cursor, start: Mark, head: ItemHead) => ItemSyntax;

const BY_KEYWORD: ReadonlyMap<string, ItemParser> = new Map<string, ItemParser>([
  ["const", parseConstant],
  ["enum", parseEnum],
  ["extern", parseExtern],
  ["fn", parseFunction],
  ["impl", parseImpl],
  ["macro", parseMacroDefinition],
  ["mod", parseModule],
  ["static", parseConstant],
  ["struct", parseStruct],
  ["trait", parseTrait],
  ["type", parseTypeAlias],
  ["use", parseUse],
]);

const FUNCTION_MODIFIERS: readonly string[] = "default final const async gen unsafe safe".split(" ");
const MODIFIERS: ReadonlySet<string> = new Set([...FUNCTION_MODIFIERS, "auto", "type"]);

/** For each keyword, the modifiers that may stand right before it. Elsewhere they are names or begin something else. */
const MODIFIERS_BEFORE: ReadonlyMap<string, readonly string[]> = new Map([
  ["fn", FUNCTION_MODIFIERS],
  ["extern", FUNCTION_MODIFIERS],
  ["impl", ["default", "const", "unsafe", "auto"]],
  ["trait", ["const", "unsafe", "auto"]],
  ["mod", ["unsafe"]],
  ["static", ["unsafe", "safe"]],
  ["type", ["default", "final"]],
  ["const", ["default", "final", "type"]],
]);

/** Any item, or a member of a trait, an impl or a foreign block. */
export function parseItemSyntax(cursor: Cursor): ItemSyntax {
  const start = cursor.mark();
  const [attributes, visibility] = [readAttributes(cursor), parseVisibility(cursor)];
  const modifiers = parseModifiers(cursor);
  if (atImplRestriction(cursor))
    modifiers.push(spell([cursor.next(), cursor.next()]).replace(" ", ""), ...parseModifiers(cursor));
  const head = { attributes, visibility, modifiers };
  if (fragmentOf(cursor.peek()) === "item") {
    return sealedNode(cursor, start, cursor.next() as Group, parseItemSyntax, head);
  }
  return (parserFor(cursor) ?? parseMacroCall)(cursor, start, head);
}

/** Whether the statement at the cursor, past its attributes, is an item other than a macro call. */
export function atItem(cursor: Cursor): boolean {
  const fragment = fragmentOf(cursor.peek());
  if (fragment === "item" || fragment === "vis" || cursor.at("pub") || countModifiers(cursor) > 0)
    return true;
  // These keywords can also begin a closure or a block.
  if (cursor.at("const") || cursor.at("static"))
    return isName(cursor.peek(1)) || cursor.at("_", 1) || cursor.at("mut", 1);
  if (cursor.at("use")) return !cursor.at("|", 1) && !cursor.at("||", 1);
  return parserFor(cursor) !== undefined;
}

/** The tokens of a visibility, which may be none. The group in `pub (u8)` is left, as it is a type. */
export function parseVisibility(cursor: Cursor): Tokens {
  if (fragmentOf(cursor.peek()) === "vis") return [cursor.next()];
  const keyword = cursor.eat("pub");
  if (!keyword) return [];
  const scope = cursor.peek();
  if (!isGroup(scope, "(")) return [keyword];
  const [first, second] = scope.tokens;
  const isScope =
    is(first, "in") || (!second && (is(first, "crate") || is(first, "self") || is(first, "super")));
  return isScope ? [keyword, cursor.next()] : [keyword];
}

function parseModifiers(cursor: Cursor): string[] {
  const modifiers: string[] = [];
  for (let count = countModifiers(cursor); count > 0; count--) modifiers.push(cursor.word().text);
  return modifiers;
}

/** How many of the next words are an item's modifiers: two in `const unsafe fn`, and none in `const safe: u8`. */
function countModifiers(cursor: Cursor): number {
  const wordAt = (ahead: number): string => {
    const token = cursor.peek(ahead);
    return token?.kind === "ident" ? token.text : "";
  };
  let count = 0;
  while (count < MODIFIERS.size && MODIFIERS.has(wordAt(count))) count++;
  while (count > 0 && !MODIFIERS_BEFORE.get(wordAt(count))?.includes(wordAt(count - 1))) count--;
  return count;
}

/** The unstable `impl(crate)` before a trait. */
export function atImplRestriction(cursor: Cursor): boolean {
  return (
    cursor.at("impl") &&
    cursor.atGroup("(", 1) &&
    ["trait", "const", "unsafe", "auto"].some((word) => cursor.at(word, 2))
  );
}

/** The unstable `reuse a::b;`. Before anything but a path or an impl, `reuse` is a name. */
export function atDelegation(cursor: Cursor): boolean {
  if (!cursor.at("reuse")) return false;
  return isPathSegment(cursor.peek(1)) || ["<", "impl", "unsafe"].some((text) => cursor.at(text, 1));
}

function parserFor(cursor: Cursor): ItemParser | undefined {
  const token = cursor.peek();
  if (token?.kind !== "ident") return undefined;
  if (token.text === "union" && isName(cursor.peek(1))) return parseStruct;
  if (token.text === "macro_rules" && cursor.at("!", 1) && cursor.peek(2)?.kind === "ident")
    return parseMacroDefinition;
  return atDelegation(cursor) ? parseDelegation : BY_KEYWORD.get(token.text);
}

function parseModule(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  cursor.expect("mod");
  const name = cursor.ident();
  return node(cursor, start, "module", {
    ...head,
    name,
    body: cursor.eat(";") ? undefined : parseItemList(cursor),
  });
}

function parseUse(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  cursor.expect("use");
  const tree = parseUseTree(cursor);
  cursor.expect(";");
  return node(cursor, start, "use", { ...head, tree });
}

function parseUseTree(cursor: Cursor): UseTree {
  const start = cursor.mark();
  let global = flag(cursor, "::");
  const prefix: Ident[] = [];
  do {
    if (cursor.eat("*")) return node(cursor, start, "glob", { global, prefix });
    const group = cursor.eatGroup("{");
    if (group) {
      const trees = nested(cursor, () => commaSeparated(group, parseUseTree));
      return node(cursor, start, "list", { global, prefix, group, trees });
    }
    if (cursor.atGroup("none")) {
      const path = parsePath(cursor);
      global ||= path.global;
      for (const segment of path.segments) prefix.push(segment.name);
    } else prefix.push(cursor.word());
  } while (cursor.eat("::"));
  return node(cursor, start, "name", {
    global,
    prefix,
    rename: cursor.eat("as") && cursor.identOrUnderscore(),
  });
}

function parseExtern(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  const abi = parseAbi(cursor) ?? cursor.fail("`extern`");
  if (cursor.at("fn")) return parseFunction(cursor, start, head, abi);
  if (!cursor.eat("crate"))
    return node(cursor, start, "foreign", { ...head, abi, body: parseItemList(cursor) });
  const [name, rename] = [cursor.word(), cursor.eat("as") && cursor.identOrUnderscore()];
  cursor.expect(";");
  return node(cursor, start, "extern-crate", { ...head, name, rename });
}

function parseConstant(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  const kind = is(cursor.next(), "const") ? "const" : "static";
  if (kind === "const" && atBlock(cursor))
    return node(cursor, start, "const-block", { ...head, body: parseBlock(cursor) });
  const [mutable, name, generics] = [flag(cursor, "mut"), cursor.identOrUnderscore(), parseGenerics(cursor)];
  const type = cursor.eat(":") && parseType(cursor);
  const value = cursor.eat("=") && parseExpression(cursor);
  const where = parseWhereClause(cursor);
  cursor.expect(";");
  return node(cursor, start, kind, { ...head, mutable, name, generics, type, value, where });
}

/** Nothing needs its path, so that is only passed over. */
function parseDelegation(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  let previous: Token | undefined;
  takeUntil(cursor, (token) => {
    const ends = is(token, ";") || (isGroup(token, "{") && !is(previous, "::"));
    previous = token;
    return ends;
  });
  return node(cursor, start, "delegation", {
    ...head,
    body: cursor.eat(";") ? undefined : parseBlock(cursor),
  });
}

function parseTypeAlias(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  cursor.expect("type");
  const [name, generics, bounds] = [cursor.ident(), parseGenerics(cursor), parseColonBounds(cursor)];
  const where = parseWhereClause(cursor);
  const type = cursor.eat("=") && parseType(cursor);
  const trailingWhere = parseWhereClause(cursor);
  cursor.expect(";");
  return node(cursor, start, "type", { ...head, name, generics, bounds, where, type, trailingWhere });
}

function parseTrait(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  cursor.expect("trait");
  const [name, generics, isAlias] = [cursor.ident(), parseGenerics(cursor), flag(cursor, "=")];
  const bounds = isAlias ? parseBounds(cursor) : parseColonBounds(cursor);
  const shared = { ...head, name, generics, bounds, where: parseWhereClause(cursor) };
  if (!isAlias) return node(cursor, start, "trait", { ...shared, body: parseItemList(cursor) });
  cursor.expect(";");
  return node(cursor, start, "trait-alias", shared);
}

function parseImpl(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  cursor.expect("impl");
  const generics = atGenerics(cursor)
    ? parseGenerics(cursor)
    : node(cursor, cursor.mark(), "generics", { parameters: [] });
  const constant = flag(cursor, "const");
  const negative = canBeginType(cursor.peek(1)) && flag(cursor, "!");
  const first = parseType(cursor);
  const types = cursor.eat("for") ? { trait: first, type: parseImplementor(cursor) } : { type: first };
  const [where, body] = [parseWhereClause(cursor), parseItemList(cursor)];
  return node(cursor, start, "impl", { ...head, generics, constant, negative, ...types, where, body });
}

function parseImplementor(cursor: Cursor): Type {
  const start = cursor.mark();
  return cursor.eat("..") ? node(cursor, start, "any", {}) : parseType(cursor);
}

function parseMacroDefinition(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  const isRules = is(cursor.next(), "macro_rules") && flag(cursor, "!");
  const name = cursor.ident();
  if (!isRules) cursor.eatGroup("(");
  const body = cursor.eatGroup("(") ?? cursor.eatGroup("[") ?? cursor.group("{");
  if (body.delimiter !== "{") cursor.expect(";");
  return node(cursor, start, "macro-definition", { ...head, name, body });
}

function parseMacroCall(cursor: Cursor, start: Mark, head: ItemHead): ItemSyntax {
  if (!canBeginPath(cursor.peek())) cursor.fail("an item");
  const path = parsePath(cursor, "module");
  const input = eatMacroInput(cursor) ?? cursor.fail("`!` or `::`");
  if (input.delimiter !== "{") cursor.expect(";");
  return node(cursor, start, "macro", { ...head, path, input });
}

function parseItemList(cursor: Cursor): ItemList {
  return new LazyItemList(cursor, cursor.mark(), "items", cursor.group("{"), parseItemSyntax);
}

class LazyItemList extends BracedNode<"items", ItemSyntax> {
  get items(): readonly ItemSyntax[] {
    return this.elements;
  }
}
