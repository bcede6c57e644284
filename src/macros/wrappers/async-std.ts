// `async_std::test` and `async_std::main`. Both ignore their arguments.

import { type Attribute, attributeTokens } from "../../syntax/attribute.js";
import type { Item } from "../../syntax/item.js";
import { quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";
import { readFunctionWithSyn1, refuseInnerAttributes, requireCrate, splitBody } from "../function-input.js";
import { builtInTest, requireAsync } from "./common.js";

const versionFrom = ["async-attributes"];

export const asyncStd: EmulatedCrate = {
  name: "async-std",
  innerCrates: ["async-attributes"],
  checked: ["1.1.2"],
  makesNames: false,
  macros: {
    test: { kind: "attribute", versionFrom, expand: expandTest },
    main: { kind: "attribute", versionFrom, expand: expandMain },
  },
};

/** Parameters and generics are dropped, and its `#[test]` comes first even where there is another. */
function expandTest(_attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const fn = readFunctionWithSyn1(item);
  requireAsync(fn);
  refuseInnerAttributes(splitBody(fn).inner);
  requireCrate(context, "async_std");
  return quote(context.site)`
    ${builtInTest(context.site).tokens} ${attributeTokens(fn.attributes)}
    ${fn.visibility} fn ${fn.name}() ${fn.output} { async_std::task::block_on(async { ${fn.body} }) }`;
}

function expandMain(_attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const fn = readFunctionWithSyn1(item);
  if (fn.name.text !== "main") throw new Refusal(fn.name.span, "the function must be named `main`");
  requireAsync(fn);
  const { inner, block } = splitBody(fn);
  // They land at the start of the new body, unless an outer attribute stands before them.
  if (fn.attributes.length > 0) refuseInnerAttributes(inner);
  requireCrate(context, "async_std");
  return quote(context.site)`
    ${fn.visibility} fn main() ${fn.output} {
      ${attributeTokens([...fn.attributes, ...inner])}
      async fn main ${fn.parentheses} ${fn.output} { ${block} }
      async_std::task::block_on(async { main().await })
    }`;
}
