import type { Generator } from "../generator.js";
import { generator as stable } from "./test-casing.js";

/** The same uses, with their values in the names. */
export const generator: Generator = {
  ...stable,
  deps: ["test-casing-0.1-nightly", "test-casing-0.2-nightly"],
  headers: ["#![feature(test, custom_test_frameworks)]"],
};
