// `tokio::test` and `tokio::main`. Versions are those of tokio-macros: tokio 1.37 has 2.2, and 1.38 has 2.3.
// tokio's features are not checked, since a dependency whose manifest we never see may turn them on.

import { type AnyNode, parseType, walk } from "../../syntax/ast/index.js";
import { type Attribute, attributeOf, attributeTokens } from "../../syntax/attribute.js";
import { type FunctionItem, functionTokens, readFunction, withoutAsync } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { parseAll } from "../../tokens/cursor.js";
import { group, quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { type Group, is, type Tokens } from "../../tokens/token.js";
import type { EmulatedCrate, MacroContext } from "../emulator.js";
import { splitBody } from "../function-input.js";
import { builtInTest, looksLikeBuiltInTest, requireAsync } from "./common.js";
import { readOptions, type TokioOptions } from "./tokio-options.js";

const versionFrom = ["tokio-macros"];

export const tokio: EmulatedCrate = {
  name: "tokio",
  innerCrates: ["tokio-macros"],
  checked: ["1.8.2", "2.0.0", "2.1.0", "2.2.0", "2.3.0", "2.4.0", "2.5.0", "2.6.0", "2.6.1", "2.7.2"],
  makesNames: false,
  macros: {
    test: { kind: "attribute", versionFrom, expand: expandTest },
    main: { kind: "attribute", versionFrom, expand: expandMain },
  },
};

function expandTest(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const fn = readFunction(item);
  // Since 2.3 its `#[test]` goes last, so that the attributes below can first make the function's cases.
  const goesLast = context.since("2.3.0");
  const second = fn.attributes.find(goesLast ? looksLikeBuiltInTest : ({ name }) => name === "test");
  if (second) throw new Refusal(second.span, "the macro adds a test attribute itself, and refuses a second");
  requireAsync(fn);
  const options = readOptions(attribute, "current_thread", context);
  const pin = context.since("2.2.0") ? rust`::core::pin::Pin` : rust`::std::pin::Pin`;
  const setUp = rust`
    ${options.crate}::pin!(body);
    let body: ${pin}<&mut dyn ${futureOf(fn, context)}> = body;`;
  const wrapped = wrap(fn, setUp, options, context);
  const test = builtInTest(context.site);
  const attributes = goesLast ? [...wrapped.attributes, test] : [test, ...wrapped.attributes];
  return functionTokens({ ...wrapped, attributes });
}

function expandMain(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const fn = readFunction(item);
  if (is(fn.name, "main") && fn.parameters.length > 0) {
    throw new Refusal(fn.name.span, "`main` cannot have parameters");
  }
  requireAsync(fn);
  const options = readOptions(attribute, "multi_thread", context);
  const check = canNameOutput(fn) && rust`if false { let _: &dyn ${futureOf(fn, context)} = &body; }`;
  const setUp = context.since("2.6.1") ? rust`let body = { ${check} body };` : [];
  return functionTokens(wrap(fn, setUp, options, context));
}

function wrap(fn: FunctionItem, setUp: Tokens, options: TokioOptions, context: MacroContext): FunctionItem {
  const { site } = context;
  const { inner, block } = splitBody(fn);
  const movesOut = context.since("2.1.0");
  const moved = movesOut ? inner.map((attribute) => attributeOf(attribute, attribute.meta)) : [];
  const statements = quote(site)`
    ${!movesOut && attributeTokens(inner)}
    let body = async ${block};
    ${setUp}
    ${guarded(blockOn(options, context), context)}`;
  const body: Group = group(site, "{", statements);
  return { ...withoutAsync(fn), attributes: [...fn.attributes, ...moved], body };
}

function blockOn({ flavor, crate, settings }: TokioOptions, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const builder = rust`${crate}::runtime::Builder`;
  const imports = context.since("2.6.1");
  return rust`
    #[allow(
      clippy::expect_used, clippy::diverging_sub_expression
      ${context.since("2.5.0") && rust`, clippy::needless_return`}
      ${context.since("2.6.0") && rust`, clippy::unwrap_in_result`}
    )]
    {
      ${imports && rust`use ${builder};`}
      return ${imports ? rust`Builder` : builder}
        ::${flavor === "multi_thread" ? rust`new_multi_thread` : rust`new_current_thread`}()
        ${settings}
        .enable_all()
        .${flavor === "local" ? rust`build_local(Default::default())` : rust`build()`}
        .expect("Failed building the Runtime")
        .block_on(body);
    }`;
}

/** 2.6 alone wraps the block in conditions. They are empty, or hold once the options have been accepted. */
function guarded(block: Tokens, context: MacroContext): Tokens {
  if (!context.since("2.6.0") || context.since("2.7.0")) return block;
  return quote(context.site)`#[cfg(all())] ${block} #[cfg(not(all()))] { panic!("fell through checks") }`;
}

function futureOf({ output }: FunctionItem, context: MacroContext): Tokens {
  const rust = quote(context.site);
  const root = context.since("2.2.0") ? rust`::core` : rust`::std`;
  return rust`${root}::future::Future<Output = ${output.length > 0 ? output.slice(1) : rust`()`}>`;
}

/** `!` and `impl Trait` cannot be written in the type of a variable. */
function canNameOutput({ output, span }: FunctionItem): boolean {
  if (output.length === 0) return true;
  const type = parseAll(output.slice(1), span, parseType);
  let hasImpl = false;
  walk(type, ({ kind }: AnyNode) => {
    hasImpl ||= kind === "impl";
    return kind !== "trait-object";
  });
  return type.kind !== "never" && !hasImpl;
}
