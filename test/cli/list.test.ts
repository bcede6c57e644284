import { join } from "node:path";
import { expect, test } from "vitest";
import { onDisk } from "../support/cli.js";
import { inProcess } from "../support/in-process.js";

const list = (text, ...args) =>
  inProcess(["list", "--manifest-path", join(onDisk(text), "Cargo.toml"), ...args]);

test("the tree has counts, origins, marks and places", async () => {
  const text = `
macro_rules! cases { ($($name:ident)*) => { $(#[test] fn $name() {})* } }
/// \`\`\`
/// \`\`\`
pub mod parse {
    cases!(empty nested);
    mod deep { #[test] #[ignore] fn slow() {} }
}
#[test] #[should_panic] fn top() {}
mod absent;`;
  expect((await list(text, "--tree")).stdout).toBe(`demo: lib demo (4 tests, 1 ignored, 1 gap)
├── parse (3 tests, 1 ignored)
│   ├── deep (1 test, 1 ignored)
│   │   └── slow  src/lib.rs:6  [ignored]
│   ├── empty   src/lib.rs:5  from cases!
│   └── nested  src/lib.rs:5  from cases!
└── top  src/lib.rs:8  [should panic]
demo: doc demo (1 test, 1 gap)
└── src/lib.rs (1 test)
    └── parse (line 2)  src/lib.rs:2
`);
});

test("events are valid JSON and inert, whatever an ignore message holds", async () => {
  const text = String.raw`#[test] #[ignore = "a \"b\"\n\u{1b}[2J\u{9b}"] fn f() {}`;
  const { stdout } = await list(text, "--lib", "--", "--format", "json");
  expect(stdout).toMatch(/^[ -~\n]*$/);
  expect(JSON.parse(stdout.split("\n")[1]).ignore_message).toBe('a "b"\n\x1b[2J\x9b');
});

test("a gap in a binary counts under nextest's flags, unless the binary is left out", async () => {
  const text = "#[test] fn a() {}\n//- tests/broken.rs\nmod absent;";
  const whole = await list(text, "--strict", "-T", "nextest-json");
  expect([whole.status, whole.stderr]).toEqual([1, expect.stringContaining("gap[missing-file]")]);
  expect(await list(text, "--strict", "-T", "oneline", "-E", "kind(lib)")).toEqual({
    status: 0,
    stdout: "demo a\n",
    stderr: "",
  });
});

test.each([
  [["--tree", "-T", "json"], "`--tree` and `--message-format json` cannot be used together"],
  [["-T", "oneline", "--", "--format", "json"], "cannot be used together"],
  [["a", "b"], "only one filter"],
  [["--doc", "--partition", "hash:1/2"], "nextest runs no doctests"],
  [["-E", "all() or"], "in the filterset `all() or`, at character 9: expected a predicate"],
  [["-P", "defualt"], "did you mean `default`?"],
])("%j is refused", (args, message) => expect(list("fn f() {}", ...args)).rejects.toThrow(message));

const GATED = `#[test] fn plain() {}
#[cfg(feature = "slow")]
mod soak {
    #[rstest::rstest]
    #[case("2m", 120)]
    #[case("1h", 3600)]
    fn lasts(#[case] text: &str, #[case] seconds: u64) {}
    #[cfg(windows)] #[test] fn service() {}
}
#[cfg_attr(flaky, ignore)] #[test] fn sometimes() {}
#[test] fn usual() {}
//- build.rs
fn main() { println!("cargo:rustc-cfg=flaky"); }
//- tests/empty.rs
//- Cargo.toml
[features]
slow = []
[dev-dependencies]
rstest = "0.26"
`;

const listGated = (...args) => list(GATED, "--tests", ...args);

test("the tree of all cfgs shows arguments, and each condition once with its flags", async () => {
  expect((await listGated("--all-cfgs", "--tree", "soak")).stdout).toMatchInlineSnapshot(`
    "demo: lib demo (3 tests)  mostly cfg(feature = "slow")  --features slow
    └── soak (3 tests)
        ├── lasts (2 tests)
        │   ├── case_1 (text = "2m", seconds = 120)   src/lib.rs:5  from rstest
        │   └── case_2 (text = "1h", seconds = 3600)  src/lib.rs:6  from rstest
        └── service  src/lib.rs:8  cfg(all(feature = "slow", windows))  --features slow --target x86_64-pc-windows-msvc
    "
  `);
});

test("--depth cuts the tree", async () => {
  expect((await listGated("--all-cfgs", "--depth", "1")).stdout).toMatchInlineSnapshot(`
    "demo: lib demo (6 tests)
    ├── plain      src/lib.rs:1
    ├── soak (3 tests)  mostly cfg(feature = "slow")  --features slow
    ├── sometimes  src/lib.rs:10  [ignored if flaky]
    └── usual      src/lib.rs:11
    demo: test empty (0 tests)
    "
  `);
});

test.each([
  [[], "features that are off hide 1 test module; add --features slow"],
  [["lasts"], '`soak::lasts::case_1` exists only under `cfg(feature = "slow")`; it needs --features slow'],
])("list %j names the feature that is off", async (args, note) => {
  expect((await listGated(...args)).stderr).toContain(`note: ${note}\n`);
});

test.each([
  [[], 0],
  [["--", "--ignored"], 1],
  [["-T", "json"], 1],
  [["--tree"], 1],
])("a cfg that decides only `ignore` is a gap where the output shows that: %j", async (args, status) => {
  expect((await listGated("--strict", ...args)).status).toBe(status);
});

test("an empty listing says where else the filter matches", async () => {
  const cwd = onDisk(`//- Cargo.toml
[workspace]
members = ["a", "b"]
default-members = ["a"]
//- a/Cargo.toml
[package]
name = "a"
//- a/src/lib.rs
//- b/Cargo.toml
[package]
name = "b"
//- b/tests/basic.rs
#[test] fn writes() {}
`);
  const noteOn = async (...args) =>
    (await inProcess(["list", "--manifest-path", `${cwd}/Cargo.toml`, ...args])).stderr.split("note: ")[1];
  expect(await noteOn("writes")).toBe(
    "`writes` is in a member that was left out; select it with `-p b --test basic`\n",
  );
  expect(await noteOn("--workspace", "-E", "test(basic)")).toContain("select it with `binary(basic)`");
});
