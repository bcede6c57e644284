// Finds the variables and labels that only hygiene keeps apart, and gives them names that plain text keeps apart too.

import type { MacroRules } from "../../macros/macro-rules/index.js";
import type { Import } from "../../syntax/use-tree.js";
import { punct } from "../../tokens/quote.js";
import type { Ident, Lifetime, Literal, Mark, Token } from "../../tokens/token.js";
import type { Changes } from "./changes.js";

/** What is in sight at one place of a function, latest first. */
export type Scope = (Entry & { readonly outer: Scope }) | undefined;

type Entry =
  | { readonly kind: "variable"; readonly variable: Variable }
  /** A function or an import of a block, which hides the variables further out. */
  | { readonly kind: "item"; readonly name: string }
  | { readonly kind: "macro"; readonly name: string; readonly rules: MacroRules }
  | { readonly kind: "imports"; readonly imports: readonly Import[] };

export interface Variable {
  readonly name: string;
  readonly mark: Mark | undefined;
  readonly mentions: Mention[];
}

export interface Mention {
  /** A literal is a format string. */
  readonly token: Ident | Lifetime | Literal;
  /** For `S { x }` or `S { ref x }`: the first token of the field, which needs its name if `x` gets another. */
  readonly shorthand?: Token;
}

/** A mention, with the text that it gets. */
export interface Renaming extends Mention {
  readonly text: string;
}

/** The names in a format string: `{x}`, and `x$` for a width or a precision. */
const PLACEHOLDER = /\{\{|\\u\{|\{[^{}]*\}/g;
const NAME_IN_PLACEHOLDER = /(?<=^\{)[\p{L}_][\p{L}\p{N}_]*|(?<=[:.<^>+#0-])[\p{L}_][\p{L}\p{N}_]*(?=\$)/gu;

export function namesInFormat({ text }: Literal): string[] {
  return (text.match(PLACEHOLDER) ?? []).flatMap(
    (placeholder) => placeholder.match(NAME_IN_PLACEHOLDER) ?? [],
  );
}

export class Variables {
  readonly #clashing = new Set<Variable>();
  readonly #names = new Set<string>();

  /** Declares the bindings of one pattern or parameter list. The alternatives of a pattern share their variables. */
  declare(mentions: readonly Mention[], outer: Scope): Scope {
    const declared: Variable[] = [];
    for (const mention of mentions) {
      const { mark } = mention.token;
      const name = plainName(mention.token.text);
      const namesakes = declared.filter((each) => each.name === name);
      const variable = namesakes.find((each) => each.mark === mark) ?? { name, mark, mentions: [] };
      variable.mentions.push(mention);
      this.#names.add(name);
      if (namesakes.includes(variable)) continue;
      for (const namesake of namesakes) this.#tellApart(namesake, variable);
      declared.push(variable);
    }
    return declared.reduce<Scope>((scope, variable) => ({ kind: "variable", variable, outer: scope }), outer);
  }

  /** Resolves a name as rustc does. `isGuess`: it is a word in the input of a macro that is not expanded. */
  use(mention: Mention, scope: Scope, isGuess = false, name = plainName(mention.token.text)): void {
    const between: Variable[] = [];
    let { mark } = mention.token;
    let meant: Variable | undefined;
    this.#names.add(name);
    for (let entry = scope; entry && !meant; entry = entry.outer) {
      if (entry.kind === "item" && entry.name === name) break;
      // Above the macro's definition, its words mean what they meant there.
      if (entry.kind === "macro" && entry.rules === mark?.macro) mark = mark.outer;
      if (entry.kind !== "variable" || entry.variable.name !== name) continue;
      if (entry.variable.mark === mark) meant = entry.variable;
      else between.push(entry.variable);
    }
    meant?.mentions.push(mention);
    for (const hiding of between) {
      if (meant) this.#tellApart(meant, hiding);
      else if (hiding.mark || !isGuess) this.#clashing.add(hiding);
    }
  }

  /** The caller's variables keep their names where they can. */
  #tellApart(earlier: Variable, later: Variable): void {
    if (!this.#clashing.has(earlier) && !this.#clashing.has(later))
      this.#clashing.add(later.mark ? later : earlier);
  }

  rename(changes: Changes): Renaming[] {
    const renamings = new Map<Token, Renaming>();
    const lastNumbers = new Map<string, number>();
    for (const { name, mentions } of this.#clashing) {
      let number = lastNumbers.get(name) ?? 0;
      do number++;
      while (this.#names.has(`${name}_${number}`));
      lastNumbers.set(name, number);
      const fresh = `${name}_${number}`;
      this.#names.add(fresh);
      for (const mention of mentions) {
        const { token } = mention;
        const { text } = renamings.get(token) ?? token;
        renamings.set(token, {
          ...mention,
          text: token.kind === "literal" ? renamedIn(text, name, fresh) : fresh,
        });
      }
    }
    for (const { token, shorthand, text } of renamings.values()) {
      changes.replace(token, token, [{ ...token, text, generated: true }]);
      if (shorthand) changes.insertBefore(shorthand, [{ ...token, generated: true }, punct(token, ":")]);
    }
    return [...renamings.values()];
  }
}

function renamedIn(format: string, name: string, fresh: string): string {
  return format.replace(PLACEHOLDER, (placeholder) =>
    placeholder.replace(NAME_IN_PLACEHOLDER, (each) => (each === name ? fresh : each)),
  );
}

function plainName(text: string): string {
  return text.replace(/^('?)r#/, "$1");
}
