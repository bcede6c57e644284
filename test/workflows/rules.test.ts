import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { fixture } from "../support/fixture.js";

const ci = (...steps) =>
  `\n//- .github/workflows/ci.yml\non: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n    steps:\n${steps
    .map((step) => `    - ${/^(uses|name):/.test(step) ? step : `run: ${step}`}\n`)
    .join("")}`;
const messages = async (files) =>
  (await check({ ...fixture(files), workspace: true })).findings.map(
    ({ rule, severity, message }) => `${severity}[${rule}] ${message}`,
  );

const TEST = "#[test] fn t() {}\n";
const SLOW = `${TEST}#[cfg(feature = "slow")] #[test] fn soaks() {}\n//- Cargo.toml\n[features]\nslow = []\n`;
const SOAKS = "warning[never-run] `soaks` never runs in CI: no workflow turns on the feature `slow`";

describe("never-run", () => {
  const doc = (cfg, name) => `/// \`\`\`\n/// f()\n/// \`\`\`\n${cfg} pub fn ${name}() {}\n`;

  test("finds doctests behind a cfg, which RUSTFLAGS does not set for rustdoc", async () => {
    const source = `${TEST}${doc("", "a")}${doc("#[cfg(unstable)]", "b")}`;
    expect(await messages(source + ci("RUSTFLAGS=--cfg=unstable cargo test"))).toEqual([
      "warning[never-run] `src/lib.rs - b (line 6)` never runs in CI: no workflow builds it with `cfg(unstable)`",
    ]);
    expect(await messages(source + ci("RUSTDOCFLAGS=--cfg=unstable cargo test"))).toEqual([]);
  });

  test("finds a test that exists only on WebAssembly", async () => {
    const source = `${TEST}#[wasm_bindgen_test::wasm_bindgen_test] fn w() {}\n//- Cargo.toml\n[dev-dependencies]\nwasm-bindgen-test = "0.3"`;
    expect(await messages(source + ci("cargo test"))).toEqual([
      expect.stringMatching(/`w` never runs.*wasm/),
    ]);
    expect(await messages(source + ci("cargo test", "wasm-pack test --node"))).toEqual([]);
  });

  test("finds a package outside the workspace, but no fixture", async () => {
    const pkg = (folder) =>
      `//- ${folder}/Cargo.toml\n[package]\nname = "x"\n[workspace]\n//- ${folder}/src/lib.rs\n${TEST}`;
    const source = `${TEST}${pkg("tools/x")}${pkg("tests/fixtures/x")}`;
    expect(await messages(source + ci("cargo test"))).toEqual([expect.stringContaining("`tools/x`")]);
    expect(await messages(source + ci("cargo test", "cd tools/x && cargo test"))).toEqual([]);
    expect(await messages(source + ci("cargo test", "cargo xtask"))).toEqual([]);
  });

  test.each([
    ["v1", ["never-run"]],
    ["v2", []],
    ["0123456789abcdef0123456789abcdef01234567", []],
  ])("setup-rust-toolchain@%s may replace the configuration's flags", async (version, rules) => {
    const source = `${TEST}#[cfg(mine)] #[test] fn m() {}\n//- .cargo/config.toml\n[build]\nrustflags = ["--cfg", "mine"]`;
    const { findings } = await check(
      fixture(source + ci(`uses: actions-rust-lang/setup-rust-toolchain@${version}`, "cargo test")),
    );
    expect(findings.map(({ rule }) => rule)).toEqual(rules);
  });
});

describe("a declaration", () => {
  const declared = (table, entry) => `${SLOW}[package.metadata.everycase.ci.${table}]\n${entry}\n`;

  test.each([
    ['"cargo xtask ci" = "cargo test"', "cargo xtask ci", [SOAKS]],
    ['"cargo xtask ci" = "cargo test"', "cargo xtask ci --all-features", [SOAKS]],
    ['"cargo xtask ci" = \'cargo test "$@"\'', "cargo xtask ci --all-features", []],
    ['"Nightly" = ["cargo test", "cargo test -F slow"]', "name: Nightly\n      run: ./opaque", []],
    ['"./release" = []', "./release && cargo test", [SOAKS]],
  ])("%s stands for %j", async (entry, step, expected) =>
    expect(await messages(declared("steps", entry) + ci(step))).toEqual(expected),
  );

  test("stands for another service", async () => {
    const service = "//- .gitlab-ci.yml\n";
    expect(await messages(SLOW + service)).toEqual([]);
    expect(await messages(declared("services", '".gitlab-ci.yml" = "cargo test"') + service)).toEqual([
      SOAKS,
    ]);
  });

  test("that matches no step is reported, and a malformed one is an error", async () => {
    expect(await messages(declared("steps", "gone = []") + ci("cargo test -F slow"))).toEqual([
      expect.stringContaining("[invalid-workflow] no step of the workflows matches `gone`"),
    ]);
    await expect(messages(declared("steps", "a = 1"))).rejects.toThrow(
      /^Cargo.toml:8: `a` must be a command/,
    );
  });
});

describe("empty-step", () => {
  const GATED =
    '//- tests/m.rs\n#[cfg(feature = "slow")] #[test] fn m() {}\n//- tests/i.rs\n#[test] #[ignore] fn i() {}\n';

  test.each([
    ["cargo test --test i", "all that it selects are ignored"],
    ["cargo test --lib -- --ignored", "runs only ignored tests, and selects none"],
    ["cargo test --lib --test m", "the test target `m` has no test under this command's features"],
    ["cargo test --doc", "it selects none"],
    ["cargo nextest run --partition slice:2/2", "the shard `slice:2/2` gets no test"],
  ])("finds %j", async (step, cause) =>
    expect(await messages(SLOW + GATED + ci("cargo test -F slow", step))).toEqual([
      expect.stringMatching(new RegExp(`^warning.empty-step.*${cause}`)),
    ]),
  );

  test.each([
    "cargo test --test i -- --ignored",
    "cargo test --test m -F slow",
    "cargo test --doc --no-run",
    'for f in "" slow; do cargo test --test m -F "$f"; done',
    "cargo nextest run -F slow --partition slice:2/2",
  ])("leaves %j alone", async (step) =>
    expect(await messages(SLOW + GATED + ci("cargo test -F slow", step))).toEqual([]),
  );
});

describe("filter-matches-nothing", () => {
  test("warns of a dead branch whose parts are alive", async () => {
    const step = "cargo nextest run -E 'test(t) | (kind(test) & (test(t) | test(t)))'";
    expect(await messages(TEST + ci(step))).toEqual([
      "warning[filter-matches-nothing] the branch `kind(test) & (test(t) | test(t))` matches no test",
    ]);
  });

  test("recognises a filterset that is given to cargo", async () => {
    const { findings } = await check(fixture(TEST + ci("cargo test", "cargo test 'test(t)'")));
    expect(findings).toMatchObject([{ help: expect.stringContaining("this is a nextest filterset") }]);
  });
});
