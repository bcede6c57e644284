// Walks the code of one item in order. It expands the macro calls, follows the variables through their output, and
// notes where each captured fragment stands.

import { LIMITS } from "../../base/limits.js";
import type { Position } from "../../print/index.js";
import { unlessRefused } from "../../print/refused.js";
import type { Role } from "../../print/seals.js";
import {
  type AnyNode,
  type Arm,
  type Block,
  childrenOf,
  type Expression,
  type FieldValue,
  type GenericArgument,
  type ItemList,
  type ItemSyntax,
  isExpression,
  type MacroCall,
  type Path,
  type Pattern,
  parseExpression,
  parseItemSyntax,
  parsePattern,
  parseStatements,
  parseType,
  type Statement,
  type Type,
} from "../../syntax/ast/index.js";
import type { Attribute } from "../../syntax/attribute.js";
import { readItems } from "../../syntax/read-items.js";
import { readImports } from "../../syntax/use-tree.js";
import { Cursor, parseAll } from "../../tokens/cursor.js";
import { isVariableName, unshared } from "../../tokens/hygiene.js";
import { group } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { joinSpans, type Span } from "../../tokens/span.js";
import {
  type Group,
  type Ident,
  is,
  type Lifetime,
  nameOf,
  spanOf,
  type Token,
  type Tokens,
} from "../../tokens/token.js";
import type { Call, Calls } from "./calls.js";
import { Changes } from "./changes.js";
import { readStandardInput } from "./standard-input.js";
import { asStatements } from "./statements.js";
import { type Mention, namesInFormat, type Scope, Variables } from "./variables.js";

/** A call that no other call made, with what takes its place. */
export interface OuterCall {
  readonly call: Call;
  readonly position: Position;
  /** The call, and as a statement or an item also its attributes and its `;`. */
  readonly span: Span;
  readonly tokens: Tokens;
}

const SEALS = { expression: "expr", type: "ty", pattern: "pat" } as const;

export class Walker {
  readonly changes = new Changes();
  readonly variables = new Variables();
  readonly outerCalls: OuterCall[] = [];
  /** The outermost call that is being expanded. */
  current: Call | undefined;
  /** What an expression is to the one around it, where its neighbours do not show that. */
  readonly #roles = new Map<AnyNode, Role>();
  #depth = 0;
  /** How many false `cfg`s enclose the place. No call is expanded there. */
  #off = 0;

  /** Without `calls`, every call stays. */
  constructor(private readonly calls: Calls | undefined) {}

  items(tokens: Tokens, scope: Scope): void {
    if (!tokens[0]) return;
    for (const item of parseItems(new Cursor(tokens, tokens[0].span))) this.#item(item, scope);
  }

  #any(node: AnyNode, scope: Scope): void {
    if (isExpression(node)) this.#unlessOff(node, () => this.#expression(node, scope));
    else if (node.kind === "statements")
      this.#statements(unlessRefused(() => (node as Block).statements) ?? [], scope, true);
    else if (node.kind === "items") for (const item of (node as ItemList).items) this.#item(item, scope);
    else if ("visibility" in node && "modifiers" in node) this.#item(node as AnyNode as ItemSyntax, scope);
    else this.#unlessOff(node, () => this.#other(node, scope));
  }

  #children(node: AnyNode, scope: Scope): void {
    for (const child of childrenOf(node)) this.#any(child, scope);
  }

  #unlessOff<T>(node: AnyNode, work: () => T): T {
    const { attributes } = node as { attributes?: readonly Attribute[] };
    const isOff = Number(Boolean(attributes?.length && this.calls?.isOff(attributes)));
    this.#off += isOff;
    const result = work();
    this.#off -= isOff;
    return result;
  }

  /** Types, and the parts of items and expressions. */
  #other(node: AnyNode, scope: Scope): void {
    const type = node as Type;
    if (type.kind === "macro") {
      const inner = this.#sealedCall(type, "type", parseType, scope, (output) => this.#any(output, scope));
      this.changes.giveRole(inner, "type");
    } else if (node.kind === "arm") {
      const { pattern, guard, body } = node as Arm;
      const inner = this.#bind([pattern], scope);
      this.#any(body, guard ? this.#condition(guard, inner) : inner);
    } else if (node.kind === "field-value" && !(node as FieldValue).value) {
      const token = (node as FieldValue).member as Ident;
      this.variables.use({ token, shorthand: token }, scope);
    } else {
      if (type.kind === "sealed" || node.kind === "segments") this.changes.giveRole(node.tokens[0], "type");
      const argument = node as GenericArgument;
      if (argument.kind === "const" && argument.value)
        this.changes.giveRole(argument.value.tokens[0], "const-argument");
      this.#children(node, scope);
    }
  }

  #valuePath(path: Path, scope: Scope): void {
    this.changes.giveRole(path.tokens[0], "value");
    this.#children(path, scope);
  }

  #item(item: ItemSyntax, scope: Scope): void {
    this.#unlessOff(item, () => {
      if (item.kind === "macro") {
        const cfgs = item.attributes.filter(({ name }) => name === "cfg").flatMap(({ tokens }) => tokens);
        const read = (output: Tokens): Tokens =>
          parseAll(output, item.input.span, parseItems).flatMap(({ tokens }) => [
            ...cfgs.map(unshared),
            ...tokens,
          ]);
        this.#call(item, item.tokens, "items", scope, read, (tokens) => this.items(tokens, scope));
      } else if (item.kind === "macro-definition") {
        this.#guess(item.body, scope);
      } else if (item.kind === "function") {
        const patterns = item.parameters.flatMap((each) => (each.kind === "typed" && each.pattern) || []);
        const types = item.parameters.flatMap(({ type }) => type ?? []);
        for (const part of [item.generics, ...types, item.output, item.where])
          if (part) this.#any(part, scope);
        const inner = this.#bind(patterns, scope, "parameter");
        if (item.body) this.#any(item.body, inner);
      } else {
        this.#children(item, scope);
      }
    });
  }

  /** Gives the scope after the last one. `endsBlock`: that one may be the block's value. */
  #statements(statements: readonly Statement[], outer: Scope, endsBlock: boolean): Scope {
    let scope = statements.reduce(withItemOf, outer);
    for (const statement of statements)
      scope = this.#statement(statement, scope, endsBlock && statement === statements.at(-1));
    return scope;
  }

  #statement(statement: Statement, scope: Scope, isLast: boolean): Scope {
    if (statement.kind === "sealed") return this.#statement(statement.inner, scope, false);
    if (statement.kind === "let")
      return this.#unlessOff(statement, () => {
        for (const part of [statement.type, statement.value, statement.otherwise])
          if (part) this.#any(part, scope);
        return this.#bind([statement.pattern], scope, "parameter");
      });
    if (statement.kind === "item") {
      const item = statement.item.kind === "sealed" ? statement.item.inner : statement.item;
      this.#item(item, scope);
      const isDefined = item.kind === "macro-definition" && !this.calls?.isOff(item.attributes);
      return (isDefined && this.calls?.define(item.name, item.body, scope)) || scope;
    }
    if (statement.kind !== "expression") return scope;
    const { expression, semicolon: hasSemicolon } = statement;
    if (expression.kind !== "macro") {
      this.#any(expression, scope);
      return scope;
    }
    const { attributes, input } = expression;
    const isValue = isLast && !hasSemicolon;
    const site = { span: input.span, edition: input.edition, attributes, isValue, hasSemicolon };
    // A last call in parentheses is an expression, and rustc drops a `;` at the end of that.
    const read = (output: Tokens): Tokens =>
      asStatements(isValue && input.delimiter !== "{" ? withoutLastSemicolon(output) : output, site);
    let after = scope;
    this.#unlessOff(expression, () =>
      this.#call(expression, statement.tokens, "statements", scope, read, (tokens) => {
        after = this.#statements(parseAll(tokens, input.span, parseStatements), scope, isValue);
      }),
    );
    return after;
  }

  #expression(outermost: Expression, scope: Scope): void {
    // A chain such as `a.b().c()` may be longer than the stack is deep.
    const later: AnyNode[][] = [];
    let node = outermost;
    while (["binary", "method-call", "field", "try", "await", "cast"].includes(node.kind)) {
      const [left, ...others] = childrenOf(node);
      later.push(others);
      node = left as Expression;
      this.#roles.set(node, "left-side");
    }
    this.#operand(node, scope);
    for (const part of later.reverse().flat()) this.#any(part, scope);
  }

  #operand(node: Expression, outer: Scope): void {
    const label = "label" in node ? node.label : undefined;
    const isJump = node.kind === "break" || node.kind === "continue";
    if (label && isJump) this.variables.use({ token: label as Lifetime }, outer);
    const scope = label && !isJump ? this.variables.declare([{ token: label }], outer) : outer;
    if (node.kind === "macro") {
      const seal = this.#sealedCall(node, "expression", parseExpression, scope, (output) =>
        this.#any(output, scope),
      );
      this.changes.giveRole(seal, this.#roles.get(node));
    } else if (node.kind === "path") {
      const { segments, global, qualifier } = node.path;
      const [only, more] = segments;
      if (only && !more && !global && !qualifier && isVariableName(only.name.text))
        this.variables.use({ token: only.name }, scope);
      this.#valuePath(node.path, scope);
    } else if (node.kind === "struct") {
      this.#valuePath(node.path, scope);
      for (const part of [...node.fields, node.base]) if (part) this.#any(part, scope);
    } else if (node.kind === "closure") {
      for (const { type } of [...node.parameters, { type: node.output }]) if (type) this.#any(type, scope);
      this.#any(
        node.body,
        this.#bind(
          node.parameters.map(({ pattern }) => pattern),
          scope,
          "parameter",
        ),
      );
    } else if (node.kind === "for") {
      this.#any(node.iterator, outer);
      this.#any(node.body, this.#bind([node.pattern], scope));
    } else if (node.kind === "while") {
      this.#any(node.body, this.#condition(node.condition, scope));
    } else if (node.kind === "if") {
      this.#any(node.consequent, this.#condition(node.condition, scope));
      if (node.alternative) this.#any(node.alternative, scope);
    } else if (node.kind === "let") {
      this.#condition(node, scope);
    } else {
      if (node.kind === "unary" || node.kind === "reference") this.#roles.set(node.operand, "operand");
      if (node.kind === "call" || node.kind === "index" || node.kind === "range")
        this.#roles.set(childrenOf(node)[0] ?? node, "left-side");
      if (node.kind === "sealed") this.changes.giveRole(node.group, this.#roles.get(node));
      this.#children(node, scope);
    }
  }

  /** Gives the scope in which the condition holds. */
  #condition(node: Expression, scope: Scope): Scope {
    if (node.kind === "binary" && node.operator === "&&")
      return this.#condition(node.right, this.#condition(node.left, scope));
    this.#any(node.kind === "let" ? node.value : node, scope);
    return node.kind === "let" ? this.#bind([node.pattern], scope) : scope;
  }

  #bind(patterns: readonly Pattern[], scope: Scope, role?: Role): Scope {
    const bindings: Mention[] = [];
    for (const pattern of patterns) this.#pattern(pattern, scope, bindings, role);
    return this.variables.declare(bindings, scope);
  }

  #pattern(node: Pattern, scope: Scope, bindings: Mention[], role?: Role, shorthand?: Token): void {
    const inner = (pattern: Pattern): void => this.#pattern(pattern, scope, bindings);
    if ("path" in node && node.kind !== "macro") this.#valuePath(node.path, scope);
    if (node.kind === "macro") {
      const seal = this.#sealedCall(node, "pattern", parsePattern, scope, inner);
      this.changes.giveRole(seal, role);
    } else if (node.kind === "binding") {
      if (isVariableName(node.name.text)) bindings.push({ token: node.name, shorthand });
      if (node.subpattern) inner(node.subpattern);
    } else if (node.kind === "struct") {
      for (const { member, pattern } of node.fields)
        this.#pattern(pattern, scope, bindings, undefined, member ? undefined : pattern.tokens[0]);
    } else if ("elements" in node || "alternatives" in node) {
      ("elements" in node ? node.elements : node.alternatives).forEach(inner);
    } else if ("inner" in node) {
      if (node.kind === "sealed") this.changes.giveRole(node.group, role);
      inner(node.inner);
    } else if (node.kind !== "path") {
      this.#children(node, scope);
    }
  }

  /** The output goes into a seal, so that printing gives it the parentheses that it needs. Gives that seal. */
  #sealedCall<Output>(
    node: AnyNode & MacroCall,
    position: keyof typeof SEALS,
    parse: (output: Cursor) => Output,
    scope: Scope,
    visit: (output: Output) => void,
  ): Group | undefined {
    const written = [...node.path.tokens, node.input];
    let [seal, output]: [Group?, Output?] = [];
    const read = (all: Tokens): Tokens => {
      const tokens = position === "expression" ? withoutLastSemicolon(all) : all;
      output = parseAll(tokens, node.input.span, parse);
      const site = { span: spanOfCall(node), edition: node.input.edition };
      seal = { ...group(site, "none", tokens), fragment: SEALS[position] };
      return [seal];
    };
    this.#call(node, written, position, scope, read, () => visit(output as Output));
    return seal;
  }

  /** `written` runs from the first token to the last that the output replaces. */
  #call(
    node: MacroCall,
    written: Tokens,
    position: Position,
    scope: Scope,
    read: (output: Tokens) => Tokens,
    visit: (tokens: Tokens) => void,
  ): void {
    const { input } = node;
    const path = { global: node.path.global, segments: node.path.segments.map(({ name }) => name) };
    const call: Call = { path, input, span: spanOfCall(node) };
    const macro = this.calls?.find(path, scope);
    const isOuter = this.#depth === 0;
    if (isOuter) this.current = call;
    const tokens = this.#off > 0 ? undefined : this.calls?.expand(call, macro, this.#depth, read);
    if (!tokens) {
      const name = macro?.kind === "standard" ? macro.name : undefined;
      if (!this.#standardInput(name, input, scope)) this.#guess(input, scope);
      return;
    }
    if (this.#depth >= LIMITS.nesting)
      throw new Refusal(call.span, `macros nest deeper than the limit of ${LIMITS.nesting}`, "limit");
    this.changes.replace(written[0] as Token, written.at(-1) as Token, tokens);
    if (isOuter) this.outerCalls.push({ call, position, span: spanOf(written) ?? call.span, tokens });
    this.#depth++;
    visit(tokens);
    this.#depth--;
  }

  #standardInput(name: string | undefined, input: Group, scope: Scope): boolean {
    const found = name === undefined ? undefined : readStandardInput(name, input);
    if (!found) return false;
    const { code, format, arm } = found;
    for (const part of code) this.#any(part, scope);
    for (const each of format ? namesInFormat(format.literal) : [])
      if (format && !format.named.includes(each))
        this.variables.use({ token: format.literal }, scope, false, each);
    const inner = arm && this.#bind([arm.pattern], scope);
    if (arm?.guard) this.#condition(arm.guard, inner);
    return true;
  }

  /** In the input of a macro that stays, any word may be a variable. */
  #guess({ tokens }: Group, scope: Scope): void {
    for (const [index, token] of tokens.entries()) {
      const [previous, next] = [tokens[index - 1], tokens[index + 1]];
      const isOther = [".", "::", "$"].some((it) => is(previous, it)) || is(next, "::") || is(next, "!");
      if (token.kind === "group" && !(is(previous, "!") && is(tokens[index - 2], "stringify")))
        this.#guess(token, scope);
      else if (token.kind === "literal")
        for (const name of namesInFormat(token)) this.variables.use({ token }, scope, true, name);
      else if (
        token.kind === "lifetime" ||
        (token.kind === "ident" && !isOther && isVariableName(token.text))
      )
        this.variables.use({ token }, scope, true);
    }
  }
}

function parseItems(cursor: Cursor): ItemSyntax[] {
  const items: ItemSyntax[] = [];
  while (!cursor.atEnd) items.push(parseItemSyntax(cursor));
  return items;
}

/** A block's functions and imports are in sight in all of it. */
function withItemOf(outer: Scope, statement: Statement): Scope {
  const item = statement.kind === "item" ? statement.item : undefined;
  if (item?.kind === "function") return { kind: "item", name: nameOf(item.name), outer };
  if (item?.kind !== "use") return outer;
  return {
    kind: "imports",
    imports: readItems(item.tokens, item.tokens[0]?.span as Span).items.flatMap(readImports),
    outer,
  };
}

/** A macro may put the path and the input together from two places. */
function spanOfCall({ path, input }: MacroCall): Span {
  const { span } = path.tokens[0] as Token;
  return span.file === input.span.file && span.start < input.span.start
    ? joinSpans(span, input.span)
    : { ...input.span };
}

function withoutLastSemicolon(tokens: Tokens): Tokens {
  return is(tokens.at(-1), ";") ? tokens.slice(0, -1) : tokens;
}
