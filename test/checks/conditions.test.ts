import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const MANIFEST = `[features]
a = []
[dev-dependencies]
ntest = "0.10"
rstest = "=0.26.1"
test-casing = "0.2"
`;

async function findings(source, manifest = "") {
  const project = fixture(`${source}\n//- Cargo.toml\n${manifest}\n${MANIFEST}`);
  return (await check({ ...project, target: "x86_64-unknown-linux-gnu" })).findings;
}

test.each([
  ["dropped-test", "windows", "#[cfg(windows)] #[rstest::rstest] fn f(#[values()] n: u8) {}"],
  [
    "dropped-test",
    "miri",
    "#[cfg_attr(miri, ignore)] #[rstest::rstest] #[case(1)] #[case(2)] fn f(#[case] n: u8) {}",
  ],
  ["duplicate-test", "windows", "#[cfg_attr(windows, test)] #[test] fn f() {}"],
  [
    "duplicate-test",
    'all(unix, feature = "a")',
    '#[cfg(all(test, unix))] mod m { #[cfg(feature = "a")] #[test] #[test] fn f() {} }',
  ],
  ["missing-test-attribute", "loom", "#[cfg_attr(loom, ignore)] fn f() {}"],
  ["missing-test-attribute", "unix", "#[test] fn f() { #[cfg(unix)] #[test] fn g() {} }"],
  ["case-count", "not(unix)", "#[cfg(not(unix))] #[test_casing::test_casing(1, [1, 2])] fn f(n: u8) {}"],
  ["macro-error", 'feature = "a"', '#[cfg(feature = "a")] mod absent;'],
  ["macro-error", "windows", "#[test] #[cfg_attr(windows, should_panic)] fn f() -> Result<(), E> {}"],
  ["macro-error", "windows", "#[cfg_attr(windows, test)] fn f(n: u8) {}"],
  ["stale-files", "unix", '#[cfg(unix)] #[rstest::rstest] fn f(#[files("src/*.rs")] p: PathBuf) {}'],
  ["duplicate-test", undefined, "#[cfg(test)] mod m { #[test] #[test] fn f() {} }"],
  ["duplicate-test", undefined, "#[cfg_attr(unix, ntest::timeout(1))] #[test] #[test] fn f() {}"],
  ["macro-error", undefined, "#[test] #[cfg_attr(unix, ntest::timeout(1))] fn f(n: u8) {}"],
])("%s names the condition %s in %s", async (rule, condition, source) => {
  const found = await findings(source);
  expect(found.map((each) => [each.rule, each.condition])).toEqual([[rule, condition]]);
  expect(/under `cfg\((.*)\)`\)$/.exec(found[0].message)?.[1]).toBe(condition);
});

test("a loss that a `cfg_attr` causes is shown at that attribute", async () => {
  const source = `#[rstest::rstest]
#[case(1)]
#[cfg_attr(windows, test_attr(ignore))]
#[case(2)]
fn f(#[case] n: u8) {}`;
  expect(await findings(source)).toMatchObject([
    { rule: "dropped-test", line: 3, column: 21, message: expect.stringContaining("on Windows") },
  ]);
});

describe("a parked test", () => {
  test.each([
    ["#[cfg(false)] #[test] fn f() {}", "cfg(false)"],
    ["#[cfg(any())] #[test] fn f() {}", "cfg(any())"],
    ["#[cfg(all(test, false))] mod m { #[cfg(unix)] #[test] fn f() {} }", "cfg(all(test, false))"],
    ["mod m { #![cfg(not(true))] #[test] fn f() {} }", "cfg(not(true))"],
    ["#[cfg_attr(false, test)] fn f() {}", "cfg_attr(false, ..)"],
    ["macro_rules! m { () => { #[test] fn f() {} } } #[cfg(false)] m!();", "cfg(false)"],
    ["macro_rules! m { () => { #[cfg(any())] #[test] fn f() {} } } m!();", "cfg(any())"],
    ["#[cfg(false)] #[rstest::rstest] #[case(1)] fn f(#[case] n: u8) {}", "cfg(false)"],
  ])("%s is a warning", async (source, written) => {
    expect(await findings(source)).toMatchObject([
      { rule: "impossible-cfg", severity: "warning", message: expect.stringContaining(`\`${written}\``) },
    ]);
  });

  test("stays a warning where the rule is denied, unlike a contradiction", async () => {
    const source = "#[cfg(false)] #[test] fn f() {}\n#[cfg(all(unix, windows))] #[test] fn g() {}";
    const found = await findings(source, '[package.metadata.everycase.checks]\nimpossible-cfg = "deny"');
    expect(found.map(({ severity }) => severity)).toEqual(["warning", "error"]);
  });

  test("is judged by no other rule", async () => {
    const source = "#[cfg(false)] mod m { mod absent; #[test] fn f(n: u8) {} #[ignore] fn g() {} }";
    expect((await findings(source)).filter(({ rule }) => rule !== "impossible-cfg")).toEqual([]);
  });
});
