// `#[test_case]`: the first one takes all that follow, and each becomes a test with its values in `let`s.

import { type Attribute, attributeTokens } from "../../syntax/attribute.js";
import type { FunctionItem, Parameter } from "../../syntax/function.js";
import type { Item } from "../../syntax/item.js";
import { spellPath } from "../../syntax/simple-path.js";
import { isKeyword } from "../../tokens/keywords.js";
import { stringValue } from "../../tokens/literal.js";
import { ident, quote, type Site } from "../../tokens/quote.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Edition } from "../../tokens/span.js";
import type { Ident, Tokens } from "../../tokens/token.js";
import { CaseSpan, positionalArguments } from "../case-span.js";
import type { MacroContext } from "../emulator.js";
import { readFunctionWithSyn1, refuseInnerAttributes, splitBody, wholeBinding } from "../function-input.js";
import { type Argument, checkReadable, isOneWord, readArguments } from "./arguments.js";
import { escapeText, literalPiece } from "./names.js";

interface Case {
  readonly attribute: Attribute;
  readonly others: Attribute[];
}

/** A name that the macro makes is a keyword, or is not, by the edition of the macro's own crate. */
const NAME_EDITION: Edition = 2018;

export function expandTestCase(first: Attribute, item: Item, context: MacroContext): Tokens {
  const { site } = context;
  const fn = readFunctionWithSyn1(item);
  refuseInnerAttributes(splitBody(fn).inner);
  const cases = groupCases(first, fn.attributes);
  context.budget.addCases(cases.length, first.span);
  const names = fn.parameters.map(parameterName);
  const lint = context.since("0.9.1") && quote(site)`#[allow(non_snake_case)]`;
  return cases.flatMap(({ attribute, others }) => {
    const { name, values } = readCase(attribute, fn, site);
    const bindings = fn.parameters.map(
      ({ type }, index) => quote(site)`let ${names[index]}: ${type} = ${values[index]?.tokens};`,
    );
    return quote(site)`
      #[test] ${lint} ${attributeTokens(others)}
      fn ${name}() ${fn.output} { ${bindings} ${fn.body} }`;
  });
}

/** Later cases are known by their spelling. Any other attribute belongs to the case before it. */
function groupCases(first: Attribute, attributes: readonly Attribute[]): Case[] {
  const cases: Case[] = [{ attribute: first, others: [] }];
  for (const attribute of attributes) {
    const { name, span, path, value } = attribute;
    checkReadable(attribute);
    if (!value && !isOneWord(path)) {
      throw new Refusal(span, `ntest allows only one-word attributes beside it, not \`${name}\``);
    }
    if (name !== "test_case" || value) cases.at(-1)?.others.push(attribute);
    else if (attribute.arguments) cases.push({ attribute, others: [] });
    else throw new Refusal(span, "a `test_case` after the first needs its values in parentheses");
  }
  return cases;
}

function parameterName(parameter: Parameter): Ident {
  const name = wholeBinding(parameter);
  if (name && parameter.type.length > 0) return name;
  throw new Refusal(parameter.span, "ntest needs a plain name and a type for each parameter");
}

function readCase(attribute: Attribute, fn: FunctionItem, site: Site): { name: Ident; values: Argument[] } {
  const all = readArguments(attribute);
  const values = all.filter((argument) => argument.kind !== "name-value");
  const call = values.find((value) => value.kind === "list");
  if (call) throw new Refusal(call.span, "ntest takes only a literal or a path as a value");
  const [given, expected] = [values.length, fn.parameters.length];
  if (given !== expected) {
    const problem = `the number of values is ${given}, but \`${fn.name.text}\` takes ${expected}`;
    throw new Refusal(attribute.span, problem);
  }
  const text = customName(all) ?? [plainText(fn.name), ...values.map(valuePiece)].join("_");
  const own = new CaseSpan(attribute.span, () =>
    positionalArguments(
      fn.parameters,
      values.map(({ tokens }) => tokens),
    ),
  );
  const cases = [...(fn.name.cases ?? []), own];
  return { name: ident({ span: site.span, edition: NAME_EDITION }, text, cases), values };
}

function customName(all: readonly Argument[]): string | undefined {
  const [option, second] = all.filter((argument) => argument.kind === "name-value");
  if (!option) return undefined;
  const key = spellPath(option.path);
  if (key !== "name" && key !== "test_name") {
    throw new Refusal(option.span, `unknown option \`${key}\`; the only ones are \`name\` and \`test_name\``);
  }
  if (second) throw new Refusal(second.span, "a case takes one option at most, its name");
  const value = stringValue(option.value.token);
  if (value === undefined) throw new Refusal(option.span, "the name of a case must be a string");
  const name = escapeText(value);
  if (/^\D/.test(name) && !isKeyword(name, NAME_EDITION)) return name;
  throw new Refusal(option.value.token.span, `${option.value.token.text} cannot be the name of a function`);
}

function valuePiece(value: Argument): string {
  return value.kind === "literal" ? literalPiece(value) : plainText(value.path.segments.at(-1) as Ident);
}

function plainText({ text, span }: Ident): string {
  if (!text.startsWith("r#")) return text;
  throw new Refusal(span, `ntest cannot put \`${text}\` in a name; give the case \`name = ".."\``);
}
