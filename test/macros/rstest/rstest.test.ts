// What the corpus cannot say: where tests and refusals point, and what happens at the limits.

import { describe, expect, test } from "vitest";
import { listLibrary, namesOf } from "./support.js";

const values = (count) => `#[values(${Array.from({ length: count }, (_, n) => n).join(", ")})]`;
const matrix = (...counts) =>
  `#[rstest] fn f(${counts.map((count, index) => `${values(count)} a${index}: u32`).join(", ")}) {}`;

describe("a test's line", () => {
  async function linesOf(source) {
    const { tests } = await listLibrary(source);
    return tests.map(({ name, line }) => `${name}:${line}`);
  }

  test("is that of its case", async () => {
    const source = "#[rstest(\ncase(1))]\n#[ignore]\n#[case::two(2)]\nfn f(#[case] n: u8) {}";
    expect(await linesOf(source)).toEqual(["f::case_1:2", "f::case_2_two:4"]);
  });

  test("is that of its value", async () => {
    expect(await linesOf("#[rstest] fn f(#[values(\n1,\n2)] n: u8) {}")).toEqual([
      "f::n_1_1:2",
      "f::n_2_2:3",
    ]);
  });

  test("is that of the glob that found its file", async () => {
    const source = '#[rstest] fn f(\n#[files("src/*")]\n#[files("*.toml")] p: P) {}';
    expect(await linesOf(source)).toEqual(["f::p_1_Cargo_toml:3", "f::p_2_src_lib_rs:2"]);
  });

  test("is that of its function, if its case is a template's", async () => {
    const source =
      "#[template] #[rstest]\n#[case(1)] fn t(#[case] n: u8) {}\n#[apply(t)]\n#[case(2)]\nfn f(n: u8) {}";
    expect(await linesOf(source)).toEqual(["f::case_1:5", "f::case_2:4"]);
  });
});

test.each([
  ["#[rstest]\n▸#[case(1, 2)] fn f(#[case] a: u8) {}", "too many values: it has 2, and the function takes 1"],
  ["#[rstest]\n#[case(▸_)] fn f(#[case] a: u8) {}", "`_` omits the value of `a`, which has no default"],
  ["#[rstest]\n#[case::▸r#type(1)] fn f(#[case] a: u8) {}", "puts `r#type` into a test's name"],
  ["#[rstest]\nfn f(#[values(1)] ▸_: u8) {}", "not the pattern `_`"],
  ["#[rstest]\nfn f(▸_type: u8) {}", "a fixture named `type`, which is a keyword"],
  ["#[rstest]\nfn f(▸&self) {}", "no value to give to `self`"],
  ["#[rstest]\nasync fn ▸f() {}", "an async function needs an attribute such as `#[tokio::test]`"],
  ["#[fixture]\nfn f(▸#[case] a: u8) {}", "`#[fixture]` does not take `#[case]` on an argument"],
  ['#[rstest]\nfn f(▸#[files("src")] p: P) {}', "all that matches `src` is a folder, hidden or excluded"],
  ['#[rstest]\nfn f(▸#[files("$constructor")] p: P) {}', "variable `constructor` is not set"],
  ['#[rstest]\nfn f(#[files("*")] ▸#[exclude("*.rs")] p: P) {}', "`*` has nothing to repeat"],
])("%j is refused at the mark", async (source, cause) => {
  const { gaps } = await listLibrary(source.replace("▸", ""));
  const column = source.indexOf("▸") - source.indexOf("\n");
  expect(gaps).toMatchObject([
    { reason: "macro-error", line: 2, column, message: expect.stringContaining(cause) },
  ]);
});

describe("limits", () => {
  const tooMany = expect.stringMatching(/^limit: .*more cases than the limit of 100,000/);

  test("a billion cases are refused, and the rest is listed", async () => {
    expect(await namesOf(`${matrix(1000, 1000, 1000)} #[rstest] fn kept() {}`)).toEqual(["kept", tooMany]);
  });

  test("an empty list does not hide a billion modules", async () => {
    expect(await namesOf(matrix(1000, 1000, 1000, 0))).toEqual([tooMany]);
  });

  test("lists cannot nest modules without end", async () => {
    const names = await namesOf(matrix(...Array(513).fill(1)));
    expect(names).toEqual([expect.stringMatching(/^limit: .*at most 512 lists/)]);
  });

  test("cases count towards the matrix", async () => {
    const source = `#[rstest] ${"#[case()]".repeat(101)} fn f(${values(1000)} a: u32) {}`;
    expect(await namesOf(source)).toEqual([tooMany]);
  });
});
