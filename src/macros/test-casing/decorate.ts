// `#[decorate]`: the body moves to a closure, which the decorators run. It adds no test.

import { parseExpression } from "../../syntax/ast/index.js";
import { type Attribute, argumentsOf } from "../../syntax/attribute.js";
import { asyncKeyword, functionTokens, readFunction } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { group, quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { refuseInnerAttributes, splitBody } from "../function-input.js";
import { cratePath } from "./crate-path.js";

export function expandDecorate(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const decorators = argumentsOf(attribute).separated(parseExpression);
  if (decorators.length === 0) throw new Refusal(attribute.span, "expected at least one decorator");
  const fn = readFunction(item);
  const [async, parameter] = [asyncKeyword(fn), fn.parameters[0]];
  if (async) {
    throw new Refusal(
      async.span,
      "the function is still async; put this macro below the runtime's attribute",
    );
  }
  if (parameter) {
    throw new Refusal(
      parameter.span,
      "the function still has parameters; put this macro below the attribute that fills them",
    );
  }
  refuseInnerAttributes(splitBody(fn).inner);
  const trait = rust`${cratePath(context)}::decorators::DecorateTestFn`;
  const returns = fn.output.length > 0;
  const statements = rust`
    static __DECORATORS: &dyn ${trait}<${returns ? fn.output.slice(1) : rust`()`}> =
      &(${decorators.map(({ tokens }) => rust`${tokens},`)});
    let __test_fn = || ${fn.output} ${fn.body};
    ${trait}::decorate_and_test_fn(__DECORATORS, __test_fn) ${!returns && rust`;`}`;
  return functionTokens({ ...fn, body: group(context.site, "{", statements) });
}
