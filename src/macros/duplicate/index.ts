// duplicate, from 0.4 to 2.0: writes code once for each row of a table, with placeholders replaced by the row's values.

import { argumentsOf } from "../../syntax/attribute.js";
import { itemTokens } from "../../syntax/item.js";
import { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Group, is, type Token, type Tokens, unsealed, withTokens } from "../../tokens/token.js";
import {
  type AttributeMacro,
  checkCaseCount,
  type EmulatedCrate,
  type FunctionMacro,
  type MacroContext,
} from "../emulator.js";
import { rewritten } from "../function-like/rewrite.js";
import { CopyWriter } from "./copy.js";
import { moduleNames } from "./module-names.js";
import { type Operation, readTable, type Table } from "./table.js";

export const duplicate: EmulatedCrate = {
  name: "duplicate",
  checked: ["0.4.1", "1.0.0", "2.0.1"],
  makesNames: true,
  macros: {
    duplicate_item: attributeMacro("duplicate"),
    substitute_item: attributeMacro("substitute"),
    duplicate: functionMacro("duplicate"),
    substitute: functionMacro("substitute"),
  },
};

function attributeMacro(operation: Operation): AttributeMacro {
  return {
    kind: "attribute",
    traits: { isGeneralPurpose: true },
    expand: (attribute, item, context) =>
      expand(operation, argumentsOf(attribute).rest(), attribute.span, itemTokens(item), context),
  };
}

function functionMacro(operation: Operation): FunctionMacro {
  return {
    kind: "function",
    traits: { isGeneralPurpose: true },
    expand: (input, context) => expandCall(operation, input, context),
  };
}

/** `duplicate! { [TABLE] CODE }` */
function expandCall(operation: Operation, call: Group, context: MacroContext): Tokens {
  const input = new Cursor(unsealed(call.tokens), call.span);
  const { tokens, span } = input.group("[");
  return expand(operation, tokens, span, input.rest(), context);
}

function expand(
  operation: Operation,
  written: Tokens,
  span: Span,
  item: Tokens,
  context: MacroContext,
): Tokens {
  if (operation === "substitute" && !context.since("2.0.0")) {
    throw new Refusal(span, `\`substitute\` needs duplicate 2.0, and this is ${context.version}`);
  }
  const table = readTable(operation, expandNested(written, context), span, context);
  const { shared, rows } = table;
  checkCaseCount(rows.length, span);
  const code = expandNested(item, context, table);
  // Paid before the first copy, so that tables which multiply to billions are refused at once.
  context.budget.spend(rows.length * code.length);
  const names = moduleNames(code, rows, context);
  return (rows.length > 0 ? rows : [undefined]).flatMap((row, index) => {
    const name = names?.[index];
    return new CopyWriter(shared, row, context.budget).write(name ? code.with(1, name) : code);
  });
}

/**
 * The macro expands the `duplicate!` and `substitute!` calls in its own input first, and knows them by their
 * spelling alone. It also takes captured fragments apart. `outer` is the table that the tokens will be copied by.
 */
function expandNested(sealed: Tokens, context: MacroContext, outer?: Table): Tokens {
  const tokens = unsealed(sealed);
  context.budget.spend(tokens.length);
  const output: (Token | Tokens)[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    const operation = is(tokens[at + 1], "!") ? operationNamed(token, context) : undefined;
    if (operation) {
      at += 2;
      const call = tokens[at];
      if (call?.kind !== "group") throw new Refusal(token.span, `expected the input of \`${operation}!\``);
      const expanded = rewritten(withFirstRow(call, outer, context), (inside) =>
        expandCall(operation, withTokens(call, inside), context),
      );
      output.push(expanded.tokens);
    } else if (token.kind === "group") {
      output.push(rewritten(token, (inside) => expandNested(inside, context, outer)));
    } else output.push(token);
  }
  return output.flat();
}

function operationNamed(token: Token, context: MacroContext): Operation | undefined {
  if (is(token, "duplicate")) return "duplicate";
  return is(token, "substitute") && context.since("2.0.0") ? "substitute" : undefined;
}

/** Release 1.0 fills in a nested call before it expands it, and uses the first row for every copy. */
function withFirstRow(call: Group, outer: Table | undefined, context: MacroContext): Group {
  const isAffected = context.since("1.0.0") && !context.since("2.0.0");
  if (!outer || !isAffected || (outer.shared.size === 0 && outer.rows.length < 2)) return call;
  const writer = new CopyWriter(outer.shared, outer.rows[0], context.budget);
  return rewritten(call, (inside) => writer.write(expandNested(inside, context, outer)));
}
