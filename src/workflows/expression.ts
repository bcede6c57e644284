// GitHub's `${{ }}` expressions. What only a run can tell evaluates to `UNKNOWN`, and so does what is malformed.

import { LIMITS } from "../base/limits.js";
import { bounded, isKnown, UNKNOWN } from "./model.js";
import { type Placed, replacePlaced } from "./placed.js";

export type Value = null | boolean | number | string | readonly Value[] | Fields | OpenFields;
export type Fields = { readonly [key: string]: Value };
/** A context of which only some fields are known. A field that a plain record lacks is null. */
export type OpenFields = ReadonlyMap<string, Value>;

const EMBEDDED = /\$\{\{((?:'[^']*'|[^'{}])*)\}\}/g;
const TOKEN = /'(?:[^']|'')*'|-?\d[\w.]*|[\w-]+|&&|\|\||[=!<>]=|\S/g;
const LITERALS: OpenFields = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);
/** From the loosest to the tightest. */
const OPERATORS = [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="]];

/** Fills in the expressions of a text. What one yields is placed at the expression. */
export function fillIn(written: Placed, contexts: OpenFields): Placed {
  return replacePlaced(written, EMBEDDED, ([, source = ""]) =>
    bounded(textOfValue(evaluate(source, contexts))),
  );
}

/** Fills in every string below a value. A string that is one expression takes that expression's type. */
export function fillInValue(value: Value, contexts: OpenFields): Value {
  if (Array.isArray(value)) return value.map((item) => fillInValue(item, contexts));
  if (isRecord(value))
    return Object.fromEntries(
      Object.entries(value).map(([key, field]) => [key, fillInValue(field, contexts)]),
    );
  if (typeof value !== "string") return value;
  const [first] = value.matchAll(EMBEDDED);
  if (first?.[0] === value.trim()) return evaluate(first[1] ?? "", contexts);
  return bounded(value.replace(EMBEDDED, (_, source: string) => textOfValue(evaluate(source, contexts))));
}

/** The value of an `if:`, which may leave the braces out. An absent one holds. */
export function holds(condition: Value | undefined, contexts: OpenFields): boolean | undefined {
  if (typeof condition !== "string") return truthOf(condition ?? true);
  return truthOf(
    condition.includes("${{") ? fillInValue(condition, contexts) : evaluate(condition, contexts),
  );
}

export function textOfValue(value: Value): string {
  return typeof value === "object" && value !== null ? UNKNOWN : String(value ?? "");
}

export function isRecord(value: Value | undefined): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Map);
}

export function isUnknown(value: Value | undefined): boolean {
  return typeof value === "string" && !isKnown(value);
}

function evaluate(source: string, contexts: OpenFields): Value {
  const tokens = source.match(TOKEN) ?? [];
  return tokens.length > LIMITS.nesting ? UNKNOWN : new Evaluator(tokens, contexts).whole();
}

class Evaluator {
  #at = 0;
  #isMalformed = false;

  constructor(
    private readonly tokens: readonly string[],
    private readonly contexts: OpenFields,
  ) {}

  whole(): Value {
    const value = this.#binary(0);
    return this.#isMalformed || this.#at !== this.tokens.length ? UNKNOWN : value;
  }

  #binary(level: number): Value {
    const operators = OPERATORS[level];
    if (!operators) return this.#unary();
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = operators.find((each) => this.#eat(each));
      if (!operator) return left;
      left = operate(operator, left, this.#binary(level + 1));
    }
  }

  #unary(): Value {
    if (this.#eat("!")) {
      const truth = truthOf(this.#unary());
      return truth === undefined ? UNKNOWN : !truth;
    }
    let value = this.#primary();
    for (;;) {
      if (this.#eat(".")) value = fieldOf(value, this.tokens[this.#at++] ?? UNKNOWN);
      else if (this.#eat("[")) value = fieldOf(value, textOfValue(this.#enclosed("]")[0] ?? UNKNOWN));
      else return value;
    }
  }

  #primary(): Value {
    if (this.#eat("(")) return this.#enclosed(")")[0] ?? null;
    const token = this.tokens[this.#at++] ?? "";
    if (token.startsWith("'")) return token.slice(1, -1).replaceAll("''", "'");
    if (/^-?\d/.test(token)) return Number(token);
    if (this.#eat("(")) return call(token.toLowerCase(), this.#enclosed(")"));
    return fieldOf(LITERALS.has(token) ? LITERALS : this.contexts, token);
  }

  #enclosed(closer: string): Value[] {
    const values: Value[] = [];
    if (this.#eat(closer)) return values;
    do values.push(this.#binary(0));
    while (this.#eat(","));
    this.#isMalformed ||= !this.#eat(closer);
    return values;
  }

  #eat(token: string): boolean {
    const isThere = this.tokens[this.#at] === token;
    if (isThere) this.#at++;
    return isThere;
  }
}

function truthOf(value: Value): boolean | undefined {
  return isUnknown(value) ? undefined : Boolean(value);
}

function fieldOf(owner: Value, key: string): Value {
  if (isUnknown(owner) || !isKnown(key) || key === "*") return UNKNOWN;
  if (typeof owner !== "object" || owner === null) return null;
  const fields: [string, Value][] = owner instanceof Map ? [...owner] : Object.entries(owner);
  const found = fields.find(([name]) => name.toLowerCase() === key.toLowerCase());
  if (found) return found[1];
  return owner instanceof Map ? UNKNOWN : null;
}

function operate(operator: string, left: Value, right: Value): Value {
  const truth = truthOf(left);
  if (operator === "||") return truth === false ? right : left;
  if (operator === "&&")
    return truth === true || (truth === undefined && truthOf(right) === false) ? right : left;
  if (isUnknown(left) || isUnknown(right) || !operator.match(/^[=!]=$/)) return UNKNOWN;
  return looselyEquals(left, right) === (operator === "==");
}

function looselyEquals(left: Value, right: Value): boolean {
  if (typeof left === "string" && typeof right === "string")
    return left.toLowerCase() === right.toLowerCase();
  return left === right || Number(left) === Number(right);
}

function call(name: string, args: readonly Value[]): Value {
  if (name === "always" || name === "success") return true;
  const [first = null, second = null] = args;
  const items: readonly Value[] | undefined = Array.isArray(first) ? first : undefined;
  if ([...args, ...(items ?? [])].some(isUnknown)) return UNKNOWN;
  const [text, part] = [textOfValue(first), textOfValue(second)];
  switch (name) {
    case "contains":
      return (
        items?.some((item) => looselyEquals(item, second)) ?? text.toLowerCase().includes(part.toLowerCase())
      );
    case "startswith":
      return text.toLowerCase().startsWith(part.toLowerCase());
    case "endswith":
      return text.toLowerCase().endsWith(part.toLowerCase());
    case "join":
      return items?.map(textOfValue).join(args.length > 1 ? part : ",") ?? text;
    case "format":
      return bounded(
        text.replace(/\{\{|\}\}|\{(\d+)\}/g, (whole, index?: string) =>
          index === undefined ? whole.charAt(0) : textOfValue(args[Number(index) + 1] ?? null),
        ),
      );
    case "fromjson":
      return parseJson(text);
    default:
      return UNKNOWN;
  }
}

function parseJson(text: string): Value {
  try {
    return JSON.parse(text);
  } catch {
    return UNKNOWN;
  }
}
