// Generated packages, each at one size and at ten times that.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Checkout } from "../checkout.js";
import { interleave, repeated, type Side } from "../measure.js";
import type { Comparison, Row, Settings } from "../row.js";
import { scratchFolder } from "../scratch.js";

interface Input {
  readonly unit: string;
  readonly size: number;
  /** The files of `src/`. */
  sources(size: number): Record<string, string>;
}

const MANIFEST = `[package]
name = "scaling"
version = "0.1.0"
edition = "2021"

[dev-dependencies]
rstest = "0.26"
`;

const MUNCHER = `#![recursion_limit = "65536"]
macro_rules! tests {
    () => {};
    ($name:ident $($rest:tt)*) => { #[test] fn $name() {} tests!($($rest)*); };
}
`;

const INPUTS: readonly Input[] = [
  {
    unit: "files of 20 tests",
    size: 500,
    sources(size) {
      const tests = lines(20, (n) => `#[test]\nfn adds_${n}() {\n    assert!(${n} + 1 > ${n});\n}`);
      const modules = Array.from({ length: size }, (_, n) => [`m${n}.rs`, tests]);
      return { "lib.rs": lines(size, (n) => `mod m${n};`), ...Object.fromEntries(modules) };
    },
  },
  {
    unit: "rstest cases",
    size: 10_000,
    sources: (size) => ({
      "lib.rs": `#[rstest::rstest]\n${lines(size, (n) => `#[case(${n})]`)}\nfn takes(#[case] _n: u32) {}\n`,
    }),
  },
  {
    unit: "levels of a token muncher",
    size: 2000,
    sources: (size) => ({ "lib.rs": `${MUNCHER}tests!(${lines(size, (n) => `t${n}`)});\n` }),
  },
  {
    unit: "modules that all glob each other",
    size: 200,
    sources(size) {
      const module = (n: number): string[] => [
        `m${n}.rs`,
        `use crate::*;\nuse rstest::rstest;\npub struct S${n};\n#[rstest]\n#[case(1)]\nfn t(#[case] _n: u8) {}\n`,
      ];
      const modules = Array.from({ length: size }, (_, n) => module(n));
      return {
        "lib.rs": lines(size, (n) => `mod m${n};\npub use m${n}::*;`),
        ...Object.fromEntries(modules),
      };
    },
  },
];

export const scaling: Row = {
  title: "`list` on ten times the input",
  sides: ["ten times", "once"],
  ratio: "share",
};

export async function* compareSizes(settings: Settings): AsyncGenerator<Comparison> {
  for (const input of INPUTS) {
    const sides = await interleave(sideOf(input, 10, settings), sideOf(input, 1, settings));
    yield { subject: `${input.size.toLocaleString("en")} ${input.unit}`, ...sides };
  }
}

function sideOf({ sources, size }: Input, factor: number, { cli, runs }: Settings): Side {
  // With `--strict`, a run that stops at a limit fails, and cannot pass for a quick one.
  return repeated(runs, generated(sources(size * factor), cli).everycase(["list", "--lib", "--strict"]));
}

/** One file with 200 rstest functions of two cases each. */
export function manyFunctions(cli: string): Checkout {
  const one = (n: number): string =>
    `#[rstest]\n#[case(1, "a")]\n#[case(2, "b")]\nfn takes_${n}(#[case] n: u32, #[case] text: &str) {\n    assert!(n as usize >= text.len());\n}\n`;
  return generated({ "lib.rs": `use rstest::rstest;\n\n${lines(200, one)}` }, cli);
}

function generated(sources: Readonly<Record<string, string>>, cli: string): Checkout {
  const folder = join(scratchFolder(), "generated");
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "Cargo.toml"), MANIFEST);
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, "src", name), text);
  return new Checkout(folder, [], cli);
}

function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}
