// A function's arguments, as both macros see them.

import { type Pattern, parseSinglePattern, parseType, type Type } from "../../syntax/ast/index.js";
import type { Attribute } from "../../syntax/attribute.js";
import type { FunctionItem, Parameter } from "../../syntax/function.js";
import { parseAll } from "../../tokens/cursor.js";
import { ident } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Ident, spell, type Tokens, unsealed } from "../../tokens/token.js";
import { AttributeList } from "./attributes.js";
import type { Release } from "./release.js";

export interface Argument {
  readonly parameter: Parameter;
  readonly attributes: AttributeList;
  readonly pattern: Pattern;
  readonly type: Type;
  /** The variable that carries the value to the function: the argument's own name, or `__destruct_N`. */
  readonly name: Ident;
  /** What `let` binds to make that variable, such as `mut n`. */
  readonly binding: Tokens;
  readonly mutable: boolean;
}

/** Every attribute that either macro takes from an argument. rustc accepts none of them there. */
const ARGUMENT_ATTRIBUTES = new Set(
  (
    "base_dir by_ref case context default dirs exclude files from future ignore ignore_missing_env_vars " +
    "include_dot_files mode notrace values with"
  ).split(" "),
);

export function readArguments(fn: FunctionItem, release: Release): Argument[] {
  let patterns = 0;
  return fn.parameters.map((parameter) => {
    const { span } = parameter;
    if (parameter.name?.text === "self" || parameter.type.length === 0) {
      throw new Refusal(span, "rstest has no value to give to `self`, or to an argument without a type");
    }
    const pattern = parseAll(unsealed(parameter.pattern), span, parseSinglePattern);
    const type = parseAll(parameter.type, span, parseType);
    const attributes = new AttributeList(parameter.attributes, release);
    if (pattern.kind === "binding") {
      const { name, tokens: binding, mutable } = pattern;
      return { parameter, attributes, pattern, type, name, binding, mutable };
    }
    release.require("patterns", span, "a pattern as an argument");
    const name = ident(release.site, `__destruct_${++patterns}`);
    return { parameter, attributes, pattern, type, name, binding: [name], mutable: false };
  });
}

export function isNamed(argument: Argument): boolean {
  return argument.pattern.kind === "binding";
}

/** The argument as a message names it. */
export function describeArgument(argument: Argument): string {
  return `\`${isNamed(argument) ? argument.name.text : spell(argument.pattern.tokens)}\``;
}

/** The attributes that stay on an argument, once the macro has taken its own. */
export function leftoverAttributes(argument: Argument, macro: "rstest" | "fixture"): readonly Attribute[] {
  const { remaining } = argument.attributes;
  const misplaced = remaining.find(({ name }) => ARGUMENT_ATTRIBUTES.has(name));
  if (!misplaced) return remaining;
  const place = isNamed(argument) ? "an argument" : "a pattern";
  throw new Refusal(misplaced.span, `\`#[${macro}]\` does not take \`#[${misplaced.name}]\` on ${place}`);
}

/** The argument with its variable in place of any pattern. */
export function plainParameter(argument: Argument): Parameter {
  return { ...argument.parameter, pattern: argument.binding };
}
