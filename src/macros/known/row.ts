// An attribute whose tokens we do not promise is described by what the attributes around it, and rustc, can see.

import { type Attribute, attributeOf } from "../../syntax/attribute.js";
import {
  asyncKeyword,
  type FunctionItem,
  functionTokens,
  readFunction,
  withoutAsync,
} from "../../syntax/function.js";
import { quote, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Tokens } from "../../tokens/token.js";
import type { AttributeMacro, MacroContext } from "../emulator.js";

export interface Row {
  /** The test attribute that it adds. */
  readonly test?: {
    /** Before the function's other attributes or after them, which decides who runs first. */
    readonly goes: "first" | "last";
    /** A bare `#[test]` means whatever the module imports under that name. */
    readonly bare?: boolean;
    /** It adds none beside such an attribute. */
    readonly unless?: (attribute: Attribute) => boolean;
  };
  /** By default `async` stays. One that is `required` is removed too. */
  readonly async?: "required" | "removed";
  /** By default they stay. */
  readonly parameters?: "dropped" | "refused";
  /** By default the return type stays, which `#[should_panic]` does not allow. */
  readonly output?: "dropped";
  /** Which of the function's other attributes it passes on. By default, all. */
  readonly keeps?: (attribute: Attribute) => boolean;
}

/** The row may depend on the function, on the attribute's options and on the release. */
export function attributeMacro(
  describe: Row | ((fn: FunctionItem, attribute: Attribute, context: MacroContext) => Row),
): AttributeMacro {
  return {
    kind: "attribute",
    display: "names-only",
    expand(attribute, item, context): Tokens {
      const fn = readFunction(item);
      const row = typeof describe === "function" ? describe(fn, attribute, context) : describe;
      const [parameter] = fn.parameters;
      if (row.async === "required" && !asyncKeyword(fn)) {
        throw new Refusal(fn.keyword.span, "the function must be `async`");
      }
      if (row.parameters === "refused" && parameter) {
        throw new Refusal(parameter.span, "the function cannot have parameters");
      }
      return functionTokens({
        ...(row.async ? withoutAsync(fn) : fn),
        ...(row.parameters && { parameters: [], generics: [], whereClause: [] }),
        ...(row.output && { output: [] }),
        attributes: withTest(row.keeps ? fn.attributes.filter(row.keeps) : fn.attributes, row, context.site),
      });
    },
  };
}

export function isBareTest({ name }: Attribute): boolean {
  return name === "test";
}

/** By spelling, as a macro must judge it. */
export function isBuiltInTest({ name }: Attribute): boolean {
  return /^(?:(?:::)?(?:core|std)::prelude::\w+::)?test$/.test(name);
}

/** Whether the attribute is one of the two that `#[test]` reads. */
export function isOutcomeAttribute({ name }: Attribute): boolean {
  return name === "ignore" || name === "should_panic";
}

function withTest(attributes: readonly Attribute[], { test }: Row, site: Site): readonly Attribute[] {
  if (!test || (test.unless && attributes.some(test.unless))) return attributes;
  const added = attributeOf(site, test.bare ? quote(site)`test` : quote(site)`::core::prelude::v1::test`);
  return test.goes === "first" ? [added, ...attributes] : [...attributes, added];
}
