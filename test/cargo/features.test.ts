import { describe, expect, test } from "vitest";
import { cfgLookup } from "../../src/cfg/crate-cfgs.js";
import {
  downloaded,
  type Files,
  firstCrate,
  lib,
  load,
  lock,
  type Setup,
  sorted,
  WINDOWS,
} from "./fixture.js";

const XY = "[features]\nx = []\ny = []\n";

function featuresOf(name: string, files: Files, setup?: Setup): string {
  const crates = load(files, setup).testCrates(false);
  return sorted(crates.find((crate) => crate.package.name === name)?.features);
}

describe("unification", () => {
  const asks = 'b = { path = "../b", features = ["x"] }';
  const viaC = '[dependencies]\nc.path = "../c"';
  test.each([
    ["an unselected member", "", `[dependencies]\n${asks}`, "", ""],
    ["a dependency at any depth", viaC, `[dependencies]\n${asks}`, "x", "x"],
    ["a selected package's dev-dependency", `[dev-dependencies]\n${asks}`, "", "x", "x"],
    ["another package's dev-dependency", viaC, `[dev-dependencies]\n${asks}`, "", ""],
    ["this platform", `[target.'cfg(unix)'.dependencies]\n${asks}`, "", "x", "x"],
    ["another platform", `[target.${WINDOWS}.dependencies]\n${asks}`, "", "x", ""],
    ["a build-dependency", `[build-dependencies]\n${asks}`, "", "x", ""],
    ["a selected macro", `[lib]\nproc-macro = true\n[dependencies]\n${asks}`, "", "x", "x"],
    ["a macro that is depended on", viaC, `[lib]\nproc-macro = true\n[dependencies]\n${asks}`, "x", ""],
  ])("a request from %s", (_, a, c, underOne, underTwo) => {
    const under = (resolver: string): string =>
      featuresOf(
        "b",
        {
          "Cargo.toml": `[workspace]\nmembers = ["*"]\n${resolver}`,
          ...lib("a", "a", a),
          ...lib("b", "b", XY),
          ...lib("c", "c", c),
        },
        { package: ["a", "b"] },
      );
    expect(["", 'resolver = "2"', 'resolver = "3"'].map(under)).toEqual([underOne, underTwo, underTwo]);
  });
});

describe("entries and flags", () => {
  const manifest = `[dependencies]
    d = { path = "d", optional = true }
    hidden = { path = "d", package = "d", optional = true }
    [features]
    default = ["weak"]
    weak = ["d?/x"]
    strong = ["d/y"]
    only = ["dep:hidden"]`;
  const files = { ...lib(".", "p", manifest), ...lib("d", "d", XY) };

  test.each<[Setup, string, string, string]>([
    [{}, "default weak", "", "(absent)"],
    [{ features: ["d"] }, "d default weak", "d", "x"],
    [{ features: ["strong"], noDefaultFeatures: true }, "d strong", "d", "y"],
    [{ features: ["p/only"], noDefaultFeatures: true }, "only", "hidden", "(absent)"],
    [{ features: [" weak,d/y "], noDefaultFeatures: true }, "d weak", "d", "x y"],
    [{ allFeatures: true }, "d default only strong weak", "d hidden", "x y"],
  ])("%j", (setup, own, linked, ofDependency) => {
    const { features, dependencies, declaredDependencies } = firstCrate(files, setup);
    expect([features, dependencies.keys(), dependencies.get("d")?.features].map(sorted)).toEqual([
      own,
      linked,
      ofDependency,
    ]);
    expect(sorted(declaredDependencies.keys())).toBe("d hidden");
  });

  test.each([
    ["strnog", "the package `p` has no feature `strnog`; did you mean `strong`?"],
    ["hidden", "the package `p` has no feature `hidden`"],
    ["d/xx", "the package `d` has no feature `xx`; did you mean `x`?"],
  ])("--features %s is refused", (feature, message) => {
    expect(() => load(files, { features: [feature] })).toThrow(message);
  });

  test("resolver 1 gives the flags to the current package", () => {
    const under = (resolver: number, features: string[]): string => {
      const root = lib(".", "a", `[workspace]\nmembers = ["b"]\nresolver = "${resolver}"\n${XY}`);
      return featuresOf("b", { ...root, ...lib("b", "b", XY) }, { package: ["b"], features });
    };
    expect([under(1, ["x"]), under(1, ["b/x"]), under(2, ["x"])]).toEqual(["", "x", "x"]);
  });

  test("a member outside the selection takes the flags that fit it", () => {
    const root = lib(".", "a", '[workspace]\nmembers = ["b"]\n[features]\nx = []\nz = []');
    const project = load({ ...root, ...lib("b", "b", XY) }, { features: ["x", "z"] });
    const crates = project.workspace.members.flatMap((pkg) =>
      pkg.targets.map((it) => project.crateOf(pkg, it)),
    );
    expect(crates.map(({ features }) => sorted(features))).toEqual(["x z", "x"]);
  });
});

describe("through downloads", () => {
  const project = {
    ...lib(".", "a", `${XY}[dev-dependencies]\nhelper = "1"\nbig = "1"\n[patch.crates-io]\na.path = "."`),
    ...lock({
      "path a 1.0.0": ["big", "helper"],
      "big 1.0.0": ["leaf"],
      "helper 1.0.0": ["a"],
      "leaf 1.0.0": [],
    }),
    ...downloaded("big", "1.0.0", '[dependencies]\nleaf = { version = "1", features = ["y"] }'),
    ...downloaded("leaf", "1.0.0", XY),
  };
  const helper = downloaded("helper", "1.0.0", '[dependencies]\na = { version = "1", features = ["x"] }');

  test("a patch leads back to a member, and only that way is read", () => {
    const reads: string[] = [];
    expect(featuresOf("a", { ...project, ...helper }, { reads })).toBe("x");
    expect(reads.filter((path) => path.includes("registry"))).toEqual([
      expect.stringContaining("helper-1.0.0"),
    ]);
  });

  test("also with no lockfile", () => {
    expect(featuresOf("a", { ...project, ...helper, "Cargo.lock": "" })).toBe("x");
  });

  test("a download's features are resolved when asked for", () => {
    const big = firstCrate({ ...project, ...helper }).dependencies.get("big");
    expect(sorted(big?.crate?.dependencies.get("leaf")?.features)).toBe("y");
  });

  test("a download that leads back but is absent leaves the features in doubt", () => {
    const crate = firstCrate(project, { features: ["y"] });
    expect(["x", "y", "z"].map((name) => cfgLookup(crate.cfgs)("feature", name))).toEqual([
      undefined,
      true,
      false,
    ]);
    expect(crate.whyUnknown("feature").cause).toContain("`helper`");
  });
});
