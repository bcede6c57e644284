// Under `--build`, a real procedural macro takes the place of an emulator. Its output is looked up, not computed.

import { isFailure, type MacroKind } from "../../build/questions.js";
import { type Built, idOf, targetIdOf } from "../../build/store.js";
import type { Crate } from "../../cargo/model.js";
import { attributeTokens } from "../../syntax/attribute.js";
import { itemTokens } from "../../syntax/item.js";
import { stringValue } from "../../tokens/literal.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, type Tokens, unsealed } from "../../tokens/token.js";
import type { Macro, MacroContext } from "../emulator.js";
import { InputText } from "./input-text.js";
import { NoOutput } from "./no-output.js";
import { OutputReader } from "./output-tokens.js";

export interface RealMacro {
  readonly built: Built;
  /** The crate that is being expanded. */
  readonly caller: Crate;
  /** The package with `proc-macro = true` that defines the macro, not one that re-exports it. */
  readonly package: Crate["package"];
  readonly kind: MacroKind;
  /** As that package exports it. */
  readonly name: string;
}

/** Its `expand` throws a `Refusal` if the macro turns the input down, and a `NoOutput` if there is no answer. */
export function realMacro(macro: RealMacro): Macro {
  switch (macro.kind) {
    case "function":
      return { kind: "function", expand: (input, context) => call(macro, [input.tokens], context) };
    case "derive":
      return { kind: "derive", expand: (item, context) => call(macro, [itemTokens(item)], context) };
    case "attribute":
      return {
        kind: "attribute",
        expand(attribute, item, context) {
          const { file, start } = attribute.span;
          const firstBelow = item.attributes.findIndex(
            ({ span }) => span.file !== file || span.start >= start,
          );
          const above = item.attributes.slice(0, firstBelow < 0 ? undefined : firstBelow);
          const rest = itemTokens(item, item.attributes.slice(above.length));
          return call(macro, [attribute.arguments?.tokens ?? [], rest, attributeTokens(above)], context);
        },
      };
  }
}

function call(macro: RealMacro, parts: readonly Tokens[], { site, budget }: MacroContext): Tokens {
  const { built, caller, kind, name } = macro;
  const input = new InputText(site.span, parts);
  const answer = built.macro({
    package: idOf(macro.package),
    kind,
    name,
    caller: targetIdOf({ package: caller.package, kind: caller.target.kind, name: caller.target.name }),
    edition: caller.target.edition,
    file: site.span.file.path,
    line: input.line,
    text: input.text,
  });
  if (answer && isFailure(answer) && answer.isRefusal) throw new Refusal(site.span, answer.failure);
  if (!answer || isFailure(answer)) throw new NoOutput(answer);
  const tokens = new OutputReader(input, site).read(answer.tokens);
  budget.spend(tokens.length);
  refuseCompileError(tokens);
  return tokens;
}

/** One under an attribute, which may be a `cfg`, is left to the expander. */
function refuseCompileError(tokens: Tokens): void {
  let hasAttribute = false;
  for (const [index, token] of tokens.entries()) {
    const input = tokens[index + 2];
    if (
      !hasAttribute &&
      is(token, "compile_error") &&
      is(tokens[index + 1], "!") &&
      input?.kind === "group"
    ) {
      const message = stringValue(unsealed(input.tokens)[0]);
      if (message !== undefined) throw new Refusal(token.span, message);
    }
    if (is(token, "#")) hasAttribute = true;
    else if (is(token, ";") || (token.kind === "group" && token.delimiter === "{")) hasAttribute = false;
  }
}
