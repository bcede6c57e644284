import { describe, expect, test } from "vitest";
import { empty, lib, load, runs, type Setup } from "./fixture.js";

describe("discovery", () => {
  test("finds files and folders, and orders them by kind and name", () => {
    const found = empty(
      "src/main.rs",
      "src/bin/Z/main.rs",
      "tests/b.rs",
      "tests/a/main.rs",
      "benches/n.rs",
      "examples/e.rs",
    );
    const passedOver = empty("tests/.hidden.rs", "tests/common/mod.rs", "tests/notes.md");
    expect(runs({ ...lib(".", "my-pkg"), ...found, ...passedOver }, { allTargets: true }).join(", ")).toBe(
      "lib my_pkg, bin Z, bin my-pkg, test a, test b, bench n, example e",
    );
  });

  test.each([
    ['[[test]]\nname = "a"\npath = "x.rs"', "test a, test b"],
    ['[[test]]\nname = "c"\npath = "./tests/a.rs"', "test b, test c"],
    ['[[test]]\nname = "c"\npath = "src/../tests/a.rs"', "test a, test b, test c"],
    ['autotests = false\n[[test]]\nname = "b"', "test b"],
  ])("%j gives %s", (rest, expected) => {
    const files = { ...lib(".", "p", rest), ...empty("tests/a.rs", "tests/b.rs") };
    expect(runs(files, { test: ["*"] }).join(", ")).toBe(expected);
  });

  test("edition 2015 has its own paths, and one declaration ends discovery", () => {
    const project = load({
      "Cargo.toml": '[package]\nname = "a-b"\n[lib]\n[[bin]]\nname = "z"',
      ...empty("src/a_b.rs", "src/main.rs", "src/bin/y.rs"),
    });
    expect(project.selected[0]?.targets.map(({ path }) => path)).toEqual(["/w/src/a_b.rs", "/w/src/main.rs"]);
    expect(project.selected[0]?.autoDiscovery).toMatchObject({ bin: false, test: true });
  });

  test("examples that are libraries run first", () => {
    const files = {
      ...lib(".", "p", '[[example]]\nname = "z"\ncrate-type = ["lib"]'),
      ...empty("examples/a.rs", "examples/z.rs"),
    };
    expect(runs(files, { examples: true })).toEqual(["example z", "example a"]);
  });

  test("a name at both of its places is refused", () => {
    expect(() => runs({ ...lib(".", "p"), ...empty("tests/a.rs", "tests/a/main.rs") })).toThrow(
      "two test targets are named `a`: tests/a.rs and tests/a/main.rs",
    );
  });
});

describe("selection", () => {
  const manifest = `[lib]
    test = false
    [features]
    x = []
    [[test]]
    name = "gated"
    required-features = ["x"]
    [[example]]
    name = "tested"
    test = true`;
  const files = {
    ...lib(".", "p", manifest),
    ...empty(
      "src/main.rs",
      "tests/gated.rs",
      "tests/t.rs",
      "benches/b.rs",
      "examples/e.rs",
      "examples/tested.rs",
    ),
  };

  test.each<[Setup, string]>([
    [{}, "bin p, test t, example tested, doc p"],
    [{ features: ["x"] }, "bin p, test gated, test t, example tested, doc p"],
    [{ tests: true, test: ["unknown"] }, "bin p, test t, example tested"],
    [{ benches: true }, "lib p, bin p, bench b"],
    [{ lib: true, example: ["e", "e*"] }, "lib p, example e"],
    [{ allTargets: true }, "lib p, bin p, test t, bench b, example e, example tested"],
    [{ doc: true }, "doc p"],
  ])("%j runs %s", (setup, expected) => {
    expect(runs(files, setup).join(", ")).toBe(expected);
  });

  test("a filter adds the lib and drops the doctests", () => {
    expect(runs(files, {}, true).join(", ")).toBe("lib p, bin p, test t, example tested");
  });

  test.each<[Setup, string]>([
    [{ test: ["gate"] }, "no test target named `gate`; did you mean `gated`?"],
    [{ test: ["g*"] }, "the test `gated` of `p` requires features that are off; add --features x"],
    [{ doc: true, lib: true }, "--doc cannot be combined"],
  ])("%j is refused", (setup, message) => {
    expect(() => runs(files, setup)).toThrow(message);
  });

  test("doctests follow the targets of all packages, and a cdylib has none", () => {
    const members = { ...lib("a", "a"), ...lib("b", "b", '[lib]\ncrate-type = ["cdylib"]') };
    const all = { "Cargo.toml": '[workspace]\nmembers = ["b", "a"]', ...members };
    expect(runs(all)).toEqual(["lib a", "lib b", "doc a"]);
    expect(() => runs(all, { package: ["b"], doc: true })).toThrow("no library target to test in `b`");
  });

  test("a required feature of a dependency that is only named weakly, and built for another", () => {
    const rest = `[workspace]
      [features]
      default = ["d?/x"]
      [dependencies]
      d = { path = "d", optional = true }
      e.path = "e"
      [[test]]
      name = "t"
      required-features = ["d/x"]`;
    const other = lib("e", "e", '[dependencies]\nd = { path = "../d", features = ["x"] }');
    const all = {
      ...lib(".", "p", rest),
      ...lib("d", "d", "[features]\nx = []"),
      ...other,
      ...empty("tests/t.rs"),
    };
    expect(runs(all, { tests: true })).toEqual(["lib p", "test t"]);
  });

  test.each([
    ["dependencies", ["test t"]],
    ["target.'cfg(target_os = \"none\")'.dependencies", []],
  ])("a required feature of one of the %s", (section, expected) => {
    const rest = `resolver = "1"\n[[test]]\nname = "t"\nrequired-features = ["d/x"]\n[${section}]\nd = { path = "d", features = ["x"] }`;
    const all = { ...lib(".", "p", rest), ...lib("d", "d", "[features]\nx = []"), ...empty("tests/t.rs") };
    expect(runs(all, { tests: true }).slice(1)).toEqual(expected);
  });
});
