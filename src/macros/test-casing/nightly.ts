// The `nightly` feature: each case is a `static` for rustc's custom test frameworks, named with its values.

import { type Attribute, argumentsOf, attributeTokens, findAttribute } from "../../syntax/attribute.js";
import { asyncKeyword } from "../../syntax/function.js";
import { stringValue } from "../../tokens/literal.js";
import { ident, quote, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import { spanOf, type Token, type Tokens, unsealed } from "../../tokens/token.js";
import { debugText, evaluateCases, tupleFields } from "../evaluate/index.js";
import { refuseInnerAttributes } from "../function-input.js";
import { type CaseWriter, usize } from "./case-function.js";
import type { Table } from "./table.js";

/** Stands in a name for a value that cannot be worked out. */
const UNKNOWN = "?";

export function nightlyCases(writer: CaseWriter): Tokens[] {
  const { table, context, library } = writer;
  const { fn, attributes, cases } = table;
  const { site } = context;
  const rust = quote(site);
  const ignore = lastChecked(attributes, "ignore");
  const shouldPanic = lastChecked(attributes, "should_panic");
  const options = rust`
    ${ignore && rust`ignore: ${optionalMessage(site, ignore)},`}
    ${shouldPanic && rust`panic_message: ${optionalMessage(site, shouldPanic)},`}`;
  const header = attributeTokens(passedOn(table));
  const location = locationOf(site, fn.name);
  return describeCases(writer).map((description, index) => {
    const testFunction = ident(fn.name, `__TEST_FN_${index}`);
    const name = ident(fn.name, `__TEST_CASE_${index}`, table.spansOf(index));
    context.remark({
      kind: "custom-test",
      name,
      label: `case_${index} [${description}]`,
      ignore,
      shouldPanic,
    });
    return rust`
      #[allow(unnameable_test_items)]
      const ${testFunction}: fn() ${fn.output} = {
        ${header} ${writer.caseFunction(index, true)}
        ${writer.nameOf(index)}
      };
      #[::core::prelude::v1::test_case]
      static ${name}: ${library}::nightly::LazyTestCase = ${library}::declare_test_case!(
        base_name: ::core::module_path!(),
        source_file: ::core::file!(),
        ${location}
        arg_names: __ARG_NAMES,
        cases: ${cases.tokens},
        index: ${usize(site, index)},
        ${options}
        testfn: ${testFunction}
      );`;
  });
}

/** `n = 2, text = "2"`, for each case. */
function describeCases({ table, context }: CaseWriter): string[] {
  const { cases, count, countSpan, columns } = table;
  const values = evaluateCases(cases.tokens, context.constants, count);
  if (values && values.length < count) {
    const problem = `${count} cases are declared but only ${values.length} given`;
    throw new Refusal(countSpan, `${problem}, so with the \`nightly\` feature the listing itself panics`);
  }
  const rows = Array.from({ length: count }, (_, index) => {
    const value = values?.[index];
    const fields = value === undefined ? undefined : columns.length > 1 ? tupleFields(value) : [value];
    return columns.map((_column, at) => (fields?.[at] === undefined ? undefined : debugText(fields[at])));
  });
  if (rows.some((row) => row.includes(undefined))) {
    context.gap(
      spanOf(cases.tokens) ?? countSpan,
      "unknown-value",
      `test-casing's \`nightly\` feature puts these values in the names, and \`${UNKNOWN}\` stands for those that only running the code would give`,
      "write the cases as literals or constants, or turn the feature off",
    );
  }
  return rows.map((row) => columns.map(({ label }, at) => `${label} = ${row[at] ?? UNKNOWN}`).join(", "));
}

/** The attributes that stay on the function of a case. */
function passedOn({ attributes, fn }: Table): Attribute[] {
  const test = findAttribute(attributes, "test");
  const kept = attributes.filter((it) => it !== test && it.name !== "ignore" && it.name !== "should_panic");
  refuseInnerAttributes(kept);
  const async = asyncKeyword(fn);
  if (async && kept.every(({ name }) => name === "doc")) {
    throw new Refusal(
      async.span,
      "with the `nightly` feature, an async function needs a runtime's attribute",
    );
  }
  return kept;
}

/** Of several attributes with one name the last counts, but each must be well formed. */
function lastChecked(attributes: readonly Attribute[], name: string): Attribute | undefined {
  const named = attributes.filter((attribute) => attribute.name === name);
  for (const attribute of named) messageOf(attribute);
  return named.at(-1);
}

function optionalMessage(site: Site, attribute: Attribute): Tokens {
  const message = messageOf(attribute);
  const rust = quote(site);
  return message ? rust`::core::option::Option::Some(${message})` : rust`::core::option::Option::None`;
}

function messageOf(attribute: Attribute): Token | undefined {
  const { name, value, span } = attribute;
  if (!value && !attribute.arguments) return undefined;
  const input = argumentsOf(attribute);
  const isExpected = name === "should_panic" && input.eat("expected") && input.eat("=") && !input.atEnd;
  const [message, ...rest] = unsealed(value ?? (isExpected ? [input.next()] : []));
  input.eat(",");
  if (stringValue(message) !== undefined && rest.length === 0 && input.atEnd) return message;
  throw new Refusal(
    span,
    `with the \`nightly\` feature, \`${name}\` takes only a string literal as its message`,
  );
}

/** Columns start at 0 here. */
function locationOf(site: Site, { span }: Token): Tokens {
  const [start, end] = [span.file.positionOf(span.start), span.file.positionOf(span.end)];
  return quote(site)`
    start_line: ${usize(site, start.line)}, start_col: ${usize(site, start.column - 1)},
    end_line: ${usize(site, end.line)}, end_col: ${usize(site, end.column - 1)},`;
}
