// Items from token trees: for macro output, for the pieces that tree-sitter cut, and after a syntax error.

import { Cursor } from "../tokens/cursor.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import { type Group, type Ident, is, isBlock, isGroup, type Tokens } from "../tokens/token.js";
import { angleDepthChange } from "./angles.js";
import { atDelegation, atImplRestriction, parseItemSyntax } from "./ast/item.js";
import { isName } from "./ast/node.js";
import {
  type Attribute,
  NO_ATTRIBUTES,
  readAttributes,
  readAttributesAfter,
  readInnerAttributes,
} from "./attribute.js";
import {
  type Item,
  type ItemList,
  itemSpan,
  type OtherItem,
  readVisibility,
  type SyntaxFault,
} from "./item.js";
import { readSimplePath } from "./simple-path.js";

const QUALIFIERS: ReadonlySet<string> = new Set([
  "async",
  "auto",
  "const",
  "default",
  "extern",
  "final",
  "gen",
  "safe",
  "unsafe",
]);
const BRACED_KINDS: ReadonlySet<string> = new Set([
  "fn",
  "struct",
  "enum",
  "union",
  "trait",
  "impl",
  "macro",
]);
const SEMICOLON_KINDS: ReadonlySet<string> = new Set(["use", "type", "const", "static"]);
const NEVER_INSIDE_A_HEADER: ReadonlySet<string> = new Set(["#", "pub", "mod", "struct", "enum", "trait"]);

const ITEM_WORDS: ReadonlySet<string> = new Set([
  ...QUALIFIERS,
  ...BRACED_KINDS,
  ...SEMICOLON_KINDS,
  ...NEVER_INSIDE_A_HEADER,
]);

/** Reads all of `tokens`. What is not an item becomes a fault, and reading goes on at the next one. */
export function readItems(tokens: Tokens, enclosing: Span): ItemList {
  const input = new Cursor(tokens, enclosing);
  const innerAttributes = input.attempt(readInnerAttributes) ?? [];
  const items: Item[] = [];
  const faults: SyntaxFault[] = [];
  let attributes = NO_ATTRIBUTES;
  let isRecovering = false;
  while (!input.atEnd) {
    const start = input.index;
    try {
      const item = readItemWith(input, readAttributesAfter(input, attributes));
      items.push(item);
      attributes = item.attributes;
      isRecovering = false;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!isRecovering) faults.push({ span: error.span, message: error.message, reason: "syntax-error" });
      isRecovering = true;
      if (input.index === start) input.next();
    }
  }
  return { innerAttributes, items, faults };
}

/** The items among the statements of a block, at any depth of the blocks that are marked as worth a look. */
export function readNestedItems(
  tokens: Tokens,
  enclosing: Span,
  alsoWanted: (span: Span) => boolean = () => false,
  items: Item[] = [],
): Item[] {
  const input = new Cursor(tokens, enclosing);
  input.attempt(readInnerAttributes);
  let startsStatement = true;
  while (!input.atEnd) {
    const item: Item | undefined =
      startsStatement && mayStartItem(input) ? input.attempt(readItem) : undefined;
    if (item) {
      if (item.kind !== "macro-call" || item.input.marked !== false || alsoWanted(item.span))
        items.push(item);
      continue;
    }
    const isMacroInput = input.eat("!") !== undefined && !input.atEnd;
    if (input.atEnd) break;
    const token = input.next();
    if (token.kind === "group" && !isMacroInput && (token.marked !== false || alsoWanted(token.span))) {
      readNestedItems(token.tokens, token.span, alsoWanted, items);
    }
    startsStatement = is(token, ";") || isGroup(token, "{");
  }
  return items;
}

/** Most statements are no items, and a refusal is slow. */
function mayStartItem(input: Cursor): boolean {
  const token = input.peek();
  if (token?.kind !== "ident" || input.at("!", 1) || input.at("::", 1)) return true;

  return ITEM_WORDS.has(token.text);
}

/** Reads one item with its attributes. */
export function readItem(input: Cursor): Item {
  return readItemWith(input, readAttributes(input));
}

function readItemWith(input: Cursor, attributes: readonly Attribute[]): Item {
  const next = input.peek();
  if (!isGroup(next, "none") || (next.fragment !== "item" && next.fragment !== "stmt")) {
    return readBareItem(input, attributes);
  }
  input.next();
  const sealed = readItem(Cursor.inside(next));
  if (attributes.length === 0) return sealed;
  const all = [...attributes, ...sealed.attributes];
  return { ...sealed, attributes: all, span: itemSpan(all, sealed.tokens, next.span) };
}

function readBareItem(input: Cursor, attributes: readonly Attribute[]): Item {
  const start = input.mark();
  const fallback = input.span;
  const visibility = readVisibility(input);
  const head = readHead(input);
  const tokens = input.since(start);
  const span = itemSpan(attributes, tokens, fallback);
  // A spread would be shorter, but is slow and gives each object a shape of its own.
  const { kind, name } = head;
  if (kind === "mod")
    return { attributes, visibility, tokens, span, kind, name, body: head.body, outline: undefined };
  if (kind === "macro-rules") return { attributes, visibility, tokens, span, kind, name, body: head.body };
  if (kind === "macro-call")
    return { attributes, visibility, tokens, span, kind, name, path: head.path, input: head.input };
  return { attributes, visibility, tokens, span, kind, name };
}

type Head = Item extends infer Each
  ? Each extends Item
    ? Omit<Each, "attributes" | "visibility" | "tokens" | "span">
    : never
  : never;

function readHead(input: Cursor): Head {
  if (input.at("macro_rules") && input.at("!", 1) && input.peek(2)?.kind === "ident") {
    input.next();
    input.next();
    return { kind: "macro-rules", name: input.word(), body: readMacroInput(input) };
  }
  if (input.at("extern") && input.at("crate", 1)) return skipTo(input, "extern-crate", undefined);
  if (atDelegation(input)) {
    parseItemSyntax(input);
    return { kind: "delegation", name: undefined };
  }
  skipQualifiers(input);
  if (atImplRestriction(input)) {
    input.skipTo(input.index + 2);
    skipQualifiers(input);
  }
  if (input.at("const", 1)) input.eat("type");
  if (input.eatGroup("{")) return { kind: "extern-block", name: undefined };
  if (input.eat("mod")) {
    const name = input.ident();
    return { kind: "mod", name, body: input.eat(";") ? undefined : input.group("{") };
  }
  const keyword = input.peek();
  const word = keyword?.kind === "ident" ? keyword.text : "";
  const isName = word === "union" && input.peek(1)?.kind !== "ident";
  if (isName || !(BRACED_KINDS.has(word) || SEMICOLON_KINDS.has(word))) return readMacroCall(input);
  input.next();
  if (word === "const" && input.eatGroup("{")) return { kind: "const", name: undefined };
  if (word === "static") input.eat("mut");
  const name = word === "use" || word === "impl" ? undefined : input.identOrUnderscore();
  if (word === "fn" && !input.at("<") && !input.atGroup("(")) input.fail("`(` or `<`");
  return skipTo(input, word as OtherItem["kind"], name);
}

function skipQualifiers(input: Cursor): void {
  if (input.atGroup("{")) input.fail("an item");
  for (
    let token = input.peek();
    token?.kind === "ident" && QUALIFIERS.has(token.text);
    token = input.peek()
  ) {
    const next = input.peek(1);
    const isConstant =
      token.text === "const" && (input.at(":", 2) || (input.at("<", 2) && !is(next, "impl")));
    if (isConstant || (token.text !== "extern" && next?.kind !== "ident")) return;
    input.next();
    if (token.text === "extern" && (next?.kind === "literal" || isGroup(next, "none"))) input.next();
  }
}

function readMacroCall(input: Cursor): Head {
  const start = input.mark();
  const path = input.attempt(readSimplePath);
  if (!path || !input.eat("!")) {
    input.reset(start);
    input.fail("an item");
  }
  return { kind: "macro-call", name: undefined, path, input: readMacroInput(input) };
}

function readMacroInput(input: Cursor): Group {
  const braces = input.eatGroup("{");
  if (braces) return braces;
  const group = input.eatGroup("[") ?? input.group("(");
  // A call may end a macro's output without its `;` only in a block, but nothing is misread by allowing it.
  if (!input.atEnd) input.expect(";");
  return group;
}

/** Passes over the rest of an item: up to its `;`, or its body if it is of a kind that has one. */
function skipTo(input: Cursor, kind: OtherItem["kind"], name: Ident | undefined): Head {
  const hasBody = BRACED_KINDS.has(kind);
  const hasValue = kind === "const" || kind === "static";
  let depth = 0;
  let isMacroType = false;
  let allowsAttribute = false;
  for (let token = input.peek(); token; token = input.peek()) {
    const isOutside = !hasBody || depth <= 0;
    if (token.kind === "group") {
      input.next();
      if (hasBody && isOutside && !isMacroType && isBlock(token)) return { kind, name };
      isMacroType = allowsAttribute = false;
      continue;
    }
    if (allowsAttribute && token.text === "#" && readAttributes(input).length > 0) continue;
    if (isOutside && startsAnotherItem(token.text, input)) break;
    input.next();
    if (token.text === ";") return { kind, name };
    // Generic parameters and `where` predicates may have attributes, and so may any operand in a constant's value.
    allowsAttribute =
      token.kind === "punct" ? hasValue || token.text === "<" || token.text === "," : token.text === "where";
    if (hasBody) depth += angleDepthChange(token);
    // The braces of `-> m! { .. }` belong to the type, but those of `-> ! { .. }` are the body.
    isMacroType = input.at("!") && input.atGroup("{", 1) && isName(token);
    if (isMacroType) input.next();
  }
  return input.fail(hasBody ? "`{` or `;`" : "`;`");
}

function startsAnotherItem(text: string, input: Cursor): boolean {
  // A longer word is none of these, and asking the set would mean hashing it.
  if (text.length > "struct".length) return false;
  if (text === "#" || text === "fn") return (input.peek(1)?.kind === "ident") === (text === "fn");
  return NEVER_INSIDE_A_HEADER.has(text);
}
