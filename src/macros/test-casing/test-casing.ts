// `#[test_casing]`: the function stays, and a module of the same name gets one test for each case.

import { type Attribute, attributeTokens, findAttribute } from "../../syntax/attribute.js";
import { asyncKeyword, functionTokens } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { ident, literal, quote, stringLiteral } from "../../tokens/quote.js";
import type { Tokens } from "../../tokens/token.js";
import type { MacroContext } from "../emulator.js";
import { countCases } from "../evaluate/index.js";
import { refuseInnerAttributes } from "../function-input.js";
import { CaseWriter, usize } from "./case-function.js";
import { nightlyCases } from "./nightly.js";
import { readTable } from "./table.js";

export function expandTestCasing(attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const { site, constants } = context;
  const rust = quote(site);
  const table = readTable(attribute, item, context);
  const { fn, count, countSpan, cases, columns } = table;
  context.budget.addCases(count, countSpan);
  context.budget.spend(count * table.attributes.length);
  const writer = new CaseWriter(table, context);
  const actual = (): number | undefined => countCases(cases.tokens, constants);
  context.remark({ kind: "case-count", span: countSpan, declared: count, actual });
  const labels = columns.map(({ label }) => rust`${stringLiteral(site, label)},`);
  return rust`
    ${functionTokens(fn)}
    ${typeCheck(writer)}
    #[cfg(test)]
    ${context.since("0.1.3") && rust`#[allow(clippy::no_effect_underscore_binding)]`}
    mod ${fn.name} {
      use super::*;
      const __ARG_NAMES: [&'static str; ${usize(site, columns.length)}] = [${labels}];
      ${context.since("0.2.0") && countTest(writer, attribute)}
      ${context.hasFeature("nightly") ? nightlyCases(writer) : stableCases(writer)}
    }`;
}

/** A function that nothing calls. It keeps the cases in use, and checked, in a build without tests. */
function typeCheck(writer: CaseWriter): Tokens {
  const { context, table } = writer;
  const rust = quote(context.site);
  const isFuture = context.since("0.1.2") && asyncKeyword(table.fn) !== undefined;
  const discards = isFuture || table.fn.output.length > 0 || !context.since("0.1.1");
  return rust`
    const _: () = {
      #[allow(dead_code ${context.since("0.1.3") && rust`, clippy::no_effect_underscore_binding`})]
      fn __test_cases_iterator() {
        let ${writer.pattern} = ${writer.pick(literal(context.site, "0"))};
        ${discards && rust`let _ =`} ${writer.call};
      }
    };`;
}

function countTest({ table, library, context: { site } }: CaseWriter, attribute: Attribute): Tokens {
  const name = ident(site, "case_count_is_correct", [...(table.fn.name.cases ?? []), attribute.span]);
  return quote(site)`
    #[test]
    fn ${name}() { ${library}::_private::assert_case_count(${table.cases.tokens}, ${usize(site, table.count)}); }`;
}

function stableCases(writer: CaseWriter): Tokens[] {
  const rust = quote(writer.context.site);
  const { fn, attributes, count } = writer.table;
  refuseInnerAttributes(attributes);
  // Only that very spelling counts, so any other test attribute on a plain function doubles each case.
  const addsTest = !asyncKeyword(fn) && !findAttribute(attributes, "test");
  const header = rust`${addsTest && rust`#[::core::prelude::v1::test]`} ${attributeTokens(attributes)}`;
  return Array.from({ length: count }, (_, index) => rust`${header} ${writer.caseFunction(index, false)}`);
}
