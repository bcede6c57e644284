// What is known is compared with the real compiler in test-corpus/evaluate. This file is about the limits of that.

import { describe, expect, test } from "vitest";
import type { Constants } from "../../../src/macros/emulator.js";
import { countCases, debugText, evaluateCases, tupleFields } from "../../../src/macros/evaluate/index.js";
import { readItems } from "../../../src/syntax/read-items.js";
import { spellPath } from "../../../src/syntax/simple-path.js";
import { lexText } from "../../../src/tokens/lexer.js";
import { SourceFile } from "../../../src/tokens/span.js";

function constantsIn(source: string): Constants {
  const { items } = readItems(lexText(source), { file: new SourceFile("", source), start: 0, end: 0 });
  const scope: Constants = {
    find(path) {
      const item = items.find(({ name }) => name?.text === spellPath(path));
      return item && { item, scope };
    },
  };
  return scope;
}

/** The text of the first four cases, with `?` for an unknown one. */
function texts(expression: string, source = ""): string | undefined {
  const cases = evaluateCases(lexText(expression), constantsIn(source), 4);
  return cases?.map((value) => debugText(value) ?? "?").join(" ");
}

function count(expression: string, source = ""): number | undefined {
  return countCases(lexText(expression), constantsIn(source));
}

describe("one case may be unknown while the others are known", () => {
  test.each([
    ["[1, f(), 3]", "1 ? 3"],
    ["[Some(Kind::A), None]", "? None"],
    ['["a".into(), "b".to_owned()]', '? "b"'],
    ["[255u8 + 1, 1 / 0, 1]", "? ? 1"],
    ['[format!("{:#?}", (1, 2)), format!("{:.1}", 0.25), format!("{}", 1)]', '? ? "1"'],
    ["(0..2).map(f)", "? ?"],
  ])("%s", (expression, expected) => expect(texts(expression)).toBe(expected));

  test("so may one field of a tuple", () => {
    const cases = evaluateCases(lexText("[(1, f())]"), constantsIn(""), 1);
    expect(cases?.map((value) => tupleFields(value)?.map(debugText))).toEqual([["1", undefined]]);
  });
});

describe("a number that depends on a hidden type is unknown", () => {
  const source = "const ALIASED: [Byte; 2] = [!0, 7]; const NOTHING: Option<u8> = None;";
  test.each([
    ["[!0, f()]", "? ?"],
    ["[0.1 + 0.2, 0.5, f()]", "? 0.5 ?"],
    ["ALIASED", "? 7"],
    ["[NOTHING, Some(!0)]", "None ?"],
    ["[None::<u8>, Some(!0)]", "None ?"],
    ["(0..1).map(|i| (f(i), !i).1)", "?"],
    ["[(!0).to_string()]", "?"],
  ])("%s", (expression, expected) => expect(texts(expression, source)).toBe(expected));
});

describe("code with effects is unknown", () => {
  test.each([
    ["(0..1).map(|mut i| { i += 1; i })", "?"],
    ["(0..1).map(|i| { let _ = if i == 0 { return 5 } else { 1 }; i })", "?"],
    ["{ let mut all = vec![1]; all.push(2); all }", undefined],
    ["{ const N: u8 = 2; 0..N }", undefined],
    ["[#[cfg(any())] 1, 2]", undefined],
    ["(0..3).filter(f)", undefined],
    ["[1, +]", undefined],
  ])("%s", (expression, expected) => expect(texts(expression, "const N: u8 = 1;")).toBe(expected));
});

describe("countCases", () => {
  const source = "const N: usize = 2; const TABLE: [u8; N + 1] = make(); const A: X = B; const B: X = A;";
  test.each([
    ["[f(), g()]", 2],
    ["[f(); N]", 2],
    ["TABLE", 3],
    ["Product((TABLE, 0..=4, [f()]))", 15],
    ["cases!((0..1_000_000_000_000u64).map(f))", 1e12],
    ["5..2", 0],
    ["0..", undefined],
    ["f()", undefined],
    ["A", undefined],
  ])("%s", (expression, expected) => expect(count(expression, source)).toBe(expected));
});

describe("work is bounded", () => {
  test("an endless iterator gives its first items", () => {
    expect(texts("(1..).step_by(2).zip(['a'].iter().cycle())")).toBe("(1, 'a') (3, 'a') (5, 'a') (7, 'a')");
  });

  test.each([
    "[0; 1_000_000_000_000]",
    "[[[0; 1000]; 1000]; 1000]",
    '["ab".repeat(1 << 40usize).repeat(4_000_000_000)].map(f).chain(0..)',
    "(0..).filter(|i| *i < 0)",
    `[{ let a = 1; ${"let a = (a, a); ".repeat(60)} a }]`,
    `[1 ${"+ 1 ".repeat(5000)}]`,
  ])("case %#", (expression) => expect(texts(expression)).toBeUndefined());
});
