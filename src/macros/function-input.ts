// What a procedural macro that takes a function through syn sees of it, and what it then cannot emit.

import {
  type AnyNode,
  type Expression,
  isExpression,
  parseBlock,
  parseExpression,
  parsePattern,
  walk,
} from "../syntax/ast/index.js";
import { type Attribute, readInnerAttributes } from "../syntax/attribute.js";
import { type FunctionItem, type Parameter, readFunction } from "../syntax/function.js";
import type { Item } from "../syntax/item.js";
import { Cursor, parseAll } from "../tokens/cursor.js";
import { literalKind } from "../tokens/literal.js";
import { Refusal } from "../tokens/refusal.js";
import { type Span, textOf } from "../tokens/span.js";
import { type Group, type Ident, is, type Token, withTokens } from "../tokens/token.js";
import type { MacroContext } from "./emulator.js";

/** Text without any of these has no syntax that is too new for syn 1, so it need not be parsed. */
const MAY_BE_TOO_NEW = /\bcr?["#]|\buse\s*<|\bsafe\b|\[\s*unsafe\b/;

/** Macros of the standard library whose input is a list of expressions that they evaluate in place. */
const TRANSPARENT_MACRO = /^(?:assert(?:_eq|_ne)?|e?print(?:ln)?|format|panic)$/;

/** Reads the function as a macro built on syn 1 does, which refuses the syntax of later years. */
export function readFunctionWithSyn1(item: Item): FunctionItem {
  const fn = readFunction(item);
  if (!fn.body.generated && !MAY_BE_TOO_NEW.test(textOf(fn.body.span))) return fn;
  walk(parseAll([fn.body], fn.span, parseBlock), (node) => {
    const found = newSyntaxAt(node);
    if (found) throw new Refusal(found.token.span, `the macro's parser is older than ${found.what}`);
    return true;
  });
  return fn;
}

/** syn counts the `#![..]` at the start of a body among the function's attributes, and not as its block. */
export function splitBody({ body }: FunctionItem): { inner: readonly Attribute[]; block: Group } {
  if (body.marked === false) return { inner: [], block: body };
  const input = Cursor.inside(body);
  const inner = readInnerAttributes(input);
  return { inner, block: inner.length > 0 ? withTokens(body, input.rest()) : body };
}

/** For a macro that writes these attributes before a function, where an inner one cannot stand. */
export function refuseInnerAttributes(attributes: readonly Attribute[]): void {
  const inner = attributes.find((attribute) => attribute.inner);
  if (!inner) return;
  throw new Refusal(inner.span, "the macro moves this inner attribute out of the body; make it an outer one");
}

/** The name that a parameter binds as a whole, as in `x`, `ref mut x` and `x @ (_, _)`. */
export function wholeBinding({ name, pattern, span }: Parameter): Ident | undefined {
  if (name || !pattern.some((token) => is(token, "@"))) return name;
  const parsed = parseAll(pattern, span, parsePattern);
  return parsed.kind === "binding" ? parsed.name : undefined;
}

/** For a macro whose output spells out the name of its crate, whatever the dependency is called. */
export function requireCrate(context: MacroContext, name: string, span: Span = context.site.span): void {
  if (context.hasCrate(name)) return;
  throw new Refusal(span, `the macro's output needs a crate named \`${name}\`, and there is none here`);
}

/** Visits what rustc is sure to compile: also inside the usual macros, but not where a `cfg` may stand. */
export function walkCompiledCode(fn: FunctionItem, visit: (node: AnyNode) => boolean): void {
  const pending: AnyNode[] = [parseAll([fn.body], fn.span, parseBlock)];
  for (const root of pending) {
    walk(root, (node) => {
      if ("attributes" in node && (node.attributes as readonly Attribute[]).length > 0) return false;
      if (isExpression(node) && node.kind === "macro") {
        const isTransparent = TRANSPARENT_MACRO.test(node.path.segments.at(-1)?.name.text ?? "");
        for (const argument of isTransparent ? expressionsIn(node.input) : []) pending.push(argument);
      }
      return visit(node);
    });
  }
}

function expressionsIn(input: Group): readonly Expression[] {
  return Cursor.inside(input).attempt((cursor) => cursor.separated(parseExpression)) ?? [];
}

function newSyntaxAt(node: AnyNode): { token: Token; what: string } | undefined {
  if (isExpression(node) && node.kind === "literal") {
    const { token } = node;
    if (token.kind === "literal" && literalKind(token) === "c-string") return { token, what: "C strings" };
  }
  if ("captures" in node) return { token: node.tokens[0] as Token, what: "`use<..>` bounds" };
  if (!("visibility" in node)) return undefined;
  const safe = node.tokens.find((token, at) => is(token, "safe") && isForeignKeyword(node.tokens[at + 1]));
  if (safe) return { token: safe, what: "`safe` items" };
  const unsafe = node.tokens.find((token, at) => is(node.tokens[at - 1], "#") && opensWithUnsafe(token));
  return unsafe && { token: unsafe, what: "`unsafe(..)` attributes" };
}

function isForeignKeyword(token: Token | undefined): boolean {
  return is(token, "fn") || is(token, "static");
}

function opensWithUnsafe(token: Token): boolean {
  return token.kind === "group" && is(token.tokens[0], "unsafe");
}
