import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { compareWithOne } from "../../scripts/all-cfgs/compare.js";
import { listAllCfgs } from "../../src/analysis/all-cfgs.js";
import { Analysis } from "../../src/analysis/analysis.js";
import { recipeFor, spellRecipe } from "../../src/cargo/recipe.js";
import { ALWAYS, spellPredicate } from "../../src/cfg/predicate.js";
import { describeHidden, hiddenByFeatures, hiddenTargets, mergeHidden } from "../../src/inventory/hidden.js";
import { loadParser } from "../../src/node/parser.js";
import { fixture } from "../support/fixture.js";

beforeAll(() => loadParser());

const FEATURES = `
//- Cargo.toml
[features]
default = ["std"]
std = []
fs = []
full = ["fs"]
slow = []
`;

function all(text, request = {}, filter = {}) {
  return [...listAllCfgs(new Analysis(fixture(text), request), filter)].flatMap(({ tests, problems }) => [
    ...tests.map(({ name, condition, ignored, ignoredIf }) =>
      [
        name,
        condition !== ALWAYS && `if ${spellPredicate(condition)}`,
        ignored && "ignored",
        ignoredIf && `ignored if ${spellPredicate(ignoredIf)}`,
      ]
        .filter(Boolean)
        .join(" "),
    ),
    ...problems.map(({ reason }) => reason),
  ]);
}

describe("all configurations", () => {
  test("each test has its simplest condition, and one that cannot exist is left out", () => {
    const source = `
      #[cfg(all(test, unix))] mod t {
        #[test] #[cfg(feature = "slow")] fn a() {}
        #[test] #[cfg(windows)] fn never() {}
        #[test] #[cfg(feature = "misspelt")] fn never_either() {}
        #[test] #[cfg(any(target_os = "linux", windows))] fn b() {}
      }
      #[cfg(unix)] #[test] fn twin() {}
      #[cfg(not(unix))] #[test] fn twin() {}
      #[test] fn plain() {}${FEATURES}`;
    expect(all(source)).toEqual([
      "plain",
      't::a if all(unix, feature = "slow")',
      't::b if target_os = "linux"',
      "twin if unix",
      "twin if not(unix)",
    ]);
  });

  test("required features count, those of a dependency too", () => {
    const source = `${FEATURES}
[dependencies]
d = { path = "d", features = ["on"] }
[[test]]
name = "t"
required-features = ["fs", "d/on", "d/off"]
//- tests/t.rs
#[test] fn a() {}
//- d/Cargo.toml
package.name = "d"
features = { on = [], off = [] }
//- d/src/lib.rs
`;
    expect(all(source)).toEqual(['a if all(feature = "fs", feature = "d/off")']);
    const [{ crate }] = listAllCfgs(new Analysis(fixture(source), {}));
    expect(spellRecipe(recipeFor(crate, ALWAYS))).toBe("--features fs,d/off");
  });

  test("macros of optional and per-platform dependencies are expanded", () => {
    const source = `
      #[cfg(windows)] #[rstest::rstest] #[case(1)] fn a(#[case] n: u8) {}
      #[cfg(feature = "m")] m::make!();
//- Cargo.toml
[dependencies]
m = { path = "m", optional = true }
[target.'cfg(windows)'.dev-dependencies]
rstest = "0.26"
//- m/Cargo.toml
package.name = "m"
//- m/src/lib.rs
#[macro_export] macro_rules! make { () => { #[test] fn b() {} } }`;
    expect(all(source)).toEqual(["a::case_1 if windows", 'b if feature = "m"']);
  });

  test("a test can be ignored always or sometimes", () => {
    const source = `
      #[test] #[cfg_attr(miri, ignore)] #[cfg_attr(windows, ignore)] fn a() {}
      #[test] #[cfg(unix)] #[cfg_attr(not(windows), ignore)] fn b() {}
      #[test] #[cfg(unix)] #[cfg_attr(windows, ignore)] fn c() {}`;
    expect(all(source)).toEqual(["a ignored if any(miri, windows)", "b if unix ignored", "c if unix"]);
    expect(all(source, {}, { ignored: true })).toEqual([
      "a if any(miri, windows) ignored",
      "b if unix ignored",
    ]);
  });

  test("a doctest has the name of each text that its docs can have", () => {
    const source = `
#[cfg_attr(feature = "fs", doc = "\`\`\`")]
#[cfg_attr(not(feature = "fs"), doc = "\`\`\`ignore")]
/// \`\`\`
pub fn a() {}
/// Text
#[cfg_attr(unix, doc = "More")]
/// \`\`\`ignore-windows
/// \`\`\`
pub fn b() {}
pub struct P(#[cfg(unix)] u8, #[doc = "\`\`\`"] u8);${FEATURES}`;
    expect(all(source, { doc: true })).toEqual([
      "src/lib.rs - P::0 (line 10) if not(unix)",
      "src/lib.rs - P::1 (line 10) if unix",
      'src/lib.rs - a (line 1) if feature = "fs"',
      'src/lib.rs - a (line 2) if not(feature = "fs") ignored',
      'src/lib.rs - b (line 6) if not(unix) ignored if target_os = "windows"',
      "src/lib.rs - b (line 7) if unix",
    ]);
  });

  test("an alias of the build script is replaced by what it stands for", () => {
    const source = `#[cfg(all(bsd, quick))] #[test] fn a() {}${FEATURES}
[build-dependencies]
cfg_aliases = "0.2"
//- build.rs
fn main() { cfg_aliases::cfg_aliases! { macos: { target_os = "macos" }, bsd: { any(macos, test) }, quick: { feature = "FS" } } }`;
    expect(all(source)).toEqual(['a if all(target_os = "macos", feature = "fs")']);
  });

  test("a file outside any package may use any feature", () => {
    const host = fixture('#[cfg(feature = "x")] #[test] fn a() {}');
    const [{ crate, tests }] = listAllCfgs(new Analysis(host, { file: "/p/src/lib.rs", standalone: true }));
    expect(tests.map(({ condition }) => spellRecipe(recipeFor(crate, condition)))).toEqual(["--features x"]);
  });

  test("evaluating the conditions gives the listing of any one configuration", () => {
    const options = ["unix", "windows", 'target_os = "macos"', "debug_assertions", "test", "doc"];
    const features = ["std", "fs", "full", "slow"];
    const { condition, items } = fc.letrec((tie) => ({
      condition: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...options, ...features.map((name) => `feature = "${name}"`)),
        tie("condition").map((inner) => `not(${inner})`),
        fc
          .tuple(fc.constantFrom("all", "any"), tie("condition"), tie("condition"))
          .map(([kind, ...operands]) => `${kind}(${operands})`),
      ),
      item: fc.oneof(
        { maxDepth: 3 },
        fc
          .tuple(fc.constantFrom(...LEAVES), tie("condition"), tie("condition"))
          .map(([make, a, b]) => make(a, b)),
        fc
          .tuple(fc.constantFrom(...WRAPPERS), tie("condition"), tie("items"))
          .map(([make, a, b]) => make(a, b)),
      ),
      items: fc.array(tie("item"), { minLength: 1, maxLength: 3 }).map((list) => list.join("\n")),
    }));
    const flags = fc.record({
      features: fc.subarray(features),
      noDefaultFeatures: fc.boolean(),
      release: fc.boolean(),
      target: fc.constantFrom("x86_64-pc-windows-msvc", "aarch64-apple-darwin", "wasm32-wasip1", undefined),
    });
    let listedInAll = 0;
    const property = fc.property(
      items,
      items,
      condition,
      fc.array(flags, { minLength: 3, maxLength: 3 }),
      (lib, more, gate, configurations) => {
        let count = 0;
        const text = `${lib}${FEATURES}[dev-dependencies]\ncfg-if = "1"\nrstest = "0.26"\n[[test]]\nname = "t"\nrequired-features = ["fs"]\n//- tests/t.rs\n#![cfg(${gate})]\n${more}`;
        const analysis = new Analysis(fixture(text.replaceAll("NAME", () => `n${count++}`)), {});
        const targets = [...listAllCfgs(analysis)];
        expect(targets.flatMap(({ problems }) => problems.map(({ message }) => message))).toEqual([]);
        for (const configuration of configurations) {
          const { listed, predicted } = compareWithOne(targets, analysis.with(configuration));
          expect(predicted).toEqual(listed);
          listedInAll += listed.length;
        }
      },
    );
    fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 1),
      numRuns: Number(process.env.FUZZ_RUNS ?? 60),
    });
    expect(listedInAll).toBeGreaterThan(200);
  });
});

const LEAVES = [
  (a, b) => `#[cfg(${a})] #[cfg_attr(${b}, ignore)] #[test] fn NAME() {}`,
  (a, b) => `#[cfg_attr(${a}, test)] #[cfg_attr(${b}, cfg(unix))] fn NAME() {}`,
  (a, b) => `#[cfg_attr(${a}, cfg_attr(${b}, test))] fn NAME() {}`,
  (a, b) =>
    `#[rstest::rstest] #[cfg_attr(${a}, ignore)] #[case(1)] #[case(2)] #[cfg(${b})] fn NAME(#[case] n: u8) {}`,
  (a, b) =>
    `#[rstest::rstest] #[cfg_attr(${a}, case(1))] #[cfg_attr(${b}, case(2))] #[case(3)] fn NAME(#[case] n: u8) {}`,
  (a, b) => `#[cfg(${a})]\n#[cfg_attr(${b}, doc = "Text")]\n/// \`\`\`\n/// \`\`\`\npub fn NAME() {}`,
  (a, b) => `#[cfg_attr(${a}, doc = "\`\`\`ignore")]\n#[cfg_attr(${b}, doc = "\`\`\`")]\npub fn NAME() {}`,
  (a, b) => `pub struct NAME(#[cfg(${a})] u8, #[cfg(${b})] u8,\n/// \`\`\`\nu8);`,
];

const WRAPPERS = [
  (a, inside) => `#[cfg(${a})] mod NAME {\n${inside}\n}`,
  (a, inside) => `mod NAME {\n#![cfg(${a})]\n${inside}\n}`,
  (a, inside) => `cfg_if::cfg_if! { if #[cfg(${a})] {\n${inside}\n} else { #[test] fn NAME() {} } }`,
  (a, inside) =>
    `mod NAME {\n#[cfg(${a})] macro_rules! m { ($($i:item)*) => { $($i)* } }\n#[cfg(not(${a}))] macro_rules! m { ($($i:item)*) => {} }\nm! {\n${inside}\n} }`,
];

describe("the flags that build a test", () => {
  const recipe = (condition, rest = "") => {
    const source = `#[cfg(${condition})] #[test] fn a() {}${FEATURES}${rest}`;
    const [{ crate, tests }] = listAllCfgs(new Analysis(fixture(source), { features: ["slow"] }));
    return spellRecipe(recipeFor(crate, tests[0].condition));
  };

  test.each([
    ['all(unix, feature = "std")', ""],
    ['all(feature = "fs", feature = "slow")', "--features fs,slow"],
    ['any(feature = "full", windows)', "--features full"],
    ['all(feature = "full", not(feature = "std"))', "--no-default-features --features full"],
    ["all(windows, not(debug_assertions))", "--release --target x86_64-pc-windows-msvc"],
    ['all(target_endian = "big", target_arch = "s390x")', "--target s390x-unknown-linux-gnu"],
    ['all(loom, not(miri), target_feature = "avx2")', "RUSTFLAGS='--cfg loom -Ctarget-feature=+avx2'"],
    ["miri", "(with `cargo miri test`)"],
    ['target_os = "haiku"', "no flags build it: no target that rustup ships meets its condition"],
  ])("%s: %s", (condition, expected) => {
    expect(recipe(condition)).toBe(expected);
  });

  test("a feature that a dev-dependency turns on cannot be turned off", () => {
    expect(
      recipe('not(feature = "fs")', '[dev-dependencies]\ndemo = { path = ".", features = ["fs"] }'),
    ).toBe("no flags build it: a dependency of the tests always turns the feature `fs` on");
  });

  test("what the build script decides is a caveat", () => {
    expect(
      recipe("fast", '//- build.rs\nfn main() { if probe() { println!("cargo:rustc-cfg=fast"); } }'),
    ).toBe("(if `fast` is set by the build)");
  });
});

describe("what features that are off hide", () => {
  const hint = (text, request = {}) => {
    const analysis = new Analysis(fixture(text), request);
    const hidden = analysis
      .testCrates()
      .flatMap((crate) => hiddenByFeatures(analysis.expand(crate), analysis.host.files));
    return describeHidden(mergeHidden([...hidden, hiddenTargets(analysis.project, false)]), analysis.project);
  };

  const SOURCE = `
#[cfg(feature = "slow")] #[test] fn a() {}
macro_rules! gated { ($($i:item)*) => { $(#[cfg(feature = "fs")] $i)* } }
gated! { mod deep; mod plain { fn f() {} } }
/// \`\`\`
/// \`\`\`
#[cfg(feature = "fs")] pub fn b() {}
//- src/deep.rs
mod deeper;
//- src/deep/deeper.rs
#[tokio::test] async fn c() {}
//- tests/t.rs
#![cfg(feature = "slow")]
#[test] fn d() {}
//- tests/u.rs
${FEATURES}[[test]]
name = "u"
required-features = ["full"]`;

  test("tests, modules, targets and doctests are counted", () => {
    expect(hint(SOURCE)).toBe(
      "features that are off hide 1 test, 1 test module, 2 targets and the doctests of 1 item; add --features fs,full,slow",
    );
    expect(hint(SOURCE, { features: ["fs,full,slow"] })).toBeUndefined();
  });

  test("what no feature would show, or what holds no test, is not", () => {
    const source = `
      #[cfg(all(windows, feature = "fs"))] #[test] fn a() {}
      #[cfg(not(feature = "std"))] #[test] fn b() {}
      #[cfg(feature = "fs")] mod m { #[cfg(test)] fn helper() {} } // #[test]${FEATURES}`;
    expect(hint(source)).toBeUndefined();
  });
});
