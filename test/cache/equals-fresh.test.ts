import fc from "fast-check";
import { expect, test } from "vitest";
import { machine, WORKSPACE } from "./support.js";

/** Each can affect another file or target, or looks as if it could. */
const LINES = [
  "#[test] fn added() {}",
  "#[test] #[ignore] fn other() {}",
  "#[cfg(windows)] #[test] fn added() {}",
  '#[cfg(feature = "slow")] #[test] fn gated() {}',
  "#[cfg(test)] mod tests { use super::*; #[rstest::rstest] #[case(2)] fn inner(#[case] n: u8) {} }",
  "// a comment",
  "fn helper() {}",
  "fn broken( {",
  "//! ```\n//! ```",
  "/// ```\n/// ```\npub fn documented() {}",
  '#[doc = include_str!("../README.md")] pub struct Readme;',
  "```\nlet x = 1;\n```",
  "#![cfg(windows)]",
  "#![macro_use]",
  "use rstest::rstest;",
  "pub use rstest::rstest as tabled;",
  "#[crate::two::tabled] #[case(1)] fn renamed(#[case] n: u8) {}",
  "macro_rules! local { ($n:ident) => { mod $n { #[test] fn again() {} } } }",
  "macro_rules! local { ($n:ident) => { /** ```\n``` */ pub fn $n() {} } }",
  "pub fn outer() { local!(inside); }",
  "local!(more);",
  "kit::table!(c);",
  "kit::hidden!();",
  "fn body() { #[macro_export] macro_rules! hidden { () => { #[test] fn shown() {} } } }",
  "pub mod shared { macro_rules! near { () => { #[test] fn near() {} } } pub(crate) use near; }",
  "crate::two::shared::near!();",
  "pub const COUNT: [u8; 1] = [7];",
  "pub const SIZES: [u8; 2] = [3, 4];",
  "#[test_casing::test_casing(1, crate::two::COUNT)] fn counted(n: u8) {}",
  '#[rstest::rstest] fn each(#[files("data/*.txt")] path: PathBuf) {}',
  '#[rstest::rstest] fn from_env(#[files("${PLACE:-data}/*.txt")] path: PathBuf) {}',
  "pub fn make(item: T) -> T { quote!(#[test] fn extra() {}) }",
  "#[unknown::attribute] mod extra;",
  "mod extra;",
  '#[path = "two.rs"] mod twin;',
  'include!("slow.rs");',
  "unknown!(#[test] fn x() {});",
];
const NEW_FILES = [
  "app/src/extra.rs",
  "app/src/one/extra.rs",
  "app/src/two/mod.rs",
  "app/tests/new.rs",
  "app/data/b.txt",
];
const PATHS = [...Object.keys(WORKSPACE).filter((name) => !name.endsWith(".toml")), ...NEW_FILES];
const LOCKFILE = (version) =>
  `version = 3\n[[package]]\nname = "app"\nversion = "0.0.0"\ndependencies = ["rstest"]\n[[package]]\nname = "rstest"\nversion = "${version}"\nsource = "registry+https://example.org/index"\n`;

const path = fc.constantFrom(...PATHS);
const hotPath = fc.oneof(path, fc.constantFrom("app/src/one.rs", "app/src/two.rs", "app/src/one/deep.rs"));
const onLines = (name, change) => (state) => {
  state.contents[name] = change((state.contents[name] ?? "").split("\n")).join("\n");
};
const step = (weight, parts, make) => ({
  weight,
  arbitrary: fc.tuple(...parts).map((values) => ({ values, apply: make(...values) })),
});
const STEPS = fc.oneof(
  step(12, [hotPath, fc.constantFrom(...LINES), fc.boolean()], (name, line, isFirst) =>
    onLines(name, (lines) => (isFirst ? [line, ...lines] : [...lines, line])),
  ),
  step(3, [hotPath, fc.nat(6)], (name, index) =>
    onLines(name, (lines) => lines.toSpliced(index % lines.length, 1)),
  ),
  step(1, [path, path], (from, to) => ({ contents }) => {
    const text = contents[from] ?? "";
    delete contents[from];
    contents[to] = text;
  }),
  step(1, [], () => (state) => {
    [state.contents, state.otherBranch] = [state.otherBranch ?? { ...WORKSPACE }, state.contents];
  }),
  step(
    1,
    [fc.constantFrom("data", "none")],
    (value) => (state) => Object.assign(state.env, { PLACE: value }),
  ),
  step(
    1,
    [fc.constantFrom("", "--cfg windows")],
    (value) => (state) => Object.assign(state.env, { RUSTFLAGS: value }),
  ),
  step(1, [fc.constantFrom("0.18.2", "0.26.1")], (version) =>
    onLines("Cargo.lock", () => [LOCKFILE(version)]),
  ),
  step(1, [], () => (state) => {
    state.features = state.features ? undefined : ["app/slow"];
  }),
);

const outcome = (promise) =>
  promise.then(
    (value) => JSON.parse(JSON.stringify(value)),
    ({ message }) => message,
  );

test("after any change, an answer from the cache is that of a fresh run", async () => {
  const property = fc.asyncProperty(
    fc.array(STEPS, { minLength: 6, maxLength: 12 }),
    fc.nat(5),
    async (steps, choice) => {
      const { state, cached, fresh } = machine(WORKSPACE);
      const ask = (library) => {
        const flags = { workspace: true, features: state.features };
        if (choice === 0) return library.check(flags);
        if (choice === 1) return library.expand({ ...flags, file: "app/src/one/deep.rs" });
        return library.list({ ...flags, allCfgs: choice === 2 });
      };
      await ask(cached);
      for (const { apply } of steps) {
        apply(state);
        expect(await outcome(ask(cached))).toEqual(await outcome(ask(fresh)));
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 19),
    numRuns: Number(process.env.RUNS ?? 40),
  });
});
