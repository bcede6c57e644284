import { Cursor } from "../tokens/cursor.js";
import { stringValue } from "../tokens/literal.js";
import { Refusal } from "../tokens/refusal.js";
import type { Span } from "../tokens/span.js";
import { nameOf, type Tokens, unsealed } from "../tokens/token.js";

/** The condition of a `cfg`. `all()` is true and `any()` is false. */
export type Predicate =
  | { readonly kind: "option"; readonly name: string; readonly value?: string; readonly span?: Span }
  | { readonly kind: "all" | "any"; readonly operands: readonly Predicate[] }
  | { readonly kind: "not"; readonly operand: Predicate };

export type CfgOption = Extract<Predicate, { kind: "option" }>;

/** `undefined` is unknown: a build script may decide it. */
export type Truth = boolean | undefined;

/** Says whether `name`, or `name = "value"`, is set. */
export type CfgSet = (name: string, value?: string) => Truth;

export const ALWAYS: Predicate = { kind: "all", operands: [] };
export const NEVER: Predicate = { kind: "any", operands: [] };

/** Up to this many are told apart by a search, which is quicker than a set. */
const FEW_OPERANDS = 16;

/** Reads one predicate, or `a, b` as far as the comma. */
export function parsePredicate(input: Cursor): Predicate {
  const sealed = input.eatGroup("none");
  if (sealed) return parseCfgArguments(sealed.tokens, sealed.span);
  const word = input.word();
  const name = nameOf(word);
  const list = input.eatGroup("(");
  if (list) return combine(name, Cursor.inside(list).separated(parsePredicate), word.span);
  if (word.text === "true" || word.text === "false") return word.text === "true" ? ALWAYS : NEVER;
  if (!input.eat("=")) return { kind: "option", name, value: undefined, span: word.span };
  const literal = input.literal();
  const value = stringValue(literal);
  if (value === undefined) throw new Refusal(literal.span, "the value in a `cfg` must be a string literal");
  return { kind: "option", name, value, span: word.span };
}

/** Reads the inside of `cfg(..)`. */
export function parseCfgArguments(tokens: Tokens, enclosing: Span): Predicate {
  const predicates = new Cursor(unsealed(tokens), enclosing).separated(parsePredicate);
  const only = predicates[0];
  if (!only || predicates.length > 1) throw new Refusal(enclosing, "`cfg` takes exactly one predicate");
  return only;
}

export function evaluate(predicate: Predicate, cfg: CfgSet): Truth {
  if (predicate.kind === "option") return cfg(predicate.name, predicate.value);
  if (predicate.kind === "not") {
    const truth = evaluate(predicate.operand, cfg);
    return truth === undefined ? undefined : !truth;
  }
  const decisive = predicate.kind === "any";
  let result: Truth = !decisive;
  for (const operand of predicate.operands) {
    const truth = evaluate(operand, cfg);
    if (truth === decisive) return decisive;
    if (truth === undefined) result = undefined;
  }
  return result;
}

export function both(left: Predicate, right: Predicate): Predicate {
  if (left === ALWAYS || left === right) return right;
  if (right === ALWAYS) return left;
  const operands = conjuncts(left).slice();
  if (operands.length + conjuncts(right).length > FEW_OPERANDS) return allOf([left, right]);
  for (const operand of conjuncts(right)) if (!operands.includes(operand)) operands.push(operand);
  return { kind: "all", operands };
}

/** `both` for any number, in linear time. */
export function allOf(predicates: readonly Predicate[]): Predicate {
  const parts = predicates.filter((predicate) => predicate !== ALWAYS);
  if (parts.length <= 1) return parts[0] ?? ALWAYS;
  return { kind: "all", operands: [...new Set(parts.flatMap(conjuncts))] };
}

export function not(operand: Predicate): Predicate {
  return { kind: "not", operand };
}

export function anyOf(predicates: readonly Predicate[]): Predicate {
  return joined("any", predicates);
}

/** `all(..)` or `any(..)` with no constant operand, no nested list of its own kind, and at least two operands. */
export function joined(kind: "all" | "any", predicates: readonly Predicate[]): Predicate {
  const [neutral, decisive] = kind === "all" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (predicates.includes(decisive)) return decisive;
  const operands = [...new Set(predicates.flatMap((it) => (it.kind === kind ? it.operands : [it])))];
  return operands.length > 1 ? { kind, operands } : (operands[0] ?? neutral);
}

/** Like `not`, but a constant or a negation is turned round. */
export function negated(predicate: Predicate): Predicate {
  if (predicate === ALWAYS || predicate === NEVER) return predicate === ALWAYS ? NEVER : ALWAYS;
  return predicate.kind === "not" ? predicate.operand : not(predicate);
}

/** The predicate with each option replaced, and with the constants that this leaves folded away. */
export function substitute(predicate: Predicate, replace: (option: CfgOption) => Predicate): Predicate {
  if (predicate.kind === "option") return replace(predicate);
  if (predicate.kind === "not") return negated(substitute(predicate.operand, replace));
  return joined(
    predicate.kind,
    predicate.operands.map((operand) => substitute(operand, replace)),
  );
}

/** Every option that the predicate asks about. */
export function optionsOf(predicate: Predicate): CfgOption[] {
  if (predicate.kind === "option") return [predicate];
  return predicate.kind === "not" ? optionsOf(predicate.operand) : predicate.operands.flatMap(optionsOf);
}

/** The predicate as it would be written. */
export function spellPredicate(predicate: Predicate): string {
  if (predicate.kind === "not") return `not(${spellPredicate(predicate.operand)})`;
  if (predicate.kind !== "option") {
    return `${predicate.kind}(${predicate.operands.map(spellPredicate).join(", ")})`;
  }
  const { name, value } = predicate;
  return value === undefined ? name : `${name} = ${JSON.stringify(value)}`;
}

export function conjuncts(predicate: Predicate): readonly Predicate[] {
  return predicate.kind === "all" ? predicate.operands : [predicate];
}

function combine(operator: string, operands: readonly Predicate[], span: Span): Predicate {
  if (operator === "all" || operator === "any") return { kind: operator, operands };
  if (operator !== "not") throw new Refusal(span, `\`${operator}\` is not \`all\`, \`any\` or \`not\``);
  if (!operands[0] || operands.length > 1) throw new Refusal(span, "`not` takes exactly one predicate");
  return not(operands[0]);
}
