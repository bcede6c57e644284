// `test_log::test`: a logger is set up before the body. Up to 0.2.13 the macro was in test-log itself.

import { type Attribute, argumentsOf, attributeOf } from "../../syntax/attribute.js";
import { functionTokens, readFunction } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { stringValue } from "../../tokens/literal.js";
import { group, quote, stringLiteral } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Literal, type Tokens, withTokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";
import { refuseInnerAttributes, splitBody } from "../function-input.js";
import { builtInTest, looksLikeBuiltInTest } from "./common.js";
import { loggerSetUp } from "./test-log-set-up.js";

export const testLog: EmulatedCrate = {
  name: "test-log",
  innerCrates: ["test-log-macros"],
  checked: ["0.2.13", "0.2.14", "0.2.15", "0.2.16", "0.2.17", "0.2.18", "0.2.19", "0.2.21"],
  makesNames: false,
  macros: { test: { kind: "attribute", versionFrom: ["test-log-macros", "test-log"], expand } },
};

function expand(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const { site } = context;
  const rust = quote(site);
  const fn = readFunction(item);
  refuseInnerAttributes(splitBody(fn).inner);
  const isOption = ({ name }: Attribute): boolean => name === "test_log" && context.hasFeature("unstable");
  const filters = fn.attributes.filter(isOption).map(readFilter);
  const others = fn.attributes.filter((other) => !isOption(other));
  const setUp = rust`mod init { pub fn init() { ${loggerSetUp(filters.at(-1), context)} } } init::init();`;
  const body = context.since("0.2.21")
    ? withTokens(fn.body, rust`{ ${setUp} } ${fn.body.tokens}`)
    : group(site, "{", rust`${setUp} ${fn.body}`);
  return functionTokens({ ...fn, attributes: withTest(attribute, others, context), body });
}

function withTest(own: Attribute, others: readonly Attribute[], context: MacroContext): readonly Attribute[] {
  const given = own.arguments?.tokens ?? [];
  if (given.length > 0) return [attributeOf(context.site, given), ...others];
  if (!context.since("0.2.18")) return [builtInTest(context.site), ...others];
  return others.some(looksLikeBuiltInTest) ? others : [...others, builtInTest(context.site)];
}

function readFilter(option: Attribute): Literal {
  const input = argumentsOf(option);
  const isFilter = input.eat("default_log_filter") && input.eat("=");
  const filter = isFilter && stringValue(input.attempt((cursor) => cursor.literal()));
  if (filter !== undefined && input.atEnd) return stringLiteral(option, filter);
  throw new Refusal(option.span, 'the only form of this attribute is `test_log(default_log_filter = "..")`');
}
