import { describe, expect, test } from "vitest";
import { standaloneCrate } from "../../src/cargo/index.js";
import { hostTriple } from "../../src/cargo/platform.js";
import { cfgLookup } from "../../src/cfg/crate-cfgs.js";
import { empty, type Files, firstCrate, LINUX, lib, type Setup, WINDOWS } from "./fixture.js";

/** Those of the options that hold. An unknown one gets a `?`. */
function holding(options: string, setup: Setup, files: Files = {}): string {
  const cfg = cfgLookup(firstCrate({ ...lib(".", "a"), ...files }, setup).cfgs);
  return options
    .split(" ")
    .flatMap((option) => {
      const [name = "", value] = option.split("=");
      const truth = cfg(name, value);
      return truth === false ? [] : [truth ? option : `${option}?`];
    })
    .join(" ");
}

describe("platforms", () => {
  test.each([
    [LINUX, "unix target_os=linux target_feature=sse2 panic=unwind"],
    [WINDOWS, "windows target_feature=sse2 panic=unwind"],
    ["aarch64-apple-darwin", "unix target_feature=neon panic=unwind"],
    ["wasm32-unknown-unknown", "target_env="],
  ])("%s", (target, expected) => {
    const options =
      "unix windows target_os target_os=linux target_feature=sse2 target_feature=neon panic=unwind";
    expect(holding(target.startsWith("wasm") ? `${options} target_env=` : options, { target })).toBe(
      expected,
    );
  });

  test("the host", () => {
    expect(
      [
        { os: "win32", arch: "x64" },
        { os: "darwin", arch: "arm64" },
        { os: "linux", arch: "arm" },
      ].map(hostTriple),
    ).toEqual([WINDOWS, "aarch64-apple-darwin", "armv7-unknown-linux-gnueabihf"]);
  });

  test("build.target, and a mistyped triple", () => {
    expect(holding("windows", { target: undefined, config: [`build.target = "${WINDOWS}"`] })).toBe(
      "windows",
    );
    expect(() => holding("", { target: "x86_64-pc-window-msvc" })).toThrow(`did you mean \`${WINDOWS}\`?`);
  });

  test.each([
    ["-Ctarget-feature=+avx2", "target_feature=sse2 target_feature=avx"],
    ["-C target-feature=+avx2,-sse4.2", "target_feature=sse2"],
    ["-C target-cpu=x86-64-v3", "target_feature=sse2 target_feature=avx target_feature=fma"],
    ["-C target-cpu=native", "target_feature=sse2 target_feature=avx? target_feature=fma?"],
  ])("RUSTFLAGS=%s", (RUSTFLAGS, expected) => {
    expect(holding("target_feature=sse2 target_feature=avx target_feature=fma", { env: { RUSTFLAGS } })).toBe(
      expected,
    );
  });
});

describe("rustflags", () => {
  const files = {
    ".cargo/config.toml":
      'include = ["more.toml"]\nbuild.rustflags = ["--cfg", "a"]\nbuild.rustdocflags = "--cfg d"',
    ".cargo/more.toml": "target.'cfg(windows)'.rustflags = ['--cfg=c']",
    "/home/.cargo/config": "build.rustflags = ['--cfg=k=\"v\"']",
    "/home/.cargo/config.toml": "build.rustflags = ['--cfg=b']",
  };

  test.each<[Setup, string]>([
    [{}, "a k=v test"],
    [
      { env: { CARGO_BUILD_RUSTFLAGS: "--cfg b" }, config: ["build.rustflags = ['--cfg=c']"] },
      "a b c k=v test",
    ],
    [{ target: WINDOWS }, "c test"],
    [{ env: { RUSTFLAGS: "" } }, "test"],
    [{ env: { RUSTFLAGS: "--cfg a", CARGO_ENCODED_RUSTFLAGS: "--cfg\x1fb" } }, "b test"],
    [{ cwd: "/", manifestPath: "w/Cargo.toml" }, "k=v test"],
    [{ doc: true }, "d doc doctest"],
    [{ cfg: ["b", "!a", "!k"] }, "b test"],
  ])("%j", (setup, expected) => {
    expect(holding("a b c d k k=v test doc doctest", setup, files)).toBe(expected);
  });

  test("a named target keeps them from a procedural macro", () => {
    const all = { ...files, ...lib(".", "a", "[lib]\nproc-macro = true") };
    expect([holding("a proc_macro", {}, all), holding("a proc_macro", { doc: true }, all)]).toEqual([
      "",
      "proc_macro",
    ]);
  });

  test("bad input", () => {
    expect(() => holding("", { cfg: ["a=b"] })).toThrow("invalid cfg `a=b` in --cfg");
    expect(() => holding("", { config: ["nothing"] })).toThrow("neither a file nor an assignment");
    expect(() => holding("", {}, { ".cargo/config.toml": 'include = ["config.toml"]' })).toThrow(
      "includes itself",
    );
  });
});

describe("debug_assertions", () => {
  test.each<[string, Setup, boolean]>([
    ["", {}, true],
    ["", { release: true }, false],
    ["", { release: true, doc: true }, true],
    ["dev.debug-assertions = false", {}, false],
    ["bench.debug-assertions = true", { release: true }, false],
    ["dev.package.a.debug-assertions = false\ntest.debug-assertions = true", {}, false],
    ['dev.package."*".debug-assertions = false', {}, true],
    ['ci.inherits = "bench"\nrelease.debug-assertions = true', { profile: "ci" }, true],
    ["", { env: { CARGO_PROFILE_TEST_DEBUG_ASSERTIONS: "false" } }, false],
    ["", { release: true, env: { RUSTFLAGS: "-C debug-assertions" } }, true],
    ["", { env: { RUSTFLAGS: "-O" } }, false],
    ["dev.opt-level = 1", { env: { RUSTFLAGS: "-O" } }, true],
  ])("%j with %j", (profiles, setup, expected) => {
    expect(
      firstCrate(lib(".", "a", `[profile]\n${profiles}`), setup).cfgs.set.includes("debug_assertions"),
    ).toBe(expected);
  });

  test("bad profiles", () => {
    const files = lib(".", "a", '[profile.loop]\ninherits = "loop"');
    expect(() => firstCrate(files, { profile: "relase" })).toThrow("did you mean `release`?");
    expect(() => firstCrate(files, { profile: "loop" })).toThrow(
      "Cargo.toml:5: the profile `loop` inherits from itself",
    );
  });
});

test.each<[Setup, Files, string]>([
  [{}, {}, "1.95.0 stable"],
  [{}, { "/rust-toolchain": "1.80\n" }, "1.80.0 stable"],
  [{}, { "rust-toolchain.toml": '[toolchain]\nchannel = "nightly-2025-06-01"' }, "1.89.0 nightly"],
  [{ env: { RUSTUP_TOOLCHAIN: `beta-${LINUX}` } }, { "rust-toolchain": "1.80" }, "1.96.0 beta"],
  [{ rustVersion: "1.85.1" }, { "rust-toolchain": "nightly" }, "1.85.1 stable"],
])("the compiler under %j and %j", (setup, files, expected) => {
  const { version, channel } = firstCrate({ ...lib(".", "a"), ...files }, setup).rustVersion;
  expect(`${version} ${channel}`).toBe(expected);
});

test("the compiler's environment", () => {
  const config =
    '[env]\nKEPT = "no"\nFORCED = { value = "yes", force = true }\nDATA = { value = "data", relative = true }';
  const files = {
    ...lib(".", "a"),
    ...empty("src/main.rs", "tests/my-test.rs"),
    ".cargo/config.toml": config,
  };
  const { env } = firstCrate(files, { test: ["my-test"], env: { KEPT: "yes", FORCED: "no" } });
  expect(env).toMatchObject({
    KEPT: "yes",
    FORCED: "yes",
    DATA: "/w/data",
    CARGO_MANIFEST_DIR: "/w",
    CARGO_CRATE_NAME: "my_test",
    CARGO_BIN_EXE_a: `/w/target/${LINUX}/debug/a`,
  });
  expect(env.OUT_DIR).toBeUndefined();
});

test("a file outside any package takes its features from the flags", () => {
  const crate = standaloneCrate(
    "/x/my-file.rs",
    2024,
    { features: ["a,b"], release: true },
    { RUSTFLAGS: "--cfg z" },
  );
  expect(crate.target).toMatchObject({ name: "my_file", path: "/x/my-file.rs", edition: 2024 });
  expect([
    cfgLookup(crate.cfgs)("feature", "b"),
    cfgLookup(crate.cfgs)("z"),
    cfgLookup(crate.cfgs)("test"),
  ]).toEqual([true, true, true]);
  expect([cfgLookup(crate.cfgs)("feature", "c"), cfgLookup(crate.cfgs)("debug_assertions")]).toEqual([
    false,
    false,
  ]);
});
