// Whether a captured expression needs parentheses between its new neighbours, by the rules of rustc's printer.

import { type Expression, isBlockLike, precedenceOf } from "../syntax/ast/index.js";
import { isKeyword } from "../tokens/keywords.js";
import { is, isGroup, type Token, type Tokens } from "../tokens/token.js";

/** `return x` and closures reach as far to the right as they can. */
const JUMP = -1;
const ASSIGNMENT = 0;
const PREFIX = 20;
const POSTFIX = 21;
const VALUE_WORDS: ReadonlySet<string> = new Set("self Self super crate true false await _".split(" "));
const OPEN_ENDED: ReadonlySet<string> = new Set(["closure", "return", "break", "yield", "become", "do yeet"]);

export interface Neighbours {
  /** The tokens before the expression at its level. */
  readonly before: Tokens;
  readonly next: Token | undefined;
}

/** Whether an operator after this token would be a binary one. */
export function endsOperand(token: Token | undefined): boolean {
  if (token?.kind === "ident") return VALUE_WORDS.has(token.text) || !isKeyword(token.text, token.edition);
  return token?.kind === "group" || token?.kind === "literal" || is(token, "?");
}

/** `followsPrefix`: the operator before it is known to have no left side. */
export function needsParentheses(
  expression: Expression,
  { before, next }: Neighbours,
  followsPrefix: boolean,
): boolean {
  const own = bindingOf(expression);
  const right = demandOfNext(next);
  if (own < right) return true;
  // rustc's parser ends an expression after a range, and takes a following operator for the start of a missing end.
  const last = rightmost(expression);
  if (right > JUMP && last.kind === "range" && !last.end) return true;
  if (expression.kind === "range" && right > JUMP) return true;
  if (isGroup(next, "(") && expression.kind === "field" && expression.member.kind === "ident") return true;
  if ((is(next, "<") || is(next, "<<")) && rightmost(expression).kind === "cast") return true;
  if (is(next, "else") && (isLazyBoolean(expression) || isGroup(expression.tokens.at(-1), "{"))) return true;
  if (right > JUMP && OPEN_ENDED.has(rightmost(expression).kind)) return true;
  const startsWithOperator = own === JUMP || (expression.kind === "range" && !expression.start);
  return own < (followsPrefix ? PREFIX : demandOfPrevious(before)) && !(startsWithOperator && right === JUMP);
}

/** The block, `if` or `match` that would end the statement if the expression began one. */
export function leadingBlock(
  expression: Expression,
  next: Token | undefined,
  isLeftSide: boolean,
): Expression | undefined {
  // On its own it ends the statement while it is sealed too, unless a macro call stood in its place.
  if (isBlockLike(expression) && !isLeftSide) return undefined;
  let part = expression;
  let endsEarly = demandOfNext(next) > JUMP && !is(next, ".") && !is(next, "?");
  for (let left = leftOperand(part); left; left = leftOperand(part)) {
    endsEarly = !["method-call", "field", "try", "await"].includes(part.kind);
    part = left;
  }
  const isBraceCall = part.kind === "macro" && isGroup(part.input, "{");
  return endsEarly && (isBlockLike(part) || isBraceCall) ? part : undefined;
}

/** Whether a struct literal lies in the open, or a `return` or `break` that would read on into a block after it. */
export function takesBraces(expression: Expression): boolean {
  const pending = [expression];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === "struct" || part.kind === "return" || (part.kind === "break" && part.value))
      return true;
    if (part.kind === "closure") pending.push(part.body);
    for (const operand of [leftOperand(part), rightOperand(part)]) if (operand) pending.push(operand);
  }
  return false;
}

function bindingOf(expression: Expression): number {
  switch (expression.kind) {
    case "binary":
    case "range":
      return precedenceOf(expression.operator);
    case "cast":
      return precedenceOf("as");
    case "unary":
    case "reference":
    case "let":
      return PREFIX;
    case "closure":
      return expression.output ? POSTFIX : JUMP;
    default:
      if (OPEN_ENDED.has(expression.kind) && rightOperand(expression)) return JUMP;
      return expression.attributes.length > 0 ? PREFIX : POSTFIX;
  }
}

function demandOfNext(next: Token | undefined): number {
  if (isGroup(next, "(") || isGroup(next, "[") || is(next, ".") || is(next, "?")) return POSTFIX;
  if (!next || next.kind === "group") return JUMP;
  const level = precedenceOf(next.text);
  if (level < 0) return JUMP;
  if (level === precedenceOf("..")) return level + 1;
  return level === ASSIGNMENT || level === precedenceOf("==") ? level + 1 : level;
}

function demandOfPrevious(before: Tokens): number {
  const [previous, earlier] = [before.at(-1), before.at(-2)];
  if (is(previous, "mut") || (is(previous, "const") && is(earlier, "raw"))) return PREFIX;
  if (previous?.kind !== "punct") return JUMP;
  const { text } = previous;
  if (text === "=") return isLetCondition(before) ? precedenceOf("&&") + 1 : JUMP;
  if (["-", "!", "*", "&", "&&"].includes(text) && !endsOperand(earlier)) return PREFIX;
  if ((text === "||" && !endsOperand(earlier)) || (text === "|" && endsClosureParameters(before)))
    return JUMP;
  const level = precedenceOf(text);
  return level <= ASSIGNMENT ? JUMP : level + 1;
}

/** How far back to look for the start of a pattern or of a closure's parameters. */
const LOOK_BACK = 64;

function endsClosureParameters(before: Tokens): boolean {
  const near = before.slice(-LOOK_BACK, -1);
  const bar = near.findLastIndex((token) => is(token, "|"));
  const crossed = near.slice(bar).some((token) => is(token, ";") || is(token, "=>"));
  return bar >= 0 && !crossed && !endsOperand(near[bar - 1]);
}

function isLetCondition(before: Tokens): boolean {
  const near = before.slice(-LOOK_BACK, -1);
  const start = near.findLastIndex((token) => is(token, "let") || is(token, "=") || is(token, ";"));
  return is(near[start], "let") && ["if", "while", "&&"].some((word) => is(near[start - 1], word));
}

function isLazyBoolean(expression: Expression): boolean {
  return expression.kind === "binary" && (expression.operator === "&&" || expression.operator === "||");
}

function leftOperand(expression: Expression): Expression | undefined {
  switch (expression.kind) {
    case "binary":
      return expression.left;
    case "range":
      return expression.start;
    case "call":
      return expression.callee;
    case "method-call":
      return expression.receiver;
    case "cast":
    case "field":
    case "index":
    case "try":
    case "await":
      return expression.operand;
    default:
      return undefined;
  }
}

function rightOperand(expression: Expression): Expression | undefined {
  if (expression.kind === "binary") return expression.right;
  if (expression.kind === "range") return expression.end;
  if (expression.kind === "unary" || expression.kind === "reference") return expression.operand;
  return "value" in expression ? expression.value : undefined;
}

function rightmost(expression: Expression): Expression {
  let part = expression;
  while (!OPEN_ENDED.has(part.kind)) {
    const right = rightOperand(part);
    if (!right) break;
    part = right;
  }
  return part;
}
