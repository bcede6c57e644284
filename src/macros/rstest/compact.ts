// The older syntax, which puts everything inside the macro's own attribute:
//
//     #[rstest(n, case::one(1), m => [2, 3], user("bob") as bob ::trace::notrace(bob))]
//     #[fixture(name = "ann", group(7) ::default<User>)]

import { parseExpression, parseType } from "../../syntax/ast/index.js";
import { type Attribute, argumentsOf, readAttributes } from "../../syntax/attribute.js";
import { Cursor } from "../../tokens/cursor.js";
import { Refusal } from "../../tokens/refusal.js";
import { joinSpans } from "../../tokens/span.js";
import type { Group, Ident, Tokens } from "../../tokens/token.js";
import type { Case } from "./cases.js";
import type { Release } from "./release.js";
import { type FixedSource, fixtureSource, namedTarget, readFixturePath, type Source } from "./sources.js";
import { asValue, readListValue } from "./values.js";

/** `name`, `name(a, b)` or `name<Type>`. One that the macro does not know has no effect. */
export interface Modifier {
  readonly name: string;
  readonly names?: readonly Ident[];
  readonly type?: Tokens;
}

interface Compact<Entry> {
  readonly entries: readonly Entry[];
  readonly modifiers: readonly Modifier[];
}

export function readCompactTest(attribute: Attribute, release: Release): Compact<Case | Source> {
  return readCompact(attribute, (input): Case | Source => {
    if (input.at("=>", 1)) return readList(input, release);
    const entry = input.attempt(readCase) ?? input.attempt(() => readFixture(input, release));
    if (entry) return entry;
    if (input.peek()?.kind !== "ident") input.fail("a case, a list, a fixture or an argument's name");
    return { kind: "case", target: namedTarget(input.ident()) };
  });
}

export function readCompactFixture(attribute: Attribute, release: Release): Compact<FixedSource> {
  return readCompact(attribute, (input): FixedSource => {
    if (!input.at("=", 1)) return readFixture(input, release);
    const target = namedTarget(input.ident());
    input.expect("=");
    return { kind: "default", target, value: asValue(parseExpression(input).tokens) };
  });
}

function readCompact<Entry>(attribute: Attribute, readEntry: (input: Cursor) => Entry): Compact<Entry> {
  const input = argumentsOf(attribute);
  const entries: Entry[] = [];
  while (!input.atEnd && !input.at("::")) {
    entries.push(readEntry(input));
    if (!input.eat(",")) break;
  }
  input.eat("::");
  return { entries, modifiers: input.separated(readModifier, "::") };
}

function readModifier(input: Cursor): Modifier {
  const name = input.ident().text;
  const list = input.eatGroup("(");
  if (list) return { name, names: listIn(list, (inside) => inside.ident()) };
  if (!input.eatPrefix("<")) return { name };
  const type = parseType(input).tokens;
  if (!input.eatPrefix(">")) input.fail("`>`");
  return { name, type };
}

function readCase(input: Cursor): Case {
  const attributes = readAttributes(input);
  const keyword = input.expect("case");
  const label = input.eat("::") && input.ident();
  const list = input.group("(");
  return {
    label,
    values: listIn(list, parseExpression),
    attributes,
    span: joinSpans(keyword.span, list.span),
  };
}

function readList(input: Cursor, release: Release): Source {
  const target = namedTarget(input.ident());
  input.expect("=>");
  const list = input.group("[");
  const values = listIn(list, (inside) => readListValue(inside, release));
  if (values.length === 0) throw new Refusal(list.span, "a list after `=>` needs at least one value");
  return { kind: "list", target, values, span: list.span };
}

function readFixture(input: Cursor, release: Release): FixedSource {
  const path = readFixturePath(input, release).tokens;
  const list = input.eatGroup("(");
  const [only, second] = path;
  const ownName = list && only?.kind === "ident" && !second ? only : undefined;
  const name = input.eat("as") ? input.ident() : (ownName ?? input.fail("`as` and an argument's name"));
  return fixtureSource(namedTarget(name), path, list ? listIn(list, parseExpression) : [], release);
}

function listIn<T>(list: Group, read: (input: Cursor) => T): T[] {
  return Cursor.inside(list).separated(read);
}
