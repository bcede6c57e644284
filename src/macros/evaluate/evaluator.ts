// Walks an expression. Whatever it does not understand is an unknown value, and the rest is still worked out.

import { LIMITS } from "../../base/limits.js";
import {
  type Block,
  type Closure,
  type Expression,
  type MacroCall,
  type Path,
  type Pattern,
  parseExpression,
  parseItemSyntax,
} from "../../syntax/ast/index.js";
import type { Item } from "../../syntax/item.js";
import { parseAll } from "../../tokens/cursor.js";
import { stringValue } from "../../tokens/literal.js";
import { group } from "../../tokens/quote.js";
import { is, type Tokens } from "../../tokens/token.js";
import type { Constants } from "../emulator.js";
import { format } from "./format.js";
import { annotate, bareType, hideTypes, typeNameOf, unify } from "./inference.js";
import { callMethod, libraryName, libraryValue } from "./library.js";
import { binaryValue, castValue, literalValue, unaryValue } from "./operators.js";
import { iterate } from "./sequence.js";
import {
  compound,
  integerOf,
  partsOf,
  type Shape,
  sizeOf,
  stringOf,
  TooMuchWork,
  UNKNOWN,
  type Value,
  type Work,
} from "./value.js";

interface Scope {
  readonly constants: Constants;
  readonly locals: ReadonlyMap<string, Value>;
}

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

export class Evaluator {
  readonly #constants = new Map<Item, Value>();
  #depth = 0;

  constructor(private readonly work: Work) {}

  evaluate(expression: Expression, constants: Constants): Value {
    return this.#value(expression, { constants, locals: new Map() });
  }

  #value(expression: Expression, scope: Scope): Value {
    if (++this.#depth > LIMITS.nesting) throw new TooMuchWork();
    const value = expression.attributes.length > 0 ? UNKNOWN : this.#compute(expression, scope);
    this.#depth--;
    this.work.spend(sizeOf(value));
    // What we could not read may use a variable in a way that decides its type.
    if (value.kind === "unknown") this.#hideLocals(scope);
    return value;
  }

  #compute(expression: Expression, scope: Scope): Value {
    const read = (part: Expression): Value => this.#value(part, scope);
    switch (expression.kind) {
      case "literal":
        return literalValue(expression.token);
      case "paren":
      case "sealed":
        return read(expression.inner);
      case "reference":
        return expression.raw || expression.mutable ? UNKNOWN : read(expression.operand);
      case "unary": {
        const { operator, operand } = expression;
        if (operator === "-" && operand.kind === "literal") return literalValue(operand.token, -1);
        return unaryValue(operator, read(operand));
      }
      case "binary":
        return binaryValue(expression.operator, read(expression.left), read(expression.right));
      case "cast":
        return castValue(read(expression.operand), typeNameOf(expression.type) ?? "");
      case "tuple":
      case "array": {
        // A `cfg` on an element would move those after it.
        if (expression.elements.some((element) => element.attributes.length > 0)) return UNKNOWN;
        const parts = expression.elements.map(read);
        return expression.kind === "array" ? alike("list", parts) : compound("tuple", parts);
      }
      case "repeat":
        return this.#repeated(read(expression.element), integerOf(read(expression.length)));
      case "range": {
        const { start, operator, end } = expression;
        if (!start) return UNKNOWN;
        return end ? alike(operator as Shape, [read(start), read(end)]) : compound("from", [read(start)]);
      }
      case "field":
        return expression.member.text
          .split(".")
          .reduce(
            (tuple, index) => partsOf(tuple, "tuple")?.[Number(index)] ?? UNKNOWN,
            read(expression.operand),
          );
      case "index":
        return (
          partsOf(read(expression.operand), "list")?.[Number(integerOf(read(expression.index)))] ?? UNKNOWN
        );
      case "path":
        return this.#path(expression.path, scope);
      case "call": {
        const callee = read(expression.callee);
        return callee.kind === "function" ? callee.call(expression.arguments.map(read)) : UNKNOWN;
      }
      case "method-call": {
        const [argument = UNKNOWN] = expression.arguments.map(read);
        return callMethod(read(expression.receiver), expression.method, argument, this.work);
      }
      case "closure":
        return this.#closure(expression, scope);
      case "block":
        return expression.label || expression.modifiers.includes("async")
          ? UNKNOWN
          : this.#block(expression.block, scope);
      case "if":
        return this.#choice(expression, scope);
      case "macro":
        return this.#macro(expression, scope);
      default:
        return UNKNOWN;
    }
  }

  #hideLocals({ locals }: Scope): void {
    for (const local of locals.values()) {
      this.work.spend(sizeOf(local));
      hideTypes(local);
    }
  }

  #repeated(element: Value, length: bigint | undefined): Value {
    if (length === undefined || length < 0n) return UNKNOWN;
    this.work.spend(Number(length));
    return compound("list", new Array<Value>(Number(length)).fill(element));
  }

  #path(path: Path, { constants, locals }: Scope): Value {
    if (path.qualifier) return UNKNOWN;
    const segments = path.segments.map((segment) => segment.name);
    const local = segments.length === 1 ? locals.get(segments[0]?.text ?? "") : undefined;
    if (local) return local;
    const found = constants.find({ global: path.global, segments });
    return found ? this.#constant(found.item, found.scope) : libraryValue(path);
  }

  #constant(item: Item, constants: Constants): Value {
    const known = this.#constants.get(item);
    if (known) return known;
    // A constant that leads back to itself is unknown.
    this.#constants.set(item, UNKNOWN);
    const syntax = parseAll(item.tokens, item.span, parseItemSyntax);
    if ((syntax.kind !== "const" && syntax.kind !== "static") || syntax.mutable) return UNKNOWN;
    if (!syntax.type || !syntax.value) return UNKNOWN;
    let value = this.evaluate(syntax.value, constants);
    const type = bareType(syntax.type);
    if (value.kind === "unknown" && type.kind === "array") {
      value = this.#repeated(UNKNOWN, integerOf(this.evaluate(type.length, constants)));
    }
    value = annotate(value, type);
    this.#constants.set(item, value);
    return value;
  }

  #closure({ parameters, output, modifiers, body, tokens }: Closure, scope: Scope): Value {
    if (modifiers.includes("async") || mayReturnEarly(tokens)) return UNKNOWN;
    const call = (values: readonly Value[]): Value => {
      const locals = this.#copyOfLocals(scope);
      const isBound = parameters.every(({ pattern, type }, index) => {
        const value = values[index] ?? UNKNOWN;
        return bind(pattern, type ? annotate(value, type) : value, locals);
      });
      if (!isBound) values.forEach(hideTypes);
      const result = isBound ? this.#value(body, { ...scope, locals }) : UNKNOWN;
      return output ? annotate(result, output) : result;
    };
    return { kind: "function", call };
  }

  #copyOfLocals({ locals }: Scope): Map<string, Value> {
    this.work.spend(locals.size);
    return new Map(locals);
  }

  /** Only `let` statements and a final expression: any other statement may have an effect, or shadow a name. */
  #block({ statements }: Block, outer: Scope): Value {
    let scope = outer;
    for (const statement of statements) {
      if (statement === statements.at(-1) && statement.kind === "expression" && !statement.semicolon) {
        return this.#value(statement.expression, scope);
      }
      if (statement.kind !== "let" || !statement.value || statement.attributes.length > 0) break;
      const value = this.#value(statement.value, scope);
      const locals = this.#copyOfLocals(scope);
      if (!bind(statement.pattern, statement.type ? annotate(value, statement.type) : value, locals)) break;
      scope = { ...scope, locals };
    }
    return UNKNOWN;
  }

  /** Both branches are worked out, since the one that is not taken has a say in the type. */
  #choice({ condition, consequent, alternative }: Of<"if">, scope: Scope): Value {
    const verdict = this.#value(condition, scope);
    if (verdict.kind !== "bool" || !alternative) return UNKNOWN;
    const [yes, no] = [this.#block(consequent, scope), this.#value(alternative, scope)];
    if (yes.kind === "unknown") this.#hideLocals(scope);
    unify([yes, no]);
    return verdict.truth ? yes : no;
  }

  #macro({ path, input }: MacroCall, scope: Scope): Value {
    const name = libraryName(path);
    if (name !== "vec" && name !== "cases" && name !== "format") return UNKNOWN;
    const list = parseAll([group(input, "[", input.tokens)], input.span, parseExpression);
    if (name === "vec") return this.#value(list, scope);
    const [first, ...rest] = list.kind === "array" ? list.elements : [];
    if (!first) return UNKNOWN;
    if (name === "cases") return iterate(this.#value(first, scope)) ?? UNKNOWN;
    const template = first.kind === "literal" ? stringValue(first.token) : undefined;
    return template === undefined ? UNKNOWN : this.#format(template, rest, scope);
  }

  #format(template: string, argumentList: readonly Expression[], scope: Scope): Value {
    const byKey = new Map<number | string, Value>();
    argumentList.forEach((argument, index) => {
      const isNamed = argument.kind === "binary" && argument.operator === "=";
      const value = this.#value(isNamed ? argument.right : argument, scope);
      byKey.set(index, value);
      if (isNamed && argument.left.kind === "path") byKey.set(libraryName(argument.left.path), value);
    });
    return stringOf(
      format(template, (key) => {
        const value = byKey.get(key) ?? scope.locals.get(String(key)) ?? UNKNOWN;
        this.work.spend(sizeOf(value));
        return value;
      }),
    );
  }
}

/** A value whose parts all have one type. */
function alike(shape: Shape, parts: readonly Value[]): Value {
  unify(parts);
  return compound(shape, parts);
}

/** Returns false for a pattern whose variables we cannot tell. */
function bind(pattern: Pattern, value: Value, locals: Map<string, Value>): boolean {
  switch (pattern.kind) {
    case "wildcard":
      return true;
    case "binding":
      locals.set(pattern.name.text, value);
      return !pattern.mutable && !pattern.subpattern;
    case "reference":
    case "paren":
    case "sealed":
      return bind(pattern.inner, value, locals);
    case "tuple":
    case "slice": {
      const parts = partsOf(value, pattern.kind === "tuple" ? "tuple" : "list");
      return pattern.elements.every((element, index) => bind(element, parts?.[index] ?? UNKNOWN, locals));
    }
    default:
      return false;
  }
}

function mayReturnEarly(tokens: Tokens): boolean {
  return tokens.some((token) =>
    token.kind === "group" ? mayReturnEarly(token.tokens) : is(token, "return") || is(token, "?"),
  );
}
