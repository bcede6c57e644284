import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src/base/limits.js";
import {
  isExpression,
  parseBlock,
  parseExpression,
  parseItemSyntax,
  parsePattern,
  parseType,
  walk,
} from "../../../src/syntax/ast/index.js";
import { Cursor } from "../../../src/tokens/cursor.js";
import { lexText } from "../../../src/tokens/lexer.js";
import { spell } from "../../../src/tokens/token.js";

function cursorOf(text, edition) {
  const tokens = lexText(text, edition);
  return new Cursor(tokens, tokens[0].span);
}

function parse(parser, text, edition) {
  const cursor = cursorOf(text, edition);
  const parsed = parser(cursor);
  cursor.expectEnd();
  return parsed;
}

function refusalOf(action) {
  try {
    action();
  } catch (refusal) {
    return refusal;
  }
}

/** The expression with each operation in parentheses. */
function grouped(node) {
  const optional = (part) => (part ? grouped(part) : "");
  if (node.kind === "binary") return `(${grouped(node.left)} ${node.operator} ${grouped(node.right)})`;
  if (node.kind === "range") return `(${optional(node.start)}${node.operator}${optional(node.end)})`;
  if (node.kind === "unary") return `(${node.operator}${grouped(node.operand)})`;
  if (node.kind === "cast") return `(${grouped(node.operand)} as ${spell(node.type.tokens)})`;
  return spell(node.tokens).replaceAll(" ", "");
}

describe("expressions", () => {
  test.each([
    ["a + b * c - d", "((a + (b * c)) - d)"],
    ["a = b += c", "(a = (b += c))"],
    ["a || b && c == d | e ^ f & g << h", "(a || (b && (c == (d | (e ^ (f & (g << h)))))))"],
    ["-a.b()? as u8 <= 1", "(((-a.b()?) as u8) <= 1)"],
    ["a = b..c + 1", "(a = (b..(c + 1)))"],
    ["..=1", "(..=1)"],
    ["a + |b| c + d", "(a + |b|c+d)"],
    ["f::<Vec<u8>>() > 1", "(f::<Vec<u8>>() > 1)"],
  ])("%s", (text, expected) => expect(grouped(parse(parseExpression, text))).toBe(expected));

  test("a brace after a path is a struct, except in a condition", () => {
    expect(parse(parseExpression, "a { b }").kind).toBe("struct");
    expect(parse(parseExpression, "if a { b }").condition.kind).toBe("path");
    expect(parse(parseExpression, "for i in 0.. { b }").iterator.end).toBeUndefined();
  });

  test("a block ends a statement, unless a dot follows", () => {
    const { statements } = parse(parseBlock, "{ if a {} *b = 1; m! {} -c; match d {}.e() - 1 }");
    expect(statements.map(({ expression }) => expression.kind)).toEqual([
      "if",
      "binary",
      "macro",
      "unary",
      "binary",
    ]);
  });

  test("attributes go to the operand and count among its tokens", () => {
    const { left } = parse(parseExpression, "#[a] b.c() + d");
    expect(left.attributes.map(({ name }) => name)).toEqual(["a"]);
    expect(spell(left.tokens)).toBe("# [a] b . c ()");
  });

  test("comparisons do not chain", () => {
    expect(refusalOf(() => parse(parseExpression, "a < b > c")).message).toMatch(/chained/);
  });
});

describe("every stable form parses", () => {
  const forms = (parser, edition, texts) => texts.map((text) => [text, parser, edition]);
  test.each([
    ...forms(parseExpression, 2024, [
      "|#[a] b, c: u8,| ..=b",
      "async move || g(&raw, &raw const x, (1, #[a] 2)).await",
      "'a: while let A | B = c && d { break 'a }",
      "{ let S::<T> { 0: a, #[b] c, .. } = d else { return }; S { a, .. } = b; const { 1 } }",
      "match a { #![b] _ if c => #[d] 1, e => {} f => a.0. b }",
    ]),
    ...forms(parseExpression, 2015, ["try!(async + dyn)"]),
    ...forms(parseType, 2024, [
      "B<-1, { N }, 'a, C = u8, D: E>",
      "B::<>",
      "impl A + for<'a> B<'a> + use<'a, T> +",
      "&&'a mut (dyn 'static + Fn(u8) -> u8 + Send)",
      "<<A as B>::C as D>::E",
    ]),
    ...forms(parseType, 2015, ["(A) + Send", "dyn", "dyn::A"]),
    ...forms(parsePattern, 2024, ["default @ (-1..=A::B | 5.. | &&[.., _] | m!())"]),
    ...forms(parseItemSyntax, 2024, [
      'unsafe extern "C" { safe fn f(a: union, ...); unsafe static A: u8; pub type T; }',
      "fn f<T:, const N: usize = 1>(#[a] #[b] self: Box<Self>) where (): X, fn(): X, m!(): X, 'a: 'b {}",
      "struct A<T> where T: B;",
      "impl <A as B>::C { type D<'a> = u8 where Self: 'a; }",
      "use ::{a::{self as _, *}, b};",
      "macro_rules ! m ( () => {} );",
    ]),
    ...forms(parseItemSyntax, 2015, ["trait A { fn f(&self, Vec<u8>, &mut B); }"]),
  ])("%s", (text, parser, edition) => {
    const parsed = parse(parser, text, edition);
    walk(parsed, () => true);
    expect(spell(parsed.tokens)).toBe(spell(lexText(text, edition)));
  });
});

test("a type takes half of a `>>`", () => {
  const cursor = cursorOf("A<B>>= 1");
  expect(spell(parseType(cursor).tokens)).toBe("A < B >");
  expect(spell(cursor.rest())).toBe(">= 1");
});

test("a body is not read until it is wanted", () => {
  const { body } = parse(parseItemSyntax, "fn f() { let }");
  expect(refusalOf(() => body.statements).message).toMatch(/expected a pattern/);
});

test("a walk meets the expressions in source order, also in nested bodies", () => {
  const names = [];
  walk(parse(parseItemSyntax, "fn f(t: T) { if a { b(c) } else { fn g() { d } } }"), (node) => {
    if (isExpression(node) && node.kind === "path") names.push(spell(node.tokens));
  });
  expect(names).toEqual(["a", "b", "c", "d"]);
});

test.each([
  [parseExpression, "- ", "1"],
  [parseExpression, "|| ", "1"],
  [parseExpression, "a = ", "1"],
  [parseExpression, "if a {} else ", "{}"],
  [parseType, "A<", "B"],
  [parseType, "impl Fn() -> ", "B"],
  [parsePattern, "a @ ", "_"],
])("nesting past the limit is refused (%#)", (parser, prefix, end) => {
  expect(refusalOf(() => parse(parser, prefix.repeat(LIMITS.nesting * 20) + end)).reason).toBe("limit");
});

test("a long chain is no nesting", () => {
  expect(parse(parseExpression, `a${".b() + c".repeat(10_000)}`).kind).toBe("binary");
});
