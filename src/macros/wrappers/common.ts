import { type Attribute, attributeOf } from "../../syntax/attribute.js";
import { asyncKeyword, type FunctionItem } from "../../syntax/function.js";
import { quote, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";

const BUILT_IN_TEST = /^(?:test|(?:::)?(?:core|std)::prelude::[^:]+::test)$/;

/** rustc's `#[test]`, by a path that no import can capture. */
export function builtInTest(site: Site): Attribute {
  return attributeOf(site, quote(site)`::core::prelude::v1::test`);
}

/** A macro cannot resolve names, so it goes by spelling: an imported `test` counts too. */
export function looksLikeBuiltInTest({ name, value, arguments: list }: Attribute): boolean {
  return BUILT_IN_TEST.test(name) && !value && !list;
}

export function requireAsync(fn: FunctionItem): void {
  if (!asyncKeyword(fn)) throw new Refusal(fn.keyword.span, "the function must be `async`");
}
