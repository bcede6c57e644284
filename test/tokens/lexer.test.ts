import { expect, test } from "vitest";
import { lexText } from "../../src/tokens/lexer.js";
import { integerValue, quotedValue, spellString } from "../../src/tokens/literal.js";
import { quote } from "../../src/tokens/quote.js";
import { scan } from "../../src/tokens/scan.js";
import { spell } from "../../src/tokens/token.js";

const texts = (text, edition) => lexText(text, edition).map((token) => spell([token]).trim());

test.each([
  ["a>>=b<-c..=d...e", ["a", ">>=", "b", "<-", "c", "..=", "d", "...", "e"]],
  ["-1 #! === 1px", ["-", "1", "#", "!", "==", "=", "1px"]],
  ["1.0 1. 1..2 1.max 1e-3 0x1e-3", ["1.0", "1.", "1", "..", "2", "1", ".", "max", "1e-3", "0x1e", "-", "3"]],
  [String.raw`'a 'a' '\'' '😀' b'"' 'r#a`, ["'a", "'a'", String.raw`'\''`, "'😀'", `b'"'`, "'r#a"]],
  [String.raw`r#"a"b"# br"\" r#r "\""x`, [`r#"a"b"#`, String.raw`br"\"`, "r#r", String.raw`"\""x`]],
  ["/**/ /***/ //// a\n/* /* ) */ */ /** d */ //! i", ["/** d */", "//! i"]],
  ["\ufeff#!/bin/run\nfn", ["fn"]],
  ["#! /* c */ [a]", ["#", "!", "[a]"]],
  ["e\u0301 a\u2028b", ["é", "a", "b"]],
  ['"a\r\nb" /// c\r\n', ['"a\nb"', "/// c"]],
])("lexes %j", (text, expected) => expect(texts(text)).toEqual(expected));

test("a C string is one token only from edition 2021", () => {
  expect(texts('c"x"', 2018)).toEqual(["c", '"x"']);
  expect(texts('c"x"', 2021)).toEqual(['c"x"']);
});

test("a group is marked if an attribute, a doc comment or a macro definition is anywhere inside", () => {
  const groups = lexText('{ "#[a]" } { (#[a] 1) } { /// d\n } { macro_rules! m {} }');
  expect(groups.map((group) => group.marked)).toEqual([false, true, true, true]);
});

test("the scan skips comments, macro inputs and plain bodies, but no marked body or impl", () => {
  const text = "fn a() { 1 } /* c */ impl A { fn b() -> [u8; 1] { 2 } } m!(3); fn c() { #[a] 4 }";
  const { skipped } = scan(text);
  const pieces = skipped.flatMap((start, index) => (index % 2 ? [] : text.slice(start, skipped[index + 1])));
  expect(pieces).toEqual([" 1 ", "/* c */", " 2 ", "3"]);
});

test("literals have their values", () => {
  const [string, raw, hex] = lexText(String.raw`"a\n\u{4_e}\x41\
      b" r"\n" 0x1F_u8`);
  expect([quotedValue(string), quotedValue(raw), integerValue(hex)]).toEqual(["a\nNAb", "\\n", 31n]);
  expect(spellString("é'\"\u0301\u00a0\n")).toBe(String.raw`"é'\"\u{301}\u{a0}\n"`);
});

test("spliced tokens keep their spans, and a template's own get the site's", () => {
  const [site, name] = lexText("site name");
  const [keyword, spliced] = quote(site)`fn ${name}() {}`;
  expect([keyword.span, keyword.generated]).toEqual([site.span, true]);
  expect(spliced).toBe(name);
});
