import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { printItems } from "../../src/print/index.js";
import { lexText } from "../../src/tokens/lexer.js";
import { stripped } from "./support.js";

test("generated code is laid out as rustfmt lays it out", () => {
  const formatted = readFileSync(new URL("layout.rs", import.meta.url), "utf8").replaceAll("\r\n", "\n");
  expect(`${printItems(stripped(formatted))}\n`).toBe(formatted);
});

test("the value of a block may take one line from edition 2024 on", () => {
  const code = "fn f() { if a { 1 } else { 2 } }";
  expect(printItems(lexText(code, 2024))).toBe("fn f() {\n    if a { 1 } else { 2 }\n}");
  expect(printItems(lexText(code, 2021))).toContain("if a {\n");
});

test("a user's block keeps its layout, and moves without changing a literal or a doc comment", () => {
  const code = 'fn f() {\n  // why\n  g( "a\n b" ); /** c\n d */\n\n  fn h() {}\n}';
  expect(printItems(lexText(code), { indent: "    " })).toBe(
    'fn f() {\n      // why\n      g( "a\n b" ); /** c\n d */\n\n      fn h() {}\n    }',
  );
});

test.each(["fn f() where {}", "struct S where;", "type T where = u8;"])(
  "`%s` keeps its empty clause",
  (code) => {
    expect(printItems(stripped(code))).toBe(code);
  },
);

test("a macro's arguments keep their spacing", () => {
  expect(printItems(lexText("fn f() { assert!(matches!(a,B)); }"))).toBe(
    "fn f() {\n    assert!(matches!(a,B));\n}",
  );
});

test("code that is indented with tabs goes on with tabs", () => {
  expect(printItems(stripped("fn f() { g(); }"), { indent: "\t" })).toBe("fn f() {\n\t\tg();\n\t}");
});

test("what does not parse gets plain spacing, and its neighbours their layout", () => {
  expect(printItems(stripped("fn f() { let = , x(1) } fn g() { h(); }"))).toBe(
    "fn f() { let =, x(1) }\n\nfn g() {\n    h();\n}",
  );
});

test.each(["fn f<T:, U: A +>(x: &(dyn B +)) {}", "fn f<>() {\n    let x\n}"])(
  "%j keeps its odd tokens",
  (code) => {
    expect(printItems(stripped(code))).toBe(code);
  },
);

test("ugly output has one item to a line", () => {
  expect(
    printItems(stripped("#[test] fn f() { g(1usize, 2); } mod m { /// d\n fn h() {} }"), { ugly: true }),
  ).toBe("#[test] fn f() { g(1usize, 2); }\nmod m {\n    /// d\n    fn h() {}\n}");
});

test.each([
  ["calls", `${"f(a, ".repeat(200)}x${")".repeat(200)}`],
  ["closures", `${"a.b().c(|x| { ".repeat(100)}x${" })".repeat(100)}`],
  ["a chain of methods", `x${".f()".repeat(10_000)}`],
  ["a chain of calls", `x${"()".repeat(20_000)}`],
  ["a sum", `1${" + 1 - 1".repeat(10_000)}`],
])("deep nesting of %s is printed", (_name, code) => {
  const item = `const C: T = ${code};`;
  expect(printItems(stripped(item)).replace(/[\s,]/g, "")).toBe(item.replace(/[\s,]/g, ""));
});
