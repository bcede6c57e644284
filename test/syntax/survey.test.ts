import { readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { loadParser } from "../../src/node/parser.js";
import { Skeleton } from "../../src/syntax/skeleton.js";
import { survey } from "../../src/syntax/survey.js";
import { changeBetween } from "../../src/syntax/text-change.js";
import { scan } from "../../src/tokens/scan.js";

beforeAll(loadParser);

const skeletonOf = (text) => new Skeleton(text, scan(text).skipped).text.replace(/\s/g, "");
const ROWS = "('a', '\\u{10ffff}'), (\"]\", 0xFF), 7, ".repeat(3);

describe("the parser is spared", () => {
  test.each([
    ["all but the last of plain attributes", "#[a] #[b::c(1)]\n#[d] fn f() {}", "#[d]fnf(){}"],
    ["a table of literals", `const T: A = [${ROWS}];`, "constT:A=[];"],
  ])("%s", (_, text, expected) => expect(skeletonOf(text)).toBe(expected));

  test.each([
    "#[a b] #[c] fn f() {}",
    "#[a() ()] #[c] fn f() {}",
    "#[a = ] #[c] fn f() {}",
    "fn f() -> #[a] #[b] u8 {}",
    `const T: A = [${ROWS} 1 2];`,
    `const T: A = [${ROWS},];`,
  ])("no error, as in %s", (text) => expect(survey(text).outline.errors).not.toEqual([]));
});

test("a change is the stretch between what two texts share", () => {
  expect(changeBetween("one\ntwo\nthree", "one\nt\n\no\nthree")).toEqual({
    startIndex: 5,
    oldEndIndex: 6,
    newEndIndex: 7,
    startPosition: { row: 1, column: 1 },
    oldEndPosition: { row: 1, column: 2 },
    newEndPosition: { row: 3, column: 0 },
  });
  expect(changeBetween("aaaa", "aaaaaa")).toMatchObject({ startIndex: 4, oldEndIndex: 4, newEndIndex: 6 });
  expect(changeBetween("one", "other")).toBeUndefined();
});

test("a text is surveyed alike after an earlier version of itself and after any other", () => {
  const original = ["lib", "tests"]
    .map((name) => readFileSync(`scripts/typical-project/shapes/src/${name}.rs`, "utf8"))
    .join("");
  const insertion = fc.constantFrom(
    "",
    " ",
    "\n",
    "x",
    "é😀",
    ";",
    "<",
    "pub ",
    "mod m { fn f() {} }",
    "#[a]",
    "m!();",
    "//",
  );
  const edit = fc.tuple(fc.nat(original.length), fc.nat(3), insertion);
  const property = fc.property(edit, ([at, removed, inserted]) => {
    const edited = original.slice(0, at) + inserted + original.slice(at + removed);
    survey("fn other() {}");
    const fresh = survey(edited).outline;
    survey("fn other() {}");
    expect(survey(original).outline.errors).toEqual([]);
    expect(survey(edited).outline).toEqual(fresh);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
