// The grammar, the token parser, the item reader and the printer must all take the same Rust.

import { beforeAll, describe, expect, test } from "vitest";
import { type Judge, loadJudge } from "../../scripts/syntax/objections.js";
import { parseFile } from "../../src/syntax/parse-file.js";
import { survey } from "../../src/syntax/survey.js";
import { SourceFile } from "../../src/tokens/span.js";
import { BROKEN_ITEMS, ITEMS, STATEMENTS } from "./forms.js";
import { UNUSUAL_ITEMS, UNUSUAL_STATEMENTS } from "./unusual-forms.js";

let judge: Judge;

beforeAll(async () => {
  judge = await loadJudge();
});

/** The attribute keeps the body from being skipped. */
const inBody = (statements: string): string => `fn outer() { #![a] ${statements} }`;

const parsed = (text: string) => parseFile(new SourceFile("/a.rs", text), 2021);

describe("nothing objects to", () => {
  test.each([...UNUSUAL_ITEMS, ...UNUSUAL_STATEMENTS.map(inBody)])("%s", (text) => {
    expect(judge(`${text} mod next { ${text} }`, 2024, true)).toEqual([]);
  });

  test.each([...ITEMS, ...STATEMENTS.map(inBody)])("%s, in some edition", (text) => {
    const verdicts = ([2024, 2021, 2015] as const).map((edition) => judge(text, edition, true));
    expect(verdicts).toContainEqual([]);
  });

  test("front matter", () => {
    const text = "#!/usr/bin/env cargo\n---- cargo\n# don't (\n---\n----\nfn main() {}\n";
    expect(judge(text, 2024, true)).toEqual([]);
    expect(parsed(text).items.map(({ name }) => name?.text)).toEqual(["main"]);
  });
});

test.each([...BROKEN_ITEMS, "const A = 1;", "#[a = 1 2] fn f() {}", 'const A: &str = "\\u12";'])(
  "%s is a syntax error",
  (text) => expect(parsed(text).faults).not.toEqual([]),
);

test("an error that only tree-sitter sees is not reported", () => {
  // Long brackets are taken for a table and left empty, but an index needs an expression.
  const text = `const A: u8 = B[${"1 + ".repeat(600)}1];\n#[test] fn after() {}`;
  expect(survey(text).outline?.errors).not.toEqual([]);
  expect(parsed(text).faults).toEqual([]);
  expect(parsed(text).items.map(({ name }) => name?.text)).toEqual(["A", "after"]);
});

test("an error inside a body is pinned to its token", () => {
  const [fault] = parsed(inBody("let a = 1 let b = 2;")).faults;
  expect(fault?.message).toBe("expected `;`, found `let`");
});
