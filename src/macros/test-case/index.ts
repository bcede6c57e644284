// test-case: the function stays, beside a module of its name with a test for each case.
// The templates follow what release 3.4.1 prints; release.ts says where older ones differ.

import { type Attribute, attributeTokens, readInnerAttributes } from "../../syntax/attribute.js";
import { asyncKeyword, type FunctionItem, readFunction } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { Cursor } from "../../tokens/cursor.js";
import { LazyBlock } from "../../tokens/lazy-block.js";
import { flatten, quote, type Site, separated } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Group, Tokens } from "../../tokens/token.js";
import { type AttributeMacro, checkCaseCount, type EmulatedCrate, type MacroContext } from "../emulator.js";
import { CaseNames } from "./names.js";
import { type Release, releaseOf } from "./release.js";
import { type Argument, readTable, rowOf, type Table, type TableKind } from "./table.js";

export const testCase: EmulatedCrate = {
  name: "test-case",
  innerCrates: ["test-case-macros", "test-case-core"],
  checked: "2.0.0 2.0.1 2.0.2 2.1.0 2.2.1 2.2.2 3.0.0 3.1.0 3.2.1 3.3.0 3.3.1 3.4.0 3.4.1".split(" "),
  makesNames: true,
  macros: { test_case: macroFor("case"), case: macroFor("case"), test_matrix: macroFor("matrix") },
};

function macroFor(kind: TableKind): AttributeMacro {
  return {
    kind: "attribute",
    versionFrom: ["test-case-core", "test-case-macros", "test-case"],
    expand: (attribute, item, context) => expand(kind, attribute, item, context),
  };
}

function expand(kind: TableKind, attribute: Attribute, item: Item, context: MacroContext): Tokens {
  const { site } = context;
  const release = releaseOf(context);
  const tables = [readTable(kind, attribute, site, release)];
  const fn = readFunction(item);
  const others = [...fn.attributes];
  for (const each of fn.attributes) {
    const laterKind = tableKindOf(each, release);
    if (laterKind)
      tables.push(readTable(laterKind, each, { span: each.span, edition: site.edition }, release));
  }
  // The real macro fills each hole with the last attribute, and the order decides which macro runs first.
  for (let index = others.length - 1; index >= 0; index--) {
    if (!tableKindOf(others[index] as Attribute, release)) continue;
    others[index] = others.at(-1) as Attribute;
    others.pop();
  }
  checkTables(tables, fn, context);
  const names = new CaseNames(release, fn.parameters);
  const bare = { ...fn, attributes: others };
  const tests = tables.map((table) => testsOf(table, bare, names, release, context));
  const kept = others.filter(({ name }) => name === "allow" && release.keepsAllow);
  return quote(site)`
    #[allow(unused_attributes)] ${attributeTokens(kept)} ${item.tokens}

    #[cfg(test)]
    mod ${fn.name} {
      #[allow(unused_imports)]
      use super::*;

      ${tests}
    }`;
}

/** Only the first attribute is resolved as a macro. It knows the others by their spelling. */
function tableKindOf({ name }: Attribute, release: Release): TableKind | undefined {
  const word = name.replace(/^test_case::/, "");
  if (word === "test_matrix" && release.hasMatrix) return "matrix";
  return word === "test_case" || (word === "case" && release.hasCaseAlias) ? "case" : undefined;
}

function checkTables(tables: readonly Table[], fn: FunctionItem, context: MacroContext): void {
  let total = 0n;
  for (const { attribute, columns, rowCount, loss } of tables) {
    if (loss) context.remark({ kind: "dropped", ...loss });
    total += rowCount;
    checkCaseCount(total, attribute.span);
    const empty = columns.find((column) => column.length === 0n);
    if (empty) context.remark({ kind: "empty-values", span: empty.span });
    else checkArgumentCount(columns.length, attribute, fn);
  }
  context.budget.addCases(Number(total), context.site.span);
  const [inner] = total > 0n && fn.body.marked !== false ? readInnerAttributes(Cursor.inside(fn.body)) : [];
  if (inner)
    throw new Refusal(inner.span, "test-case would copy this inner attribute to where none may stand");
}

function checkArgumentCount(count: number, attribute: Attribute, { name, parameters }: FunctionItem): void {
  const mayLoseOne = parameters.some(({ attributes }) =>
    attributes.some((each) => each.name.startsWith("cfg")),
  );
  if (count === parameters.length || mayLoseOne) return;
  const given = count === 1 ? "1 argument" : `${count} arguments`;
  throw new Refusal(attribute.span, `this gives ${given}, but \`${name.text}\` takes ${parameters.length}`);
}

function testsOf(
  table: Table,
  fn: FunctionItem,
  names: CaseNames,
  release: Release,
  context: MacroContext,
): Tokens[] {
  const { site, expectation } = table;
  const rust = quote(site);
  const test = release.qualifiesTest ? rust`#[::core::prelude::v1::test]` : rust`#[test]`;
  const head = rust`
    ${!asyncKeyword(fn) && test}
    ${expectation?.attributes}
    #[allow(clippy::bool_assert_comparison)]
    ${release.allowsTestPrefix && rust`#[allow(unknown_lints, clippy::redundant_test_prefix)]`}
    ${attributeTokens(fn.attributes)}
    ${expectation?.attributes}
    ${asyncKeyword(fn) && rust`async`} fn`;
  const signatureEnd = rust`() ${!expectation && fn.output}`;
  const nameSite = nameSiteOf(table, context.site, release);
  return Array.from({ length: Number(table.rowCount) }, (_, index) => {
    const row = rowOf(table, index);
    const name = names.next(table, row, nameSite);
    context.budget.spend(head.length + signatureEnd.length + row.length + (name.text.length >> 4));
    return flatten([head, name, signatureEnd, bodyOf(table, row, fn)]);
  });
}

/**
 * A stable compiler cannot join spans, so an attribute after the first is located by its `#`.
 * At the call site the macro's own edition decides what is a keyword, so there `gen` is a name.
 */
function nameSiteOf({ site, attribute }: Table, callSite: Site, release: Release): Site {
  const pound = site !== callSite && release.locatesCases ? attribute.tokens[0] : undefined;
  return pound ?? { span: callSite.span, edition: 2021 };
}

function bodyOf({ site, expectation, attribute }: Table, row: readonly Argument[], fn: FunctionItem): Group {
  const make = (): Tokens => {
    const rust = quote(site);
    const values = row.map((argument) => argument.tokens);
    return rust`
      let _result = super::${fn.name}(${separated(site, values, ",")}) ${asyncKeyword(fn) && rust`.await`};
      ${expectation ? expectation.assertion : rust`_result`}`;
  };
  return new LazyBlock(site, make, attribute.arguments?.marked);
}
