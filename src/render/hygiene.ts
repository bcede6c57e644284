// `macro_rules!` keeps its local variables apart from the caller's. Printed text cannot, so a call in which
// one would hide the other is left as written.

import type { Node } from "../expand/model.js";
import {
  type AnyNode,
  type Arm,
  type Block,
  childrenOf,
  type Expression,
  type FieldValue,
  isExpression,
  type Pattern,
  parseExpression,
  parseItemSyntax,
  walk,
} from "../syntax/ast/index.js";
import { isAscii } from "../tokens/characters.js";
import { Cursor } from "../tokens/cursor.js";
import { isKeyword } from "../tokens/keywords.js";
import { Refusal } from "../tokens/refusal.js";
import { containsSpan, type Span } from "../tokens/span.js";
import type { Token } from "../tokens/token.js";
import { type Ident, is, type Tokens } from "../tokens/token.js";

/** The variables in scope, latest first. */
type Scope = { readonly name: Ident; readonly outer: Scope } | undefined;

/** A use in the function that, once printed, would mean a variable from the other side of the call. */
export function capturedName({ item, written }: Node): Ident | undefined {
  try {
    if (!sharesAName(item.tokens, written.item.span)) return undefined;
    const search = new CaptureSearch(written.item.span);
    const fn = parseItemSyntax(new Cursor(item.tokens, item.span));
    search.visitChildren(
      fn,
      bind(
        childrenOf(fn).filter(({ kind }) => kind !== "statements"),
        undefined,
      ),
    );
    return search.found;
  } catch (error) {
    // What cannot be parsed is printed token by token, as well as that goes.
    if (error instanceof Refusal || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Most functions have no word on both sides, and this is far cheaper to find out than their scopes. */
function sharesAName(tokens: Tokens, call: Span): boolean {
  const [given, own] = [new Set<string>(), new Set<string>()];
  const levels = [tokens];
  for (const level of levels) {
    for (let index = 0; index < level.length; index++) {
      const token = level[index] as Token;
      if (token.kind === "group") levels.push(token.tokens);
      if (token.kind !== "ident" || isKeyword(token.text, token.edition) || is(level[index - 1], "."))
        continue;
      (containsSpan(call, token.span) ? given : own).add(token.text);
    }
  }
  return [...given].some((name) => own.has(name) && isVariableName(name));
}

/** `None` and constants look like bindings too. */
function isVariableName(name: string): boolean {
  return !(isAscii(name) ? /^[A-Z]/ : /^\p{Lu}/u).test(name);
}

class CaptureSearch {
  found: Ident | undefined;

  constructor(private readonly call: Span) {}

  visitChildren(node: AnyNode, scope: Scope): void {
    for (const child of childrenOf(node)) this.#visit(child, scope);
  }

  #visit(node: AnyNode, scope: Scope): void {
    if (isExpression(node)) this.#expression(node, scope);
    else if (node.kind === "statements") this.#block(node as Block, scope);
    else if (node.kind === "arm") this.visitChildren(node, bind([(node as Arm).pattern], scope));
    else if (node.kind !== "field-value" || (node as FieldValue).value) this.visitChildren(node, scope);
    else this.#use((node as FieldValue).member as Ident, scope);
  }

  #block({ statements }: Block, outer: Scope): void {
    let scope = outer;
    for (const statement of statements) {
      this.#visit(statement, statement.kind === "item" ? undefined : scope);
      const plain = statement.kind === "sealed" ? statement.inner : statement;
      if (plain.kind === "let") scope = bind([plain.pattern], scope);
    }
  }

  #expression(node: Expression, scope: Scope): void {
    if (node.kind === "path") {
      const [only, ...more] = node.path.segments;
      if (only && more.length === 0) this.#use(only.name, scope);
    } else if (node.kind === "macro") {
      const input = Cursor.inside(node.input);
      for (const argument of input.attempt(() => input.separated(parseExpression)) ?? [])
        this.#visit(argument, scope);
    } else if (node.kind === "closure") {
      this.#visit(node.body, bind(node.parameters, scope));
    } else if (node.kind === "for") {
      this.#visit(node.iterator, scope);
      this.#visit(node.body, bind([node.pattern], scope));
    } else if (node.kind === "if" || node.kind === "while") {
      const body = node.kind === "if" ? node.consequent : node.body;
      const inner = bind(letPatterns(node.condition), scope);
      for (const child of childrenOf(node)) this.#visit(child, child === body ? inner : scope);
    } else {
      this.visitChildren(node, scope);
    }
  }

  #use(name: Ident, scope: Scope): void {
    let nearest = scope;
    while (nearest && nearest.name.text !== name.text) nearest = nearest.outer;
    if (!nearest || name.generated || nearest.name.generated) return;
    if (containsSpan(this.call, name.span) !== containsSpan(this.call, nearest.name.span))
      this.found ??= name;
  }
}

function bind(holders: readonly AnyNode[], outer: Scope): Scope {
  let scope = outer;
  for (const holder of holders) {
    walk(holder, (node) => {
      const pattern = node as Pattern;

      if (pattern.kind === "binding" && isVariableName(pattern.name.text))
        scope = { name: pattern.name, outer: scope };
      return !isExpression(node);
    });
  }
  return scope;
}

function letPatterns(condition: Expression): Pattern[] {
  if (condition.kind === "binary") return [...letPatterns(condition.left), ...letPatterns(condition.right)];
  return condition.kind === "let" ? [condition.pattern] : [];
}
