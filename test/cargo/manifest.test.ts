import { describe, expect, test } from "vitest";
import { memoryFiles } from "../../src/base/files/memory.js";
import { findManifest, manifestLine } from "../../src/cargo/index.js";
import { empty, firstCrate, lib, load, runs, sorted } from "./fixture.js";

describe("spellings", () => {
  test.each([
    ["a byte-order mark and CRLF", '\ufeff[package]\r\nname = "a"\r\n[dev-dependencies]\r\nb.path = "b"'],
    ["dotted keys", 'package.name = "a"\ndev-dependencies.b.path = "b"'],
    ["inline tables", "package = { name = 'a' }\n\"dev-dependencies\" = { b = {\n path = 'b',\n } }"],
    ["old names", '[project]\nname = "a"\n[dev_dependencies.b]\npath = "b"\ndefault_features = false'],
    [
      "metadata of any shape",
      '[package]\nname = "a"\nmetadata = 9223372036854775807\n[dependencies]\nb.path = "b"',
    ],
  ])("%s", (_, manifest) => {
    const crate = firstCrate({ ...lib(".", "a"), "Cargo.toml": manifest, ...lib("b", "b") });
    expect([crate.package.name, crate.target.edition, sorted(crate.dependencies.keys())]).toEqual([
      "a",
      2015,
      "b",
    ]);
  });
});

describe("errors name the file, the line and the cause", () => {
  test.each([
    ["[features\n", "Cargo.toml:5: invalid TOML"],
    ["autotests = 1", "Cargo.toml:5: `package.autotests` must be true or false"],
    [
      '[features]\nfast = []\nall = [\n  "fats",\n]',
      "Cargo.toml:8: the feature `all` includes `fats`, but `fats` is no feature; did you mean `fast`?",
    ],
    ['[dependencies]\nb.path = "gone"', "Cargo.toml:6: the path of `b`, /w/gone, has no Cargo.toml"],
    [
      "[dependencies]\nb.workspace = true",
      "Cargo.toml:6: `dependencies.b.workspace` is set, but the package is in no workspace",
    ],
    [
      '[dev-dependencies]\nb = { version = "1", optional = true }',
      "Cargo.toml:6: the dev-dependency `b` cannot be optional",
    ],
    ["[target.'cfg(not(a, b))'.dependencies]", "Cargo.toml:5: `cfg(not(a, b))` is not a valid condition"],
    [
      '[[test]]\nname = "gone"',
      "Cargo.toml:5: the test `gone` is at neither tests/gone.rs nor tests/gone/main.rs",
    ],
    ['[lib]\nedition = "2020"', "Cargo.toml:6: the edition `2020` is not one of"],
    ["[target.'cfg(any(a)'.dependencies]", "Cargo.toml:5: `cfg(any(a)` is not a valid condition"],
    ['resolver = "9"', "Cargo.toml:5: the resolver `9` is not one of"],
  ])("%j", (rest, message) => {
    expect(() => runs(lib(".", "a", rest))).toThrow(`/w/${message}`);
  });

  test("a condition nested beyond reason", () => {
    const condition = `${"not(".repeat(20_000)}a${")".repeat(20_000)}`;
    expect(() => load(lib(".", "a", `[target.'cfg(${condition})'.dependencies]`))).toThrow("Cargo.toml:5:");
  });

  test("no manifest", () => {
    expect(() => load(empty("x.rs"))).toThrow("could not find Cargo.toml in /w or any folder above it");
    expect(() => load({}, { manifestPath: "a/Cargo.toml" })).toThrow("/w/a/Cargo.toml does not exist");
  });
});

test("findManifest takes the nearest", () => {
  const files = memoryFiles(empty("/w/Cargo.toml", "/w/a/Cargo.toml"));
  expect(["/w/a/src", "/w/b", "/x"].map((folder) => findManifest(files, folder))).toEqual([
    "/w/a/Cargo.toml",
    "/w/Cargo.toml",
    undefined,
  ]);
});

test.each([
  [["package"], 2],
  [["package", "autotests"], 6],
  [["package", "absent"], 2],
  [["test", 0], 7],
  [["test", 1, "required-features", 1], 13],
  [["target", "cfg(unix)", "dependencies", "b", "version"], 17],
  [["absent"], 1],
])("manifestLine finds %j on line %i", (keyPath, line) => {
  const text = `\ufeff# [package]
[package]
description = """
[[test]]
"""
autotests = false # [[test]]
[[test]]
name = "a"
[[test]]
name = 'b'
required-features = [
  "x", # ]
  "y",
]
[target."cfg(unix)"]
when = 2020-01-01 10:00:00.5
dependencies.b = { path = "}", version = "1" }`;
  expect(manifestLine(memoryFiles({ "/Cargo.toml": text }), "/Cargo.toml", keyPath)).toBe(line);
});
