import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const CRATES = `[features]
a = ["b"]
b = []
[dev-dependencies]
crossroads = "0.1"
ntest = "0.10"
divan = "0.1"
other = "1"
rstest = "0.29"
rustversion = "1"
test-case = "3.4"
test-casing = "0.2"
tokio = { version = "1", features = ["macros", "rt"] }
wasm-bindgen-test = "0.3"
`;

async function findings(text, manifest = "") {
  const project = fixture(`${text}\n//- Cargo.toml\n${manifest}\n${CRATES}`);
  const report = await check({ ...project, target: "x86_64-unknown-linux-gnu" });
  return report.findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);
}

describe.each([
  [
    "dropped-test",
    [
      "#[rstest::rstest] fn f(#[values()] n: u8) {}",
      "#[test_case::test_case(1)] async fn f(n: u8) {}",
      "#[test_casing::test_casing(1, [1])] async fn f(n: u8) {}",
      "#[rstest::rstest] #[tokio::test] #[case(1)] #[case(2)] async fn f(#[case] n: u8) {}",
      "#[test] #[rustversion::attr(stable, ignore)] fn f() {}",
      "#[wasm_bindgen_test::wasm_bindgen_test] #[test] #[ignore] fn f() {}",
      "#[ignore] #[rstest::rstest] #[case(1)] #[case(2)] fn f(#[case] n: u8) {}",
      '#[cfg(feature = "a")] #[rstest::rstest] fn f(#[values()] n: u8) {}',
    ],
  ],
  [
    "duplicate-test",
    [
      "#[test] #[test] fn f() {}",
      "#[test] #[rstest::rstest] fn f() {}",
      "#[tokio::test] #[test_case::test_case(1)] #[test_case::test_case(2)] async fn f(n: u8) {}",
      "#[cfg_attr(windows, test)] #[test] fn f() {}",
    ],
  ],
  [
    "missing-test-attribute",
    [
      "#[ignore] fn f() {}",
      "#[ntest::timeout(1)] fn f() {}",
      "#[crossroads::crossroads] fn f() { match fork!() { a => {} } }",
      "#[ignore] mod m { #[test] fn f() {} }",
      "#[test] fn f() { #[test] fn g() {} }",
      "#[test] fn f() {} async fn test_g() -> Result<(), E> { h() }",
    ],
  ],
  [
    "macro-error",
    [
      "#[cfg(windows)] #[rstest::rstest] #[case(1, 2)] fn f(#[case] n: u8) {}",
      "use ntest::test_case; #[test_case(1)] #[test_case(1)] fn f(n: u8) {}",
      '#[cfg(feature = "a")] mod absent;',
    ],
  ],
  [
    "impossible-cfg",
    [
      "#[cfg(all(unix, windows))] #[test] fn f() {}",
      '#[cfg(target_os = "linux")] mod m { #[cfg(not(unix))] #[test] fn f() {} }',
      '#[cfg(all(feature = "a", not(feature = "b")))] #[test] fn f() {}',
      '#[cfg(target_os = "macosx")] #[test] fn f() {}',
      "#[cfg(tests)] mod m { #[test] fn f() {} #[test] fn g() {} }",
      '#[cfg_attr(feature = "c", test)] fn f() {}',
    ],
  ],
])("%s", (rule, sources) => {
  test.each(sources)("finds %s", async (source) =>
    expect(await findings(source)).toEqual([`${rule} src/lib.rs:1`]),
  );
});

test.each([
  "#[cfg(loom)] #[test] fn f() {}",
  '#[cfg(any(unix, feature = "c"))] #[test] fn f() {}',
  "#[cfg(unix)] #[test] fn f() {} #[cfg(windows)] #[test] fn f() {}",
  '#[cfg_attr(feature = "a", tokio::test)] #[cfg_attr(feature = "b", other::test)] #[ignore] async fn f() {}',
  "#[cfg_attr(not(wasm), test)] #[cfg_attr(wasm, wasm_bindgen_test::wasm_bindgen_test)] #[ignore] fn f() {}",
  "#[cfg(wasm)] use wasm_bindgen_test::wasm_bindgen_test as test; #[test] #[ignore] fn f() {}",
  "#[cfg(wasm)] use tokio::test; #[cfg(not(wasm))] #[test] fn f() {} #[cfg(wasm)] #[test] async fn f() {}",
  "#[divan::bench] #[ignore] fn f() {}",
  "#[other::x] #[should_panic] fn f() {}",
  "#[rustversion::before(1.0)] #[test] #[ignore] fn f() {}",
  "#[rstest::rstest] #[ignore] #[case(1)] #[case(2)] fn f(#[case] n: u8) {}",
  "#[test] fn f() { g() } fn g() { assert!(true) }",
  "#[test] fn f() {} #[allow(dead_code)] fn test_send() {} fn _test_sync() {}",
  '#[cfg(not(any(feature = "a", feature = "b")))] mod m { #[cfg(windows)] compile_error!("no"); }',
  "// everycase: allow(impossible-cfg)\n#[cfg(any())]\n#[test]\nfn f() {}",
])("nothing is wrong with %s", async (source) => expect(await findings(source)).toEqual([]));

describe("unreachable-test-file", () => {
  const TEST = "\n#[test]\nfn f() {}";

  test.each([
    ["tests/suite/a.rs", ""],
    ["tests/suite/mod.rs", ""],
    ["tests/a.rs", "autotests = false"],
  ])("finds %s", async (path, manifest) => {
    expect(await findings(`//\n//- ${path}${TEST}`, manifest)).toEqual([`unreachable-test-file ${path}:2`]);
  });

  test.each([
    ["#[cfg(windows)] mod a;", "src/a.rs"],
    ['#[cfg_attr(unix, path = "u.rs")] #[cfg_attr(windows, path = "w.rs")] mod a;\n//- src/u.rs', "src/w.rs"],
    ["other::modules!(a);", "src/a.rs"],
    ['#[test] fn ui() { pass("tests/programs/*.rs") }', "tests/programs/a.rs"],
    ["//", "tests/fixtures/a.rs"],
    ["//\n//- tests/errors/a.stderr", "tests/errors/a.rs"],
  ])("%s accounts for %s", async (source, path) =>
    expect(await findings(`${source}\n//- ${path}${TEST}`)).toEqual([]),
  );
});

test("a comment allows one finding, and the metadata sets a rule's level", async () => {
  const source = "// everycase: allow(duplicate-test)\n#[test] #[test] fn f() {}\n#[test] #[test] fn g() {}";
  const levels = (level) => `[package.metadata.everycase.checks]\n${level}`;
  expect(await findings(source)).toEqual(["duplicate-test src/lib.rs:3"]);
  expect(await findings(source, levels('duplicate-test = "allow"'))).toEqual([]);
  await expect(findings(source, levels('duplicate-tests = "allow"'))).rejects.toThrow(
    /Cargo.toml:6: .*did you mean/,
  );
});
