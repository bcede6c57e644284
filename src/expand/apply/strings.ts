// The macros that the compiler expands at once where it needs a string: in `include!`, `ignore` and `doc`.

import { FileError } from "../../base/files/text.js";
import { LIMITS } from "../../base/limits.js";
import { dirname, relative } from "../../base/paths.js";
import { Budget } from "../../macros/emulator.js";
import { readSimplePath } from "../../syntax/simple-path.js";
import { Cursor } from "../../tokens/cursor.js";
import { integerValue, literalKind, numberParts, quotedValue } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import { lineOf, type Span } from "../../tokens/span.js";
import { CLOSING, type Group, is, splitAt, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import type { Expander } from "../expander.js";
import type { StringValue } from "../model.js";
import { Resolver, type Viewpoint } from "../names/resolver.js";
import { NodeState } from "../tree.js";

interface Evaluation {
  readonly expander: Expander;
  readonly from: Viewpoint;
  /** The written call, from whose file paths start. */
  readonly origin: Span;
  readonly budget: Budget;
  readonly depth: number;
  readonly unsetVariables: Set<string> | undefined;
}

/** `undefined` if the value cannot be known. The variables that `env!` misses are added to `unsetVariables`. */
export function evaluateString(
  expander: Expander,
  from: Viewpoint,
  expression: Tokens,
  unsetVariables?: Set<string>,
): StringValue | undefined {
  const first = expression[0];
  if (!first) return undefined;
  const origin = from instanceof NodeState && from.written !== from ? from.written.item.span : first.span;
  try {
    const budget = new Budget(origin, expander.spent);
    return evaluate(expression, { expander, from, origin, budget, depth: 0, unsetVariables });
  } catch (error) {
    if (error instanceof Refusal || error instanceof FileError) return undefined;
    throw error;
  }
}

function evaluate(expression: Tokens, evaluation: Evaluation): StringValue | undefined {
  const tokens = unsealed(expression);
  const [first, second] = tokens;
  if (!first || evaluation.depth > LIMITS.nesting) return undefined;
  if (tokens.length === 1) return stringValueOf(literalText(first), first.span);
  if (tokens.length === 2 && is(first, "-"))
    return stringValueOf(literalText(second as Token)?.replace(/^/, "-"), first.span);

  const input = new Cursor(tokens, first.span);
  const path = readSimplePath(input);
  input.expect("!");
  const group = input.next();
  input.eat(";");
  if (group.kind !== "group" || !input.atEnd) return undefined;
  const { expander, from, budget } = evaluation;
  const inner = { ...evaluation, depth: evaluation.depth + 1 };
  const macro = new Resolver(expander).path(from, path, "function");
  budget.spend(tokens.length * 10);
  if (macro?.kind === "rules") return evaluate(macro.rules.expand(group, budget), inner);
  const result = macro?.kind === "builtin" ? evaluateBuiltin(macro.name, group, inner) : undefined;
  return result && { ...result, span: first.span };
}

function evaluateBuiltin(
  name: string,
  input: Group,
  evaluation: Evaluation,
): Omit<StringValue, "span"> | undefined {
  const { expander, from } = evaluation;
  if (name === "stringify") return { value: stringify(input.tokens) };
  if (name === "file") return { value: relative(expander.crate.package.folder, evaluation.origin.file.path) };
  if (name === "line") return { value: String(lineOf(evaluation.origin)) };
  if (name === "module_path")
    return { value: [expander.env.CARGO_CRATE_NAME, ...from.module.path].join("::") };
  const parts = splitAt(input.tokens, ",").map((part) => evaluate(part, evaluation)?.value);
  const [first] = parts;
  // Text can double with each call while its tokens hardly grow.
  evaluation.budget.spend(parts.reduce((sum, part) => sum + (part?.length ?? 0), 0) >> 3);
  if (name === "concat") return parts.includes(undefined) ? undefined : { value: parts.join("") };
  if (first === undefined) return undefined;
  if (name === "env" && expander.env[first] === undefined) evaluation.unsetVariables?.add(first);
  if (name === "env") return stringValueOf(expander.env[first], input.span);
  const file =
    name === "include_str" &&
    expander.source(expander.paths.join(dirname(evaluation.origin.file.path), first));
  return file ? { value: file.text, included: file } : undefined;
}

function literalText(token: Token): string | undefined {
  if (token.kind === "ident") return token.text === "true" || token.text === "false" ? token.text : undefined;
  if (token.kind !== "literal") return undefined;
  if (literalKind(token) === "float") return numberParts(token.text).digits;
  return integerValue(token)?.toString() ?? quotedValue(token);
}

/** Tokens that touch in the source touch here too; that is as near to rustc's spacing as any listing needs. */
function stringify(tokens: Tokens): string {
  const flat = unsealed(tokens);
  const pieces = flat.map((token, index) => {
    const text =
      token.kind === "group"
        ? token.delimiter + stringify(token.tokens) + CLOSING[token.delimiter]
        : token.text;
    return index === 0 || flat[index - 1]?.span.end === token.span.start ? text : ` ${text}`;
  });
  return pieces.join("");
}

function stringValueOf(value: string | undefined, span: Span): StringValue | undefined {
  return value === undefined ? undefined : { value, span };
}
