// Names and tokens are held to the real crate in test-corpus/test-case. These are the things that cargo does not show.

import { expect, test } from "vitest";
import { check, list } from "../../../src/index.js";
import { fixture } from "../../support/fixture.js";

function project(source: string, version: string): ReturnType<typeof fixture> {
  const manifest = `//- Cargo.toml\n[dev-dependencies]\ntest-case = "=${version}"\n`;
  return fixture(`use test_case::{test_case, test_matrix};\n${source}\n${manifest}`);
}

async function listed(source: string, version = "3.4.1"): Promise<string[]> {
  const { targets } = await list({ ...project(source, version), lib: true });
  return targets.flatMap(({ tests, gaps }) => [
    ...tests.map(({ name, line }) => `${name}:${line}`),
    ...gaps.map(({ reason, line, message }) => `${reason}:${line} ${message}`),
  ]);
}

async function losses(attribute: string, version: string): Promise<string[]> {
  const { findings } = await check(project(`${attribute}\nfn f(_: u8) {}`, version));
  return findings.filter(({ rule }) => rule === "dropped-test").map(({ message }) => message);
}

test("a test's line is that of its case, and in a matrix that of its last value", async () => {
  const source = "#[test_case(0, 0)]\n#[test_matrix(1, [\n2,\n3])]\nfn f(_: u8, _: u8) {}";
  expect(await listed(source)).toEqual([
    "f::test_case_1_0_0_expects:2",
    "f::test_case_2_1_2_expects:4",
    "f::test_case_3_1_3_expects:5",
  ]);
});

test.each([
  ["#[test_case(1,)]", "3.4.1", "comma after the last argument"],
  ["#[test_case(1, 2)]", "3.4.1", "gives 2 arguments, but `f` takes 1"],
  ["#[test_case(1 => matches 1 | 2)]", "3.4.1", "alternatives need parentheses"],
  ['#[test_case(1 => is matches_regex "a")]', "3.4.1", "needs the `with-regex` feature"],
  ['#[test_case(1 ; "fn")]', "3.3.1", "named `fn`, which is reserved"],
  ["#[test_matrix([-1, --1])]", "3.3.1", "would both be named `_1_expects`"],
  ["#[test_matrix([1, 'a'])]", "3.4.1", "mixes integer and char literals"],
  ["#[test_matrix(0..9223372036854775808)]", "3.4.1", "must fit in an `isize`"],
  ["#[test_matrix(0..9223372036854775807)]", "3.4.1", "more cases than the limit"],
  [`#[test_case(1 => is ${"not eq 1 and ".repeat(600)} eq 1)]`, "3.4.1", "nested more than"],
])("refusal %# names its cause, and spares the next function", async (attribute, version, cause) => {
  const source = `${attribute}\nfn f(_: u8) {}\n#[test] fn next() {}`;
  expect(await listed(source, version)).toEqual(["next:4", expect.stringContaining(cause)]);
});

test("the limit counts all of a function's cases, before any is made", async () => {
  const source = "#[test_matrix(0..60000)]\n#[test_matrix(0..60000)]\nfn f(_: u32) {}";
  expect(await listed(source)).toEqual([expect.stringMatching(/^limit:3 /)]);
});

test("an empty list beside a huge range makes nothing", async () => {
  expect(await listed("#[test_matrix(0..9223372036854775807, [])]\nfn f(_: u64, _: u8) {}")).toEqual([]);
});

test.each([
  ['#[test_case(1 => panics ; "c")]', "3.4.0", "3.4.1", "`panics` when a comment follows"],
  ["#[test_case(1 => ignore)]", "2.0.2", "2.1.0", "the test is not ignored"],
  ["#[test_case(1 => matches _ if false)]", "2.0.1", "2.0.2", "this guard"],
])("check reports what a release loses of %s", async (attribute, losing, keeping, what) => {
  expect(await losses(attribute, losing)).toEqual([expect.stringContaining(what)]);
  expect(await losses(attribute, keeping)).toEqual([]);
});

test("check reports a broken expectation and an empty list", async () => {
  expect(await losses('#[test_case(1 => 1 + ; "c")]', "3.4.1")).toEqual([
    expect.stringContaining("cannot read"),
  ]);
  expect(await losses("#[test_matrix([])]", "3.4.1")).toHaveLength(1);
  expect(await losses('#[test_case(1 ; "c")]', "3.4.1")).toEqual([]);
});
