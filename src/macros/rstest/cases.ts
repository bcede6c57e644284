// `#[case(..)]` on the function, and `#[case]` on its arguments.

import { type Expression, parseExpression, type Type } from "../../syntax/ast/index.js";
import type { Attribute } from "../../syntax/attribute.js";
import { type Cursor, parseAll } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import type { Span } from "../../tokens/span.js";
import { type Ident, spanOf } from "../../tokens/token.js";
import type { CaseArgument } from "../case-span.js";
import { type Argument, isNamed } from "./arguments.js";
import { parseArguments } from "./attributes.js";
import type { Release } from "./release.js";
import { type CaseSource, targetOf, writtenName } from "./sources.js";
import { asValue, convert, type Value } from "./values.js";

export interface Case {
  readonly label: Ident | undefined;
  readonly values: readonly Expression[];
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

const ARGUMENT_FORMS = "`#[case]`, `#[case(opt)]`, `#[case(default)]` or `#[case(default(VALUE))]`";

/** Each attribute belongs to the next case below it. Those below the last case are shared by all. */
export function splitCases(attributes: readonly Attribute[]): { cases: Case[]; shared: Attribute[] } {
  const cases: Case[] = [];
  let pending: Attribute[] = [];
  for (const attribute of attributes) {
    const { segments } = attribute.path;
    if (segments[0]?.text === "case") {
      const values = parseArguments(attribute, (input) => input.separated(parseExpression));
      cases.push({ label: segments[1], values, attributes: pending, span: attribute.span });
      pending = [];
    } else pending.push(attribute);
  }
  return { cases, shared: pending };
}

export function takeCaseSource(
  argument: Argument,
  isFuture: boolean,
  typeParameters: ReadonlySet<string>,
  release: Release,
): CaseSource | undefined {
  const attribute = argument.attributes.take("case");
  if (!attribute) return undefined;
  const plain: CaseSource = { kind: "case", target: targetOf(argument) };
  if (!release.has("fallbacks") || isPlainCase(attribute)) return plain;

  const { quote } = release;
  const { word, value } = readModifier(attribute);
  if (value) return { ...plain, fallback: asValue(value.tokens), writtenFallback: value.tokens };
  if (isFuture) {
    throw new Refusal(word.span, `\`${word.text}\` gives no future; write \`#[case(default(FUTURE))]\``);
  }
  if (word.text === "default") {
    const fallback = asValue(quote`::core::default::Default::default()`);
    return { ...plain, fallback, writtenFallback: "Default::default()" };
  }
  const inner = isNamed(argument) ? optionContent(argument.type) : undefined;
  const wrap = (given: Value): Value => {
    const content = inner ? convert(given, inner, typeParameters, release) : given.tokens;
    return asValue(quote`::core::option::Option::Some(${content})`);
  };
  return { ...plain, fallback: asValue(quote`::core::option::Option::None`), writtenFallback: "None", wrap };
}

/** What a case gives to each of the arguments that take a value from it. */
export function caseValues({ values, span }: Case, sources: readonly CaseSource[]): Value[] {
  const counts = (): string => `it has ${values.length}, and the function takes ${sources.length}`;
  if (values.length > sources.length) throw new Refusal(span, `this case has too many values: ${counts()}`);
  return sources.map((source, index): Value => {
    const expression = values[index];
    if (expression && expression.kind !== "infer") {
      const value = asValue(expression.tokens);
      return source.wrap?.(value) ?? value;
    }
    if (source.fallback) return source.fallback;
    if (!expression) throw new Refusal(span, `this case has too few values: ${counts()}`);
    const message = `\`_\` omits the value of \`${source.target.name.text}\`, which has no default`;
    throw new Refusal(spanOf(expression.tokens) ?? span, message);
  });
}

/** The same values as the user wrote them. Where the case omits one, its default stands in. */
export function caseArguments({ values }: Case, sources: readonly CaseSource[]): CaseArgument[] {
  return sources.flatMap(({ target, writtenFallback }, index) => {
    const expression = values[index];
    const value = expression && expression.kind !== "infer" ? expression.tokens : writtenFallback;
    return value ? { name: writtenName(target), value } : [];
  });
}

function isPlainCase({ meta, arguments: list }: Attribute): boolean {
  return meta.length === 1 || (list?.delimiter === "(" && list.tokens.length === 0);
}

function readModifier(attribute: Attribute): { word: Ident; value?: Expression } {
  if (attribute.arguments?.delimiter !== "(") throw new Refusal(attribute.span, `expected ${ARGUMENT_FORMS}`);
  return parseArguments(attribute, (input: Cursor) => {
    if (!input.at("opt") && !input.at("default")) input.fail(ARGUMENT_FORMS);
    const word = input.word();
    const list = word.text === "default" ? input.eatGroup("(") : undefined;
    return { word, value: list && parseAll(list.tokens, list.span, parseExpression) };
  });
}

function optionContent(type: Type): Type | undefined {
  const segment = type.kind === "path" ? type.path.segments.at(-1) : undefined;
  if (segment?.name.text !== "Option" || segment.arguments?.kind !== "angled") return undefined;
  const [first, second] = segment.arguments.arguments;
  return first?.kind === "type" && !second ? first.type : undefined;
}
