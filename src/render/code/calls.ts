// Finds the macro of each call inside an item, runs it, and keeps what there is to say about the call.

import type { CrateExpansion, InnerMacro, Node } from "../../expand/model.js";
import { Budget } from "../../macros/emulator.js";
import { defineMacroRules } from "../../macros/macro-rules/index.js";
import { NoOutput } from "../../macros/real/no-output.js";
import type { Attribute } from "../../syntax/attribute.js";
import type { SimplePath } from "../../syntax/simple-path.js";
import { beforeUnsharing, unshared } from "../../tokens/hygiene.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Group, type Ident, nameOf, type Tokens } from "../../tokens/token.js";
import type { Scope } from "./variables.js";

export interface Call {
  readonly path: SimplePath;
  readonly input: Group;
  /** From the path to the end of the input. */
  readonly span: Span;
}

export interface CallOptions {
  /** How many calls may be expanded inside one another. With 0, none is. */
  readonly rounds: number;
  /** Calls that are to stay as they are, by their input. */
  readonly kept?: ReadonlySet<Group>;
  /** Hears of each call of a `macro_rules!`, whether or not it is then expanded. */
  readonly onRules?: (call: Call, macro: InnerMacro & { readonly kind: "rules" }) => void;
}

/** A call that stays, and why. */
export interface LeftCall {
  readonly call: Call;
  readonly cause: "refused" | "unknown" | "unbuilt" | "rounds";
  readonly message?: string;
}

export class Calls {
  readonly left: LeftCall[] = [];
  readonly #budget: Budget;

  constructor(
    private readonly expansion: CrateExpansion,
    private readonly node: Node,
    private readonly options: CallOptions,
  ) {
    this.#budget = new Budget(node.written.item.span, { tokens: 0 });
  }

  /** Whether a `cfg` among these attributes turns the code off. */
  isOff(attributes: readonly Attribute[]): boolean {
    return this.expansion.truthOf(this.expansion.configure(attributes).condition) === false;
  }

  define(name: Ident, body: Group, outer: Scope): Scope {
    const home = this.expansion.modules[0] ?? {};
    const rules = defineMacroRules(body, { name: nameOf(name), home, localInnerMacros: false });
    return { kind: "macro", name: nameOf(name), rules, outer };
  }

  /** The definitions and imports of the function come before those of its module. */
  find(path: SimplePath, scope: Scope): InnerMacro | undefined {
    const [first, ...rest] = path.segments as [Ident];
    const fromModule = (each: SimplePath): InnerMacro | undefined =>
      this.expansion.innerMacroAt(this.node, each);
    for (let entry = path.global ? undefined : scope; entry; entry = entry.outer) {
      if (entry.kind === "macro" && rest.length === 0 && entry.name === nameOf(first))
        return { kind: "rules", rules: entry.rules };
      for (const { name, path: start } of entry.kind === "imports" ? entry.imports : []) {
        if (name && nameOf(name) !== nameOf(first)) continue;
        const found = fromModule({
          ...start,
          segments: [...start.segments, ...(name ? rest : path.segments)],
        });
        if (found) return found;
      }
    }
    return fromModule(path);
  }

  /** The call's output as `read` takes it in, or nothing if the call stays. `depth` calls enclose it. */
  expand<T>(
    call: Call,
    macro: InnerMacro | undefined,
    depth: number,
    read: (output: Tokens) => T,
  ): T | undefined {
    const { rounds, kept, onRules } = this.options;
    const leave = (cause: LeftCall["cause"], message?: string): undefined => {
      this.left.push({ call, cause, message });
    };
    if (macro?.kind === "rules") onRules?.(call, macro);
    if (macro?.kind === "standard" || kept?.has(call.input)) return undefined;
    if (!macro || macro.kind === "unbuilt") return leave(macro ? "unbuilt" : "unknown");
    if (depth >= rounds) return leave("rounds");
    try {
      const input = beforeUnsharing(call.input);
      const output =
        macro.kind === "rules" ? macro.rules.expand(input, this.#budget) : macro.expand(input, call.span);
      return read(output.map(unshared));
    } catch (error) {
      if (error instanceof NoOutput) return leave("refused", `it ${error.predicate}`);
      if (error instanceof Refusal && error.reason !== "limit") return leave("refused", error.message);
      throw error;
    }
  }
}
