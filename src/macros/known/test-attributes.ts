// The crates whose attributes make one test of a function, or change the function of one.

import { type Attribute, argumentsOf, attributeOf, attributeTokens } from "../../syntax/attribute.js";
import { functionTokens, readFunction } from "../../syntax/function.js";
import { type Item, itemTokens } from "../../syntax/item.js";
import { quote } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { is, spell, splitAt, type Tokens, unsealed } from "../../tokens/token.js";
import type { AttributeMacro, EmulatedCrate, MacroContext } from "../emulator.js";
import { macrosWithoutTests } from "./no-tests.js";
import { attributeMacro, isBareTest, isBuiltInTest, isOutcomeAttribute, type Row } from "./row.js";

/** The test is a new function that calls the written one. */
const NEW_SIGNATURE: Row = { async: "removed", parameters: "dropped", output: "dropped" };

const asyncMain = attributeMacro({ async: "required" });
const actixTest = attributeMacro({ test: { goes: "first", unless: isBareTest }, async: "required" });
const quickcheckFunction = attributeMacro({ test: { goes: "first", bare: true }, ...NEW_SIGNATURE });
/** Before 2.0, a `#[test]` below it never sees `#[ignore]` or `#[should_panic]`. */
const serialFunction = attributeMacro((_fn, _attribute, { since }) => ({
  parameters: "dropped",
  keeps: (other) => since("2.0.0") || !isOutcomeAttribute(other),
}));

const serial: AttributeMacro = {
  ...serialFunction,
  expand: (attribute, item, context) =>
    item.kind === "mod" ? itemTokens(item) : serialFunction.expand(attribute, item, context),
};

const gtest = attributeMacro(({ attributes }, _attribute, { since }): Row => {
  if (attributes.some((attribute) => endsIn(attribute, "rstest"))) return { output: "dropped" };
  return {
    test: { goes: since("0.14.0") ? "last" : "first", unless: (attribute) => endsIn(attribute, "test") },
    parameters: since("0.13.0") ? "dropped" : undefined,
    output: "dropped",
  };
});

const sqlxTest = attributeMacro(({ parameters }, attribute, { since }): Row => {
  if (parameters.length === 0 && optionsOf(attribute).length > 0) {
    throw new Refusal(attribute.span, "these options are for a test that takes a pool or a connection");
  }
  const goes = parameters.length > 0 && since("0.8.0") ? "last" : "first";
  return { test: { goes }, async: "removed", parameters: "dropped" };
});

const flakyTest = attributeMacro((_fn, attribute, { since }): Row => {
  // In 0.1 the other attributes stay on the written function, which moves into the test's body.
  if (!since("0.2.0")) return { test: { goes: "first", bare: true }, ...NEW_SIGNATURE, keeps: () => false };
  const usesTokio = optionsOf(attribute).some(([key]) => is(key, "tokio"));
  if (usesTokio) return { test: { goes: "last" }, ...NEW_SIGNATURE, async: "required" };
  return { test: { goes: "first", bare: true }, ...NEW_SIGNATURE };
});

/** Before 0.4.2 it always adds `#[test]`, so any other test attribute makes a second test. */
const strategyTest = attributeMacro((_fn, _attribute, { since }) => ({
  test: since("0.4.2") ? { goes: "last", unless: isBuiltInTest } : { goes: "first", bare: true },
  ...NEW_SIGNATURE,
}));

export const testAttributeCrates: readonly EmulatedCrate[] = [
  crate("actix", "0.13.6", ["actix_derive"], { main: asyncMain, test: actixTest }),
  crate("actix-rt", "2.16.0", ["actix-macros"], { main: asyncMain, test: actixTest }),
  crate("actix-web", "4.24.2", ["actix-web-codegen"], {
    ...macrosWithoutTests("connect delete get head options patch post put query route routes scope trace"),
    main: asyncMain,
    test: actixTest,
    "rt::main": asyncMain,
    "rt::test": actixTest,
  }),
  crate("flaky_test", "0.1.0 0.2.2", ["flaky_test_impl"], { flaky_test: flakyTest }),
  crate("futures-test", "0.3.34", [], {
    test: attributeMacro({ test: { goes: "first" }, async: "required" }),
  }),
  crate("googletest", "0.13.0 0.14.4", ["googletest_macro"], { gtest, test: gtest, "prelude::gtest": gtest }),
  crate("pollster", "1.0.3", ["pollster-macro"], {
    main: asyncMain,
    test: attributeMacro({ test: { goes: "last", bare: true }, async: "required" }),
  }),
  crate("quickcheck_macros", "1.2.0", [], {
    quickcheck: { ...quickcheckFunction, expand: expandQuickcheck },
  }),
  crate("rocket", "0.5.4", ["rocket_codegen"], {
    ...macrosWithoutTests("async_trait catch delete get head launch options patch post put route"),
    main: asyncMain,
    async_test: attributeMacro({
      test: { goes: "last", bare: true },
      async: "required",
      parameters: "refused",
    }),
  }),
  crate("serial_test", "1.0.0 4.0.1", ["serial_test_derive"], {
    serial,
    parallel: serial,
    file_serial: serial,
    file_parallel: serial,
  }),
  crate("smol-potat", "1.1.2", ["smol-potat-macro"], {
    main: asyncMain,
    test: attributeMacro({ test: { goes: "first", bare: true }, async: "required", parameters: "refused" }),
  }),
  crate("sqlx", "0.9.1", ["sqlx-macros"], { test: sqlxTest }),
  crate("test-context", "0.5.8", ["test-context-macros"], {
    test_context: { kind: "attribute", display: "names-only", expand: expandTestContext },
  }),
  crate("test-strategy", "0.4.0 0.4.5", [], {
    proptest: strategyTest,
  }),
  crate("tracing-test", "0.2.6", ["tracing-test-macro"], { traced_test: attributeMacro({}) }),
  crate("wasm-bindgen-test", "0.3.80", ["wasm-bindgen-test-macro"], {
    ...macrosWithoutTests("wasm_bindgen_test_configure!"),
    wasm_bindgen_test: {
      kind: "attribute",
      display: "names-only",
      traits: { ownRunnerUnder: { kind: "option", name: "target_family", value: "wasm" } },
      expand: expandWasmTest,
    },
  }),
];

/** `releases` are those that were checked, with spaces between them. */
function crate(
  name: string,
  releases: string,
  innerCrates: string[],
  macros: EmulatedCrate["macros"],
): EmulatedCrate {
  return { name, innerCrates, checked: releases.split(" "), makesNames: false, macros };
}

function optionsOf(attribute: Attribute): Tokens[] {
  return splitAt(argumentsOf(attribute).rest(), ",");
}

function endsIn({ path }: Attribute, word: string): boolean {
  return is(path.segments.at(-1), word);
}

/** A `static` is a property too. */
function expandQuickcheck(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  if (item.kind !== "static") return quickcheckFunction.expand(attribute, item, context);
  return quote(
    context.site,
  )`#[test] ${attributeTokens(item.attributes)} fn ${item.name}() { ${item.tokens} }`;
}

/** It takes the parameter whose type, behind any reference, ends in the same word as the context's. */
function expandTestContext(attribute: Attribute, item: Item): Tokens {
  const fn = readFunction(item);
  const lastWord = (type: Tokens): string => {
    const path = unsealed(type);
    const generics = path.findIndex((token) => is(token, "<"));
    return spell((generics > 0 ? path.slice(0, generics) : path).slice(-1));
  };
  const wanted = lastWord(optionsOf(attribute).find(([key]) => !is(key, "skip_teardown")) ?? []);
  const parameters = fn.parameters.filter(({ type }) => lastWord(type) !== wanted);
  // Older releases take the first parameter, whatever its type is called.
  const hasMatch = parameters.length < fn.parameters.length;
  return functionTokens({ ...fn, parameters: hasMatch ? parameters : parameters.slice(1) });
}

/** libtest sees no test unless `unsupported` names an attribute. Without one, `ignore` and `should_panic` are lost. */
function expandWasmTest(attribute: Attribute, item: Item, { site, cfg, since }: MacroContext): Tokens {
  const fn = readFunction(item);
  const isTaken = (each: Attribute): boolean =>
    isOutcomeAttribute(each) && (each.name !== "ignore" || since("0.3.38"));
  const others = fn.attributes.filter((each) => !isTaken(each));
  const fallback = unsupportedOption(attribute);
  if (!fallback || cfg("target_family", "wasm")) return functionTokens({ ...fn, attributes: others });
  const attributes = [attributeOf(site, fallback), ...fn.attributes.filter(isTaken), ...others];
  return functionTokens({ ...fn, attributes });
}

function unsupportedOption(attribute: Attribute): Tokens | undefined {
  const options = optionsOf(attribute);
  const [stray] =
    options.find(([key]) => !["async", "crate", "unsupported"].some((name) => is(key, name))) ?? [];
  if (stray) throw new Refusal(stray.span, "expected `async`, `crate = ..` or `unsupported = ..`");
  return options.findLast(([key]) => is(key, "unsupported"))?.slice(2);
}
