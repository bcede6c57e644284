import { beforeAll, describe, expect, test } from "vitest";
import { Analysis } from "../../src/analysis/analysis.js";
import { list } from "../../src/index.js";
import { collectTests } from "../../src/inventory/tests.js";
import { loadParser } from "../../src/node/parser.js";
import { fixture, summary } from "../support/fixture.js";

const OPAQUE = '\n//- Cargo.toml\n[dependencies]\nother = "1"\nrstest = "0.26"\n';

beforeAll(() => loadParser());

const gapsOf = async (text) => (await list({ ...fixture(text), lib: true })).targets[0].gaps;

describe("under an unknown attribute", () => {
  test.each([
    ["#[test] fn a<T>() {}", []],
    ["#[test] async fn a(pool: Pool) {}", ["m::a"]],
    ["#[test] struct A;", []],
    ["#[rstest::rstest] #[case(1)] fn a() {}", []],
    ["mod absent; #[test] fn a() {}", ["m::a"]],
    ["mod deep { #[instantiate_tests(<u8>)] mod one {} cases!(); }", []],
    ["impl A { #[test] fn method(&self) {} }", []],
  ])("%s is no error and no gap of its own", async (inside, tests) => {
    const source = `#[cfg(test)] #[other::x] mod m {\n${inside}\n}${OPAQUE}`;
    expect(await summary(source)).toEqual([...tests, "unknown-attribute src/lib.rs:1"]);
  });

  test("a helper on the same function is no gap", async () => {
    expect(await summary(`#[other::test]\n#[helper(1)]\nfn a() {}${OPAQUE}`)).toEqual([
      "unknown-attribute src/lib.rs:1",
    ]);
  });

  test("a test is not certain, unless `#[test]` came first", () => {
    const source = `#[other::x] mod m { #[test] fn inside() {} }
      #[other::x] #[test] fn below() {}
      #[test] #[other::x] fn above() {}${OPAQUE}`;
    const analysis = new Analysis(fixture(source), { lib: true });
    const { tests } = collectTests(analysis.expand(analysis.testCrates()[0]));
    const certain = Object.fromEntries(tests.map((each) => [each.name, each.certain]));
    expect(certain).toEqual({ "m::inside": false, below: false, above: true });
  });

  test("a test that a macro makes turns the attribute into a gap", async () => {
    const source = `macro_rules! with { ($($a:tt)*) => { #[$($a)*] fn a() {} } }
#[other::x] mod m { with!(test); }${OPAQUE}`;
    expect(await summary(source)).toEqual(["m::a", "unknown-attribute src/lib.rs:2"]);
  });
});

describe("the remedy", () => {
  test("names --build first", async () => {
    const [gap] = await gapsOf(`#[other::test] fn a() {}${OPAQUE}`);
    expect(gap.remedy).toMatch(/^Pass `--build`.*\n"other::test" = "makes-one-test"/);
  });

  test("does not offer to declare one test for a function with parameters", async () => {
    const [gap] = await gapsOf(`#[other::test(1, 2)] fn a(n: u8) {}${OPAQUE}`);
    expect(gap.remedy).toContain("acts-as");
    expect(gap.remedy).not.toContain("makes-one-test");
  });
});

describe("a known macro that is not imported", () => {
  const use = "#[rstest]\n#[case(1)]\nfn a(#[case] n: u8) {}";

  test("is an error that gives the import", async () => {
    expect(await gapsOf(use + OPAQUE)).toMatchObject([
      { reason: "macro-error", line: 1, message: "`rstest` is not in scope here; add `use rstest::rstest;`" },
    ]);
  });

  test("is imported by the name that the dependency has", async () => {
    const [gap] = await gapsOf(
      `${use}\n//- Cargo.toml\n[dev-dependencies]\nrs = { package = "rstest", version = "0.26" }`,
    );
    expect(gap.message).toContain("`use rs::rstest;`");
  });

  test.each(["use other::prelude::*;", "#[macro_use] extern crate other;", "other::imports!();"])(
    "is no error after %s",
    async (line) =>
      expect(await summary(`${line}\n${use}${OPAQUE}`)).toEqual(["unknown-attribute src/lib.rs:2"]),
  );
});
