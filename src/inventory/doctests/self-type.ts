// An impl's part of a doctest's name: its self type as rustc prints it once elided lifetimes are filled in.

import type { Binder, Bound, Expression, FunctionPointer, GenericArgument } from "../../syntax/ast/index.js";
import { type Path, type PathArguments, precedenceOf, type Type } from "../../syntax/ast/index.js";
import { displayName } from "../../tokens/keywords.js";
import { escapeDebug, integerValue, literalKind, numberParts, quotedValue } from "../../tokens/literal.js";
import { CLOSING, type Ident, type Token, type Tokens } from "../../tokens/token.js";

/** rustc breaks a longer type into lines, and the line breaks stay in the name. */
const LINE_WIDTH = 78;

/** Primitives, the prelude's types, and the usual names of type parameters. */
const WITHOUT_LIFETIME =
  /^(?:[a-z]\w*|Self|String|Vec|Box|Option|Result|Output|Item|[A-Z]\d*|Ret|Args?\d*|Fn(?:Mut|Once)?)$/;

export interface SelfType {
  readonly name: string;
  /** Why the name may be wrong. */
  readonly doubt: string | undefined;
}

export function nameSelfType(type: Type): SelfType {
  const printer = new TypePrinter();
  const printed = printer.type(type);
  const tooLong = printed.length > LINE_WIDTH ? "rustc breaks this long type into lines" : undefined;
  return { name: printed.replaceAll(" ", ""), doubt: printer.doubt ?? tooLong };
}

class TypePrinter {
  doubt: string | undefined;
  /** Whether a lifetime was elided since the innermost function type began. */
  #elided = false;
  /** How many function types are open. */
  #signatures = 0;

  type(type: Type): string {
    switch (type.kind) {
      case "path":
        if (this.#signatures > 0 && mayHideLifetime(type.path))
          this.doubt = "a type in this signature may have a hidden lifetime, which rustc would print";
        return this.#trait(type.path);
      case "reference":
        return `&${this.#lifetime(type.lifetime?.text)} ${type.mutable ? "mut " : ""}${this.type(type.element)}`;
      case "pointer":
        return `*${type.mutable ? "mut" : "const"} ${this.type(type.element)}`;
      case "slice":
        return `[${this.type(type.element)}]`;
      case "array":
        return `[${this.type(type.element)}; ${this.#expression(type.length)}]`;
      case "tuple":
        return `(${this.#types(type.elements)}${type.elements.length === 1 ? "," : ""})`;
      case "paren":
      case "sealed":
        return this.type(type.inner);
      case "function":
        return this.#functionPointer(type);
      case "trait-object":
        // In edition 2015 too, the keyword is printed only where it was written.
        return (type.dyn ? "dyn " : "") + this.#bounds(type.bounds);
      default:
        return this.#tokens(type.tokens);
    }
  }

  #types(types: readonly Type[]): string {
    return types.map((type) => this.type(type)).join(", ");
  }

  #lifetime(text = "'_"): string {
    this.#elided ||= text === "'_";
    return text;
  }

  #path({ qualifier, global, segments }: Path): string {
    const parts = segments.map(({ name, arguments: list }) => nameInPath(name) + this.#arguments(list));
    if (!qualifier) return (global ? "::" : "") + parts.join("::");
    const { type, trait } = qualifier;
    const self = this.type(type);
    const start = trait ? `<${self} as ${this.#path(trait)}>` : type.kind === "path" ? self : `<${self}>`;
    return parts.reduce(
      (path, part, index) => `${index === 1 && trait ? `<${path}>` : path}::${part}`,
      start,
    );
  }

  #arguments(list: PathArguments | undefined): string {
    if (list?.kind === "parenthesized") {
      return `(${this.#types(list.inputs)}) -> ${list.output ? this.type(list.output) : "()"}`;
    }
    return list?.arguments.length ? `<${list.arguments.map((each) => this.#argument(each)).join(", ")}>` : "";
  }

  #argument(argument: GenericArgument): string {
    switch (argument.kind) {
      case "lifetime":
        return this.#lifetime(argument.lifetime.text);
      case "type":
        return this.type(argument.type);
      case "const":
        return this.#expression(argument.value);
      case "equality":
        return `${nameInPath(argument.name.name)} = ${this.#argument(argument.value)}`;
      case "constraint":
        return this.#tokens(argument.tokens);
    }
  }

  #bounds(bounds: readonly Bound[]): string {
    const traits = bounds.flatMap((bound) =>
      bound.kind === "trait" ? this.#trait(bound.path, bound.binder) : [],
    );
    const lifetimes = bounds.flatMap((bound) =>
      bound.kind === "lifetime" ? this.#lifetime(bound.lifetime.text) : [],
    );
    return [...traits, ...lifetimes].join(" + ");
  }

  /** Before edition 2021 any path may be a trait, such as `Fn(&u8)`. */
  #trait(path: Path, binder?: Binder): string {
    const isCall = path.segments.at(-1)?.arguments?.kind === "parenthesized";
    return this.#withBinder(binder, isCall, () => this.#path(path));
  }

  #functionPointer({ binder, unsafe, abi, parameters, output }: FunctionPointer): string {
    const abiName = abi ? (abi.name ? quotedValue(abi.name) : "C") : "Rust";
    const qualifiers = (unsafe ? "unsafe " : "") + (abiName === "Rust" ? "" : `extern "${abiName}" `);
    return this.#withBinder(binder, true, () => {
      const inputs = parameters.map(
        ({ name, type }) => (name ? `${displayName(name)}: ` : "") + this.type(type),
      );
      return `${qualifiers}fn(${inputs.join(", ")})${output ? ` -> ${this.type(output)}` : ""}`;
    });
  }

  /** Elided lifetimes in a signature make a binder of which only the `for` is printed. */
  #withBinder(binder: Binder | undefined, isSignature: boolean, print: () => string): string {
    const outer = this.#elided;
    this.#elided = false;
    this.#signatures += Number(isSignature);
    const printed = print();
    this.#signatures -= Number(isSignature);
    const bindsElided = isSignature && this.#elided;
    this.#elided = outer || (!isSignature && this.#elided);
    const names = binder?.parameters.map((parameter) => parameter.name.text) ?? [];
    if (names.length > 0) return `for<${names.join(", ")}> ${printed}`;
    return bindsElided ? `for ${printed}` : printed;
  }

  /** Parentheses are printed where precedence needs them, not where they were written. */
  #expression(expression: Expression, weakest = 0): string {
    if (expression.kind === "paren" || expression.kind === "sealed")
      return this.#expression(expression.inner, weakest);
    if (expression.kind !== "binary") return this.#tokens(expression.tokens);
    const { left, operator, right } = expression;
    const precedence = precedenceOf(operator);
    const printed = `${this.#expression(left, precedence)} ${operator} ${this.#expression(right, precedence + 1)}`;
    return precedence < weakest ? `(${printed})` : printed;
  }

  #tokens(tokens: Tokens): string {
    return tokens.map((token, index) => this.#token(token, tokens[index - 1])).join("");
  }

  #token(token: Token, previous: Token | undefined): string {
    if (token.kind === "ident") return token.text === "$crate" ? "crate" : token.text;
    if (token.kind === "group") {
      const open = token.delimiter === "none" ? "" : token.delimiter;
      return open + this.#tokens(token.tokens) + CLOSING[token.delimiter];
    }
    if (token.text === "!" && previous?.kind === "ident") this.doubt = "a macro makes a part of this type";
    if (token.kind !== "literal") return token.text;
    if (literalKind(token) === "char") return `'${escapeDebug(quotedValue(token), "'").replace('"', '\\"')}'`;
    const value = integerValue(token);
    return value === undefined ? token.text : value + numberParts(token.text).suffix;
  }
}

/** Only the definition of a type tells whether it has a lifetime, as `Formatter` has. */
function mayHideLifetime({ segments, qualifier }: Path): boolean {
  const { name, arguments: list } = segments.at(-1) ?? {};
  const hasLifetime =
    list?.kind !== "parenthesized" && list?.arguments.some(({ kind }) => kind === "lifetime");
  return !qualifier && !hasLifetime && !WITHOUT_LIFETIME.test(name?.text ?? "");
}

function nameInPath(name: Ident): string {
  if (name.text === "$crate") return "crate";
  return ["crate", "self", "Self", "super"].includes(name.text) ? name.text : displayName(name);
}
