// The corpus is only as good as its judge, so these show that the judge can say no.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { disagreements } from "../../scripts/corpus/agreement.js";
import { type Run, readCase } from "../../scripts/corpus/cases.js";
import { lineDifference } from "../../scripts/corpus/difference.js";
import { mergeDoctestLists } from "../../scripts/corpus/doctests.js";
import { leftoverProblems } from "../../scripts/corpus/leftovers.js";
import { comparableTokens } from "../../scripts/corpus/masks.js";
import { Random } from "../../scripts/corpus/random.js";
import type { Outcome } from "../../scripts/corpus/recording.js";
import { withStage } from "../../scripts/corpus/stage.js";

const folder = mkdtempSync(join(tmpdir(), "everycase-"));
afterAll(() => rmSync(folder, { recursive: true }));

function runsOf(source: string): readonly Run[] {
  const path = join(folder, "case.rs");
  writeFileSync(path, source);
  return readCase(path, "case").runs;
}

async function judge(source: string, real: Outcome): Promise<string> {
  const problems = await withStage(runsOf(source)[0] as Run, (stage) => disagreements(stage, real));
  return problems.join("\n");
}

describe("the round trip's masks", () => {
  test.each([
    ["start_line: 3usize, end_col: 9usize", "start_line: 70usize, end_col: 1usize"],
    ['f("lib.rs", 3usize, 4usize)', 'f("lib.rs", 5usize, 6usize)'],
    ['"event lib.rs:3"', '"event lib.rs:40"'],
    ["/// a \\ b\nfn f() {}", '#[doc = r" a \\ b"] fn f() {}'],
    ['::std::rt::begin_panic("x")', '::core::panicking::panic_fmt(format_args!("x"))'],
    [
      'a => { ::std::rt::begin_panic("explicit panic") } b => 1,',
      'a => ::core::panicking::panic("explicit panic"), b => 1,',
    ],
    ["::std::rt::panic_fmt(m)", "::core::panicking::panic_fmt(m)"],
    ["use t_1234567890123456789 as t;", "use t_98765432109876543210 as t;"],
    ["f({ mod __rstest_forwarding { use a::b; } _x })", "f(_x)"],
  ])("hide `%s` against `%s`", (real, ours) => {
    expect(comparableTokens(ours)).toEqual(comparableTokens(real));
  });

  test.each([
    ["ignore: true", "ignore: false"],
    ["f(1usize)", "f(2usize)"],
    ["f(1usize)", "f(1)"],
    ['f("lib.rs"); g(1usize)', 'f("lib.rs"); g(2usize)'],
    ["/// a\nfn f() {}", '#[doc = " b"] fn f() {}'],
    ["mod m { /*! a */ }", "mod m { /** a */ }"],
    ['::std::rt::begin_panic("x")', '::core::panicking::panic_fmt(format_args!("y"))'],
    ["fn case_1() {}", "fn case_2() {}"],
    ["f({ _x })", "f(_x)"],
    ["(a,)", "(a)"],
  ])("keep `%s` apart from `%s`", (real, ours) => {
    expect(comparableTokens(ours)).not.toEqual(comparableTokens(real));
  });
});

describe("agreement with a recording", () => {
  const listed = (name: string, ignored: string[] = []): Outcome => ({
    listing: [`${name}: test`, "", "1 test, 0 benchmarks", ""],
    ignored,
  });
  const refusedAt = (line: number): Outcome => ({
    errors: [{ message: "no", at: [`lib.rs:${line}:1-${line}:2`] }],
  });

  test("needs the same names", async () => {
    expect(await judge("#[test] fn a() {}", listed("a"))).toBe("");
    expect(await judge("#[test] fn a() {}", listed("b"))).toContain("- b: test\n  + a: test");
  });

  test("needs the same ignored tests", async () => {
    expect(await judge("#[test] fn a() {}", listed("a", ["a"]))).toContain("the ignored tests differ");
  });

  test("allows a gap only where a header asks for it, and then demands it", async () => {
    expect(await judge("#[test] fn a() {} mod absent;", listed("a"))).toContain("a gap where");
    expect(await judge("//@ gap: missing-file\n#[test] fn a() {} mod absent;", listed("a"))).toBe("");
    expect(await judge("//@ gap: missing-file\n#[test] fn a() {}", listed("a"))).toContain("- missing-file");
  });

  test("needs a gap on the line of an error, or on the marked lines", async () => {
    expect(await judge("\nmod absent;", refusedAt(2))).toBe("");
    expect(await judge("\nmod absent;", refusedAt(1))).toContain("no gap at the error");
    expect(await judge("mod a; //~ gap\nmod b;", refusedAt(1))).toContain("+ lib.rs:2");
  });
});

describe("headers", () => {
  test("multiply into runs, each with the lines in its scope", () => {
    const runs = runsOf("//@ edition: 2018 2021\n//@ run: --lib ''\n//@ run: --doc\n//@[2018] env: A=b=c\n");
    expect(runs.map(({ edition, args, env }) => [edition, args, env])).toEqual([
      ["2018", ["--lib", ""], { A: "b=c" }],
      ["2018", ["--doc"], { A: "b=c" }],
      ["2021", ["--lib", ""], {}],
      ["2021", ["--doc"], {}],
    ]);
  });

  test("are refused when misspelt", () => {
    expect(() => runsOf("//@ editon: 2018")).toThrow("`//@ editon: 2018` has none of the keys");
    expect(() => runsOf("//@ deps: absent")).toThrow("there is no dependency set");
  });
});

test("a doubled or moved line is a difference", () => {
  expect(lineDifference("x", ["a"], ["a", "a"])).toEqual(["x:", "  + a"]);
  expect(lineDifference("x", ["a", "b"], ["b", "a"])).toEqual([
    "x:",
    "  the order differs: expected `a`, found `b`",
  ]);
});

test("a note excuses only its own item from being expanded", async () => {
  const leftovers = (items: string): Promise<string[]> =>
    withStage(runsOf(`//@ deps: known-attributes\nmod tests {\n${items}\n}`)[0] as Run, leftoverProblems);
  const noted = "#[test] #[serial_test::serial] fn a() {} #[actix_rt::test] async fn b() {}";
  expect(await leftovers(noted)).toEqual([]);
  expect(await leftovers(`${noted} #[tokio::test] async fn c() {}`)).toEqual([
    "the expansion still leaves `tests::c` to tokio::test",
  ]);
});

test("only the doctest lists of one package are merged", () => {
  const list = (name: string): string => `${name}: test\n\n1 test, 0 benchmarks\n`;
  const split = `${list("b")}${list("a")}all doctests ran in 1.09s; merged doctests compilation took 1.01s\n`;
  expect(mergeDoctestLists([list("z") + list("y"), list("x"), split].join("=== doctests\n"))).toBe(
    `${list("z")}${list("y")}${list("x")}a: test\nb: test\n\n2 tests, 0 benchmarks\n`,
  );
});

test("random choices follow from the seed, and reach both bounds", () => {
  const draw = (seed: number): number[] => {
    const random = new Random(seed);
    return random.many(40, 40, () => random.int(1, 3));
  };
  expect(draw(7)).toEqual(draw(7));
  expect(draw(7)).not.toEqual(draw(8));
  expect(new Set(draw(7))).toEqual(new Set([1, 2, 3]));
});
