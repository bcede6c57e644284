import { expect, test } from "vitest";
import { cargoArguments } from "../../src/cargo/arguments.js";

test("values are joined to their flags, and our own options are left out", () => {
  const options = {
    package: ["a", "--b"],
    noDefaultFeatures: true,
    lib: false,
    profile: "ci",
    cfg: ["x"],
    rustVersion: "beta",
  };
  expect(cargoArguments(options)).toEqual([
    "--package=a",
    "--package=--b",
    "--no-default-features",
    "--profile=ci",
  ]);
});
